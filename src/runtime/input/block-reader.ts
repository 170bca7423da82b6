import { Failure } from '../../failure.js';
import type { Block } from '../../text/block.js';
import type { Bytes, ByteString } from '../../text/bytes.js';
import { Decoder, looksLikeUtf16, markOf } from '../../text/decoder.js';
import type { Encoding } from '../../text/encodings.js';
import { LineCutter, styleOfFile } from '../../text/line-cutter.js';
import { countLines, isUtf8Block } from '../../text/lines.js';
import { checkRecordLength, type Heading, type RecordCutter } from '../../text/record-cutter.js';
import type { TextRules } from '../../text/rules.js';
import type { Budget } from '../budget.js';
import type { Characters } from '../characters.js';
import { type Host, type Input, NOT_YET, type Seekable } from '../ports.js';

/** Gives the lines of one file. */
export interface BlockSource {
  /** Known from the first block on, or at the end. */
  readonly encoding: Encoding | undefined;
  /** Where records are not plain lines. It is complete once a block for the script has come. */
  readonly heading?: Heading;
  /** Does a bounded amount of reading, which may yield no block. Undefined at the end. */
  read(): readonly Block[] | typeof NOT_YET | undefined;
  /** The same as text that is cut anywhere. Once this has been called, `read` is not. */
  readUncut?(): ByteString | typeof NOT_YET | undefined;
  /** Another line is sure to come. */
  readonly hasMoreLines?: boolean;
  close?(): void;
}

/** Reads a file from its start: decodes it, and cuts it into blocks. */
export class BlockReader implements BlockSource {
  readonly decoder: Decoder;
  readonly cutter: LineCutter;
  private ended = false;
  private isFirstPiece = true;
  private warned = false;
  /** Text that is decoded, and waits its turn. */
  private uncut: ByteString = '';
  /** Counted only where decoding can fail, for the message. */
  private linesDecoded = 0;

  constructor(
    private readonly input: Pick<Input, 'noteNotUtf8' | 'name' | 'read' | 'seekable'>,
    private readonly rules: TextRules,
    private readonly host: Pick<Host, 'warn'>,
    private readonly budget?: Budget,
    private readonly pieceSize = budget?.largestPiece ?? Infinity,
    private readonly characters?: Characters,
    private readonly records?: RecordCutter,
  ) {
    const { seekable } = input;
    this.decoder = new Decoder(rules);
    this.cutter = new LineCutter(rules, 0, undefined, seekable && (() => styleOfFile(seekable, rules)));
  }

  get encoding(): Encoding | undefined {
    return this.decoder.encoding;
  }

  get heading(): Heading | undefined {
    return this.records?.heading;
  }

  /** How far into a UTF-8 file it has read. */
  get position(): number {
    return this.cutter.offset + this.cutter.partial.length + this.uncut.length;
  }

  get hasMoreLines(): boolean {
    const { seekable } = this.input;
    if (this.records?.isDone === false) return false;
    return seekable !== undefined && this.decoder.keepsOffsets && seekable.position < seekable.size;
  }

  /** It stands at the start of a line in the middle of a plain file, so that `peekInto` and `jumpTo` can do its work. */
  get isIdle(): boolean {
    return (
      this.hasMoreLines && this.cutter.offset === this.input.seekable?.position && this.cutter.endsAtSeparator
    );
  }

  get hidesReturns(): boolean {
    return this.rules.hidesCarriageReturns;
  }

  /** The bytes that come next, but never the file's last. Returns how many they are. */
  peekInto(buffer: Uint8Array): number {
    const seekable = this.input.seekable as Seekable;
    const length = seekable.peekInto(
      buffer.subarray(0, Math.min(this.pieceSize, seekable.size - seekable.position - 1)),
    );
    this.characters?.note(buffer.subarray(0, length));
    return length;
  }

  /** Whether `inspect` would have nothing to say. */
  isUnremarkable(text: Bytes): boolean {
    return this.warned || !this.rules.warnsOfStrays || isUtf8Block(text);
  }

