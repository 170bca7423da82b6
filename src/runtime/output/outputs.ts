import { asByteString, type ByteString, toText } from '../../text/bytes.js';
import { type Encoding, PLAIN_UTF8 } from '../../text/encodings.js';
import { BoundedCache } from '../bounded-cache.js';
import type { SideFile } from '../input/side-files.js';
import type { Host, Sink, Task } from '../ports.js';
import { Output, type OutputContext } from './output.js';

/** Standard output, and the files that `w` and `output` name. */
export class Outputs {
  readonly stdout: Output;
  /** Flushes what `print` has redirected to files. */
  flushRedirected: (() => void) | undefined = undefined;
  /** Where output goes now. */
  current: Output;
  /** The encoding of everything but a file that is edited in place. */
  private readonly encoding: Encoding;
  private readonly bySink = new Map<Sink, Output>();
  /** The files of `w` with constant names. The others are too many to each have a buffer. */
  private readonly buffered: Output[] = [];
  private readonly computedWriters = new BoundedCache((name) => this.openWriter(name, false));
  private stdoutWriter: Output | undefined;

  constructor(
    private readonly host: Host,
    readonly context: OutputContext,
    readonly unbuffered: boolean,
  ) {
    this.encoding = context.rules.outputEncoding ?? context.rules.inputEncoding ?? PLAIN_UTF8;
    this.current = this.stdout = new Output(host.stdout, context, { encoding: this.encoding, unbuffered });
  }

  /** The file of a `w` command. */
  writer(name: ByteString, isConstant: boolean): Output {
    return isConstant ? this.openWriter(name, true) : this.computedWriters.get(name);
  }

  /** `output` */
  divert(name: ByteString, isConstant: boolean): void {
    const output =
      name === '-'
        ? this.stdout
        : this.outputFor(this.host.openOutput(toText(name), isConstant), this.unbuffered);
    if (output !== this.current && this.current !== this.stdout) this.current.flush();
    this.current = output;
  }

  /** For `print >`. Only a file that starts empty gets a mark. */
  outputTo(sink: Sink, isImmediate: boolean, hasContent: boolean): Output {
    const encoding = hasContent ? { ...this.encoding, marked: false } : this.encoding;
    return new Output(sink, this.context, { encoding, unbuffered: isImmediate || this.unbuffered });
  }

  /** Streams a file to the output. Returns whether it ended in the middle of a line. */
  *copy(file: SideFile): Task<boolean> {
    const { rules, budget } = this.context;
    let isUnfinished = false;
    for (let text; (text = file.readText()) !== undefined;) {
      if (text === '') continue;
      this.current.foreign(text);
      budget.spend(1 + (text.length >>> 6));
      isUnfinished = !text.endsWith(rules.separator) && !(rules.hidesCarriageReturns && text.endsWith('\r'));
      yield 'paused';
    }
    return isUnfinished;
  }

  flush(): void {
    this.flushWriters();
    this.flushStandard();
  }

  flushStandard(): void {
    this.current.flush();
    this.stdout.flush();
  }

  flushWriters(): void {
    for (const output of this.buffered) output.flush();
    this.flushRedirected?.();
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
    return new Output(sink, this.context, {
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
