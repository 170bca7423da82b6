import { asByteString, type ByteString, toText } from '../../text/bytes.js';
import { type Encoding, PLAIN_UTF8 } from '../../text/encodings.js';
import { BoundedCache } from '../bounded-cache.js';
import type { Host, Sink } from '../ports.js';
import { Output, type OutputContext } from './output.js';

/** Standard output, and the files that `w` and `output` name. */
export class Outputs {
  readonly stdout: Output;
  /** The encoding of everything but a file that is edited in place. */
  private readonly encoding: Encoding;
  private readonly bySink = new Map<Sink, Output>();
  /** The files of `w` with constant names. The others are too many to each have a buffer. */
  private readonly buffered: Output[] = [];
  private readonly computedWriters = new BoundedCache((name) => this.openWriter(name, false));
  private stdoutWriter: Output | undefined;

  constructor(
    private readonly host: Host,
    private readonly context: OutputContext,
    private readonly unbuffered: boolean,
  ) {
    this.encoding = context.rules.outputEncoding ?? context.rules.inputEncoding ?? PLAIN_UTF8;
    this.stdout = new Output(host.stdout, context, { encoding: this.encoding, unbuffered });
  }

  /** The file of a `w` command. */
  writer(name: ByteString, isConstant: boolean): Output {
    return isConstant ? this.openWriter(name, true) : this.computedWriters.get(name);
  }

  /** The file of an `output` command. Whoever turns away from it flushes it. */
  redirection(name: ByteString, isConstant: boolean): Output {
    return name === '-'
      ? this.stdout
      : this.outputFor(this.host.openOutput(toText(name), isConstant), this.unbuffered);
  }

  flushWriters(): void {
    for (const output of this.buffered) output.flush();
  }

  private openWriter(name: ByteString, isConstant: boolean): Output {
    if (name === '/dev/stdout') return (this.stdoutWriter ??= this.intoStdout());
    const sink = this.host.openWriter(toText(name), isConstant);
    const isBuffered = isConstant && !this.unbuffered && name !== '/dev/stderr';
    const isNew = !this.bySink.has(sink);
    const output = this.outputFor(sink, !isBuffered);
    if (isNew && isBuffered) this.buffered.push(output);
    return output;
  }

  /** As in GNU sed, it keeps its own account of a missing final newline. */
  private intoStdout(): Output {
    const sink: Sink = { write: (bytes) => this.stdout.verbatim(asByteString(bytes)) };
    const context = { ...this.context, onFull() {} };
    return new Output(sink, context, {
      encoding: { codec: this.encoding.codec, marked: false },
      unbuffered: true,
    });
  }

  private outputFor(sink: Sink, unbuffered: boolean): Output {
    let output = this.bySink.get(sink);
    if (!output)
      this.bySink.set(
        sink,
        (output = new Output(sink, this.context, { encoding: this.encoding, unbuffered })),
      );
    return output;
  }
}