  read(): readonly Block[] | typeof NOT_YET | undefined {
    const { records } = this;
    if (!records) return this.readLines();
    if (records.failure) throw records.failure;
    const lines = this.readLines();
    if (lines === NOT_YET || lines === undefined) return lines;
    const { seekable } = this.input;
    if (this.rules.records === 'whole' && seekable && this.decoder.keepsOffsets)
      checkRecordLength(seekable.size, 1);
    const blocks = records.cut(lines, this.isAtEnd);
    this.budget?.check(records.waitingLength);
    return blocks;
  }

  private get isAtEnd(): boolean {
    return this.ended && !this.uncut && !this.decoder.failed;
  }

  private readLines(): readonly Block[] | typeof NOT_YET | undefined {
    const text = this.uncut || this.readText();
    if (text === NOT_YET || text === undefined) return text;
    const size = Math.min(this.pieceSize, text.length);
    this.uncut = text.slice(size);
    const blocks = this.cutter.cut(text.slice(0, size));
    this.budget?.check(this.cutter.partial.length);
    if (blocks.length > 0) this.alignToLines(text.length);
    if (this.isAtEnd) blocks.push(...this.cutter.finish());
    for (const block of blocks) {
      this.inspect(block);
      if (!this.decoder.keepsOffsets) this.linesDecoded += countLines(block.text, this.rules.separator);
    }
    return blocks;
  }

  readUncut(): ByteString | typeof NOT_YET | undefined {
    const text = this.cutter.partial + this.uncut || this.readText();
    if (text === NOT_YET || text === undefined) return text;
    this.cutter.partial = '';
    this.uncut = text.slice(Math.min(this.pieceSize, text.length));
    return text.slice(0, this.pieceSize);
  }

  /** The next decoded text, cut anywhere. */
  readText(): ByteString | typeof NOT_YET | undefined {
    if (this.decoder.failed) throw this.invalidText();
    if (this.ended) return undefined;
    const bytes = this.input.read();
    if (bytes === NOT_YET) return NOT_YET;
    this.ended = bytes === undefined;
    const text = this.decoder.decode(bytes);
    this.characters?.note(text);
    if (this.isFirstPiece && this.encoding) this.start(text, this.encoding);
    return text;
  }

  /** Goes on at the start of a line of a seekable UTF-8 file. */
  jumpTo(offset: number): void {
    this.cutter.restartAt(offset);
    this.input.seekable?.seek(offset);
  }

  /** Warns, once, of text that the script is unlikely to match. */
  inspect({ text }: Block): void {
    if (this.isUnremarkable(text)) return;
    this.input.noteNotUtf8?.();
    this.warn('is not valid UTF-8, so the non-ASCII text in the script may not match', 'windows-1252');
  }

  /** Reading the start of a line twice is cheaper than copying the whole of the next piece to join it on. */
  private alignToLines(pieceLength: number): void {
    const { cutter, input } = this;
    const isWorthwhile = cutter.partial.length * 4 < pieceLength;
    if (!isWorthwhile || !input.seekable || !this.decoder.keepsOffsets || this.ended) return;
    // Under a limit the pieces may be far smaller than what has been read.
    if (this.uncut && this.budget?.limitsBytes) return;
    this.uncut = '';
    this.jumpTo(cutter.offset);
  }

  private start(head: ByteString, encoding: Encoding): void {
    this.isFirstPiece = false;
    this.cutter.offset = markOf(encoding).length;
    if (!this.rules.warnsOfUtf16 || encoding.marked || !looksLikeUtf16(head)) return;
    this.warn(
      'looks like UTF-16 without a byte-order mark',
      head.indexOf('\0') % 2 ? 'utf-16le' : 'utf-16be',
    );
  }

  private warn(finding: string, example: string): void {
    this.warned = true;
    this.host.warn(
      `${this.input.name} ${finding}; name its encoding with --encoding, such as --encoding ${example}`,
    );
  }

  private invalidText(): Failure {
    const waiting = this.cutter.partial.match(/\r\n?|\n/g)?.length ?? 0;
    return new Failure('ENCODING', `the input is not valid ${this.encoding?.codec.name}`, {
      file: this.input.name,
      inputLine: this.linesDecoded + waiting + 1,
      hint: 'name the right encoding with --encoding, or use -b alone to edit the bytes as they are',
    });
  }
}
