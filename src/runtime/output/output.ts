import type { Failure } from '../../failure.js';
import { type Bytes, type ByteString, fromArray } from '../../text/bytes.js';
import type { Codec } from '../../text/codec.js';
import { markOf } from '../../text/decoder.js';
import { type Encoding, unencodable } from '../../text/encodings.js';
import { replaceInBlock, withEnding } from '../../text/lines.js';
import { flatten } from '../../text/rope.js';
import type { Ending, TextRules } from '../../text/rules.js';
import { UTF8 } from '../../text/unicode-codecs.js';
import type { Budget } from '../budget.js';
import type { Sink } from '../ports.js';
import { emptyLines, makeSpace, type Space, visitInnerLines } from '../space.js';

const BUFFER_SIZE = 48 * 1024;
const LONGEST_WRITE = 1024 * 1024;
/** An array that is shorter is not worth a write of its own. */
const SHORTEST_DIRECT_WRITE = 16 * 1024;

/** What all the outputs of a run share. */
export interface OutputContext {
  readonly rules: TextRules;
  /** Its `ending` is what new lines end with. */
  readonly cursor: { readonly ending: Ending; readonly inputLine: number; readonly gap: string };
  readonly budget: Budget;
}

export interface OutputOptions {
  readonly encoding: Encoding;
  readonly unbuffered?: boolean;
  /** Takes a character that cannot be encoded. Without it, that is thrown. */
  readonly onFailure?: (failure: Failure) => void;
}

/** Writes lines to a sink. It gathers text in the engine's form, and gives it its endings and its encoding on the way out. */
export class Output {
  /** Undefined for UTF-8. */
  readonly codec: Codec | undefined;
  /** Text has to come line by line: it is to be seen at once, or is encoded, where a failure must name its line. */
  readonly isImmediate: boolean;
  /** Goes before the first byte. */
  mark: ByteString;
  isEmpty = true;
  /** The last line was written without its ending, which is supplied if more follows. */
  owesEnding = false;
  /** The same for the empty line after a paragraph, which is supplied if another follows. */
  owesGap = false;

  /** That of the lines in `gathered`. */
  private ending: Ending;
  private gathered: ByteString = '';
  private ready: ByteString = '';

  constructor(
    private readonly sink: Sink,
    private readonly context: OutputContext,
    private readonly options: OutputOptions,
  ) {
    const { encoding, unbuffered = false } = options;
    this.codec = encoding.codec === UTF8 ? undefined : encoding.codec;
    this.isImmediate = this.codec !== undefined || unbuffered;
    this.mark = markOf(encoding);
    this.ending = context.rules.separator;
  }

  /** Each of its lines gets the ending that it came with. */
  space(space: Space): void {
    const { text, ending, terminated, innerEndings } = space;
    const last = innerEndings ? visitInnerLines(space, (line, ending) => this.text(line, ending)) : text;
    this.text(terminated ? last + this.context.rules.separator : last, ending);
    this.owesEnding = !terminated;
  }

  /** The same for a record. A paragraph gets the empty lines that followed the current one. */
  record(space: Space): void {
    if (this.context.rules.records !== 'paragraphs') return this.space(space);
    const gap = this.context.cursor.gap;
    this.closedRecord(space);
    if (gap === '') return;
    this.space(emptyLines(gap));
    this.owesGap = false;
  }

  /** A record that holds any empty lines which are to follow it. */
  closedRecord(space: Space): void {
    if (this.owesGap) this.text('\n');
    this.space(space);
    this.owesGap = this.context.rules.records === 'paragraphs' && !space.text.endsWith('\n');
  }

  /** The text of `a`, `i` or `c`, which among paragraphs is one of them. */
  added(text: ByteString): void {
    if (this.context.rules.records !== 'paragraphs' || text === '') return this.text(text);
    this.closedRecord(makeSpace(text.slice(0, -1), this.context.cursor.ending));
  }

  /** Lines of the input that the script does not see. */
  unseen(space: Space): void {
    this.space(space);
    this.owesGap = false;
  }

  line(text: ByteString): void {
    this.text(text + this.context.rules.separator);
  }

  text(text: ByteString, ending = this.context.cursor.ending): void {
    if (this.owesEnding) this.gathered += this.context.rules.separator;
    this.owesEnding = false;
    if (ending !== this.ending) this.convert();
    this.ending = ending;
    this.gathered += text;
    if (this.isImmediate || this.gathered.length >= BUFFER_SIZE) this.convert();
  }

  /** The same for an array, which is lent. */
  bytes(bytes: Uint8Array): void {
    const { rules, cursor } = this.context;
    if (bytes.length < SHORTEST_DIRECT_WRITE || this.codec || rules.forcedEnding)
      return this.text(fromArray(bytes));
    // What is waiting goes first, before the kernel lends its room to these bytes.
    this.text('');
    this.start();
    this.isEmpty = false;
    this.flush();
    const final = cursor.ending === rules.separator ? bytes : withEnding(bytes, cursor.ending);
    if (final) this.send(final);
    else this.text(fromArray(bytes));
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

  /** Makes one string of what waits, which lets go of its many parts and of the input that they are slices of. */
  pack(): void {
    this.gathered = flatten(this.gathered);
    this.convert();
  }

  flush(): void {
    this.convert();
    this.sendReady();
  }

  /** Writes the mark now, so that even an empty output has it. */
  start(): void {
    if (this.isEmpty) this.ready += this.mark;
    this.mark = '';
  }

  private convert(): void {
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
    const { forcedEnding, separator } = this.context.rules;
    // Text that was never split at its CRLFs, such as a file that `r` copies, may still have them.
    if (forcedEnding) return replaceInBlock(replaceInBlock(text, '\r\n', '\n'), '\n', forcedEnding);
    return replaceInBlock(text, separator, this.ending);
  }

  private enqueue(bytes: ByteString): void {
    this.start();
    this.isEmpty = false;
    this.ready += bytes;
    if (this.ready.length >= BUFFER_SIZE || this.options.unbuffered) this.sendReady();
  }

  private sendReady(): void {
    const { ready } = this;
    this.ready = '';
    // A sink makes a copy of what it is given.
    for (let at = 0; at < ready.length; at += LONGEST_WRITE) this.send(ready.slice(at, at + LONGEST_WRITE));
  }

  private send(bytes: Bytes): void {
    this.sink.write(bytes);
    this.context.budget.endSlice();
  }
}
