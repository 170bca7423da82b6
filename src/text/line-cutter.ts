import { Failure } from '../failure.js';
import { type Block, cutBlocks, type EndingStyle } from './block.js';
import type { ByteString } from './bytes.js';
import { Decoder } from './decoder.js';
import type { Ending, TextRules } from './rules.js';

/** How much input is held in memory while its fate is open. A pipe is searched this far for an LF. */
export const HOLD_BACK_SIZE = 16 * 1024 * 1024;
/** Few first lines are longer, and for those a file is searched to its end. */
const SAMPLE = 16 * 1024;

/** Just under the longest string that V8 can make. */
export const LONGEST_LINE = 500 * 1024 * 1024;

type CuttingRules = Pick<TextRules, 'separator' | 'hidesCarriageReturns'>;

/** Bytes that can be read in any order. */
export interface StoredBytes {
  readonly size: number;
  readAt(position: number, length: number): ByteString;
}

/** CR alone ends lines only in a file that has no LF at all. */
export function styleOfFile(file: StoredBytes, rules: TextRules): EndingStyle {
  if (!rules.hidesCarriageReturns) return 'plain';
  const decoder = new Decoder(rules);
  for (let at = 0; at < file.size && !decoder.failed; at += SAMPLE) {
    if (decoder.decode(file.readAt(at, Math.min(SAMPLE, file.size - at))).includes('\n')) return 'crlf';
  }
  return !decoder.failed && decoder.decode(undefined).includes('\n') ? 'crlf' : 'cr';
}

export function checkLineLength(length: number): void {
  if (length > LONGEST_LINE) throw new Failure('LIMIT', 'a line is longer than 500 MiB');
}

/** Cuts the text of one file, which comes in pieces of any size, into blocks. */
export class LineCutter {
  /** The start of a line whose end has not come. */
  partial: ByteString = '';
  private ending: Ending;
  private endsInReturn = false;

  constructor(
    private readonly rules: CuttingRules,
    /** Where `partial` starts. */
    public offset: number,
    private style?: EndingStyle,
    /** For a regular file. */
    private readonly lookAhead?: () => EndingStyle,
  ) {
    if (!rules.hidesCarriageReturns) this.style = 'plain';
    this.ending = rules.separator;
  }

  /** It knows by now that only the separator ends a line. */
  get endsAtSeparator(): boolean {
    return this.style === 'plain' || this.style === 'crlf';
  }

  cut(piece: ByteString): Block[] {
    if (piece === '') return [];
    if (!this.style) {
      this.style = this.styleWith(piece);
      if (!this.style) return this.keep(piece);
      piece = this.partial + piece;
      this.partial = '';
    }
    const length = this.wholeLinesIn(piece);
    if (length < 0) return this.keep(piece);
    checkLineLength(this.partial.length + length);
    const lines = this.partial + piece.slice(0, length);
    this.partial = piece.slice(length);
    return this.blocksOf(lines);
  }

  /** The blocks that were waiting for more. */
  finish(): Block[] {
    const rest = this.partial;
    if (rest === '') return [];
    this.partial = '';
    this.style ??= 'cr';
    const { separator } = this.rules;
    const length =
      Math.max(rest.lastIndexOf(separator), this.style === 'cr' ? rest.lastIndexOf('\r') : -1) + 1;
    const blocks = length > 0 ? this.blocksOf(rest.slice(0, length)) : [];
    if (length === rest.length) return blocks;
    const from = this.offset;
    this.offset += rest.length - length;
    const text = rest.slice(length) + separator;
    return [...blocks, { text, ending: this.ending, unterminated: true, from, to: this.offset }];
  }

  /** Drops what is waiting: the next piece starts a line at `offset`. */
  restartAt(offset: number): void {
    this.partial = '';
    this.endsInReturn = false;
    this.offset = offset;
  }

  /** Undefined if that takes more input to tell. */
  private styleWith(piece: ByteString): EndingStyle | undefined {
    const length = this.partial.length + piece.length;
    if (piece.includes('\n')) return 'crlf';
    if (this.lookAhead && length > SAMPLE) return this.lookAhead();
    if (length <= HOLD_BACK_SIZE) return undefined;
    return (this.partial + piece).slice(0, -1).includes('\r') ? 'cr' : 'crlf';
  }

  /** How much of the piece ends lines, or -1 if no line ends. A CR at its very end may be half of a CRLF. */
  private wholeLinesIn(piece: ByteString): number {
    const { separator } = this.rules;
    // `includes` is far faster than `lastIndexOf` at finding nothing in a long line.
    const last = piece.includes(separator) ? piece.lastIndexOf(separator) : -1;
    if (this.style !== 'cr') return last < 0 ? -1 : last + 1;
    const followsReturn = this.endsInReturn;
    this.endsInReturn = piece.endsWith('\r');
    const end = Math.max(last, piece.slice(0, -1).lastIndexOf('\r')) + 1;
    return end > 0 || followsReturn ? end : -1;
  }

  private keep(piece: ByteString): Block[] {
    checkLineLength(this.partial.length + piece.length);
    this.partial += piece;
    return [];
  }

  private blocksOf(lines: ByteString): Block[] {
    const blocks = cutBlocks(lines, this.offset, this.style as EndingStyle, this.rules.separator);
    this.offset += lines.length;
    this.ending = blocks[blocks.length - 1].ending;
    return blocks;
  }
}
