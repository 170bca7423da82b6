import type { Failure } from '../../failure.js';
import type { Block } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import type { Codec } from '../../text/codec.js';
import { markOf } from '../../text/decoder.js';
import { type Encoding, unencodable } from '../../text/encodings.js';
import type { Ending, Separator, TextRules } from '../../text/rules.js';
import { replaceInBlock } from '../../text/search.js';
import { UTF8 } from '../../text/unicode-codecs.js';
import type { Sink } from '../ports.js';

/** Less than a block of input, so that a block that passes through is not first joined to the next. */
const BUFFER_SIZE = 48 * 1024;

/** What all the outputs of a run share. */
export interface OutputContext {
  readonly rules: TextRules;
  /** Its `ending` is what new lines end with. */
  readonly cursor: { readonly ending: Ending };
  /** A full buffer has gone to its sink, so it is time to let the driver have a turn. */
  onFull(): void;
}

export interface OutputOptions {
  readonly encoding: Encoding;
  readonly unbuffered?: boolean;
  /** Takes a character that cannot be encoded. Without it, that is thrown. */
  readonly onFailure?: (failure: Failure) => void;
}

/**
 * Writes lines to a sink. It gathers text in the engine's form, and gives it its endings and its encoding
 * on the way out. Unchanged lines that follow each other are gathered as one span of their block.
 */
export class Output {
  /** Undefined for UTF-8. */
  readonly codec: Codec | undefined;
  /** Goes before the first byte. */
  mark: ByteString;
  isEmpty = true;
  /** The last line was written without its ending, which is supplied if more follows. */
  private owesEnding = false;
  private ending: Ending;
  private readonly separator: Separator;
  private gathered: ByteString = '';
  private spanBlock: Block | undefined = undefined;
  private spanText: ByteString = '';
  private spanStart = 0;
  private spanEnd = 0;
  /** Text is encoded as it comes, so that a failure is tied to its line. */
  private readonly gatherSize: number;
  private ready: ByteString = '';

  constructor(
    private readonly sink: Sink,
    private readonly context: OutputContext,
    private readonly options: OutputOptions,
  ) {
    const { encoding, unbuffered } = options;
    this.codec = encoding.codec === UTF8 ? undefined : encoding.codec;
    this.mark = markOf(encoding);
    this.ending = this.separator = context.rules.separator;
    this.gatherSize = this.codec || unbuffered ? 0 : BUFFER_SIZE;
  }

  line(text: ByteString, terminated = true): void {
    this.text(terminated ? text + this.separator : text);
    this.owesEnding = !terminated;
  }

  text(text: ByteString): void {
    this.prepare();
    this.gathered += text;
    if (this.gathered.length >= this.gatherSize) this.convert();
  }

  /** Whole lines of the current block, as they were read. */
  span(block: Block, start: number, end: number): void {
    if (block === this.spanBlock && start === this.spanEnd) {
      this.spanEnd = end;
    } else if (this.gatherSize === 0) {
      this.text(block.text.slice(start, end));
    } else {
      this.text('');
      this.spanBlock = block;
      this.spanText = block.text;
      this.spanStart = start;
      this.spanEnd = end;
    }
  }

  /** Text from another file or from a command. A CRLF in it stays; a bare newline is a new line's. */
  foreign(text: ByteString): void {
    const keepsReturns = this.context.cursor.ending === '\n' || !this.context.rules.hidesCarriageReturns;
    this.text(keepsReturns ? text : text.replaceAll('\r\n', '\n'));
  }

  /** Bytes that are already in their final form. */
  verbatim(bytes: ByteString): void {
    this.convert();
    this.enqueue(bytes);
  }

  oweEnding(): void {
    this.endSpan();
    this.owesEnding = true;
  }

  flush(): void {
    this.convert();
    this.send();
  }

  /** Writes the mark now, so that even an empty output has it. */
  start(): void {
    this.ready += this.mark;
    this.mark = '';
  }

  private prepare(): void {
    if (this.spanBlock) this.endSpan();
    if (this.owesEnding) {
      this.owesEnding = false;
      this.gathered += this.separator;
    }
    if (this.ending !== this.context.cursor.ending) {
      this.convert();
      this.ending = this.context.cursor.ending;
    }
  }

  private endSpan(): void {
    if (!this.spanBlock) return;
    this.gathered += this.spanText.slice(this.spanStart, this.spanEnd);
    this.spanText = '';
    this.spanBlock = undefined;
  }

  private convert(): void {
    this.endSpan();
    if (this.gathered === '') return;
    const text = this.withEndings(this.gathered);
    this.gathered = '';
    const bytes = this.codec ? this.codec.encode(text) : text;
    if (bytes !== undefined) return this.enqueue(bytes);
    const failure = unencodable(this.codec as Codec, text);
    if (!this.options.onFailure) throw failure;
    this.options.onFailure(failure);
  }

  private withEndings(text: ByteString): ByteString {
    const { forcedEnding } = this.context.rules;
    // Text that was never split at its CRLFs, such as a file that `r` copies, may still have them.
    if (forcedEnding) return text.replace(/\r?\n/g, forcedEnding);
    return this.ending === this.separator ? text : replaceInBlock(text, '\n', this.ending);
  }

  private enqueue(bytes: ByteString): void {
    if (this.isEmpty) this.start();
    this.isEmpty = false;
    this.ready += bytes;
    if (this.ready.length < BUFFER_SIZE && !this.options.unbuffered) return;
    this.send();
    this.context.onFull();
  }

  private send(): void {
    const { ready } = this;
    this.ready = '';
    if (ready !== '') this.sink.write(ready);
  }
}
