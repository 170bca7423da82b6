import type { ByteString } from './bytes.js';
import { countLines, replaceInBlock } from './lines.js';
import type { Bounds, RecordEnd } from './records.js';
import type { Ending, Separator } from './rules.js';

/**
 * Whole lines that all end alike. In `text` each ends with the separator, whatever it ended with in the
 * file, so nothing after this point needs to know about CR. Where records are not lines, it holds whole records.
 */
export interface Block {
  text: ByteString;
  readonly ending: Ending;
  /** It is a file's last record, alone, and its separator was not in the file. */
  readonly unterminated: boolean;
  /** Where it starts and ends among the bytes that it was cut from. */
  readonly from: number;
  readonly to: number;
  /** How its records end, unless they are lines, and what that has found, if it has been kept. */
  readonly rule?: RecordEnd;
  bounds?: Bounds;
  /** For one record whose lines end in several ways: the code of each ending. */
  readonly endings?: string;
  /** The number of its first line, where that is not the number of a record. */
  readonly line?: number;
  /** It is passed through, and not run. A `heading` is the header, or comes before that. */
  readonly unseen?: 'heading' | 'filler';
}

/** Which endings a file can have: only the separator, also CRLF, or also CR alone. */
export type EndingStyle = 'plain' | 'crlf' | 'cr';

/** Cuts whole lines, which lie at `offset`, into blocks. */
export function cutBlocks(
  raw: ByteString,
  offset: number,
  style: EndingStyle,
  separator: Separator,
): Block[] {
  const block = (from: number, to: number, ending: Ending): Block => {
    const lines = raw.slice(from, to);
    const text = ending === separator ? lines : replaceInBlock(lines, ending, separator);
    return { text, ending, unterminated: false, from: offset + from, to: offset + to };
  };
  if (style === 'plain' || !raw.includes('\r')) return [block(0, raw.length, separator)];
  if (!raw.includes('\n')) return [block(0, raw.length, '\r')];

  if (style === 'crlf') {
    const lines = countLines(raw, '\n');
    const whole = block(0, raw.length, '\r\n');
    if (lines === raw.length - whole.text.length) return [whole];
  }

  const blocks: Block[] = [];
  let runStart = 0;
  let runEnding: Ending | undefined;
  for (let at = 0; at < raw.length;) {
    const end = style === 'cr' ? endOfAnyLine(raw, at) : raw.indexOf('\n', at) + 1;
    const ending = endingBefore(raw, end);
    if (ending !== runEnding) {
      if (runEnding) blocks.push(block(runStart, at, runEnding));
      runStart = at;
      runEnding = ending;
    }
    at = end;
  }
  blocks.push(block(runStart, raw.length, runEnding as Ending));
  return blocks;
}

/** The ending of the line that ends at `end`. */
export function endingBefore(raw: ByteString, end: number): Ending {
  if (raw.charCodeAt(end - 1) === 13) return '\r';
  return raw.charCodeAt(end - 2) === 13 ? '\r\n' : '\n';
}

const ANY_ENDING = /\r\n?|\n/g;

/** The index after the first CR, LF or CRLF from `from` on, or 0. */
export function endOfAnyLine(raw: ByteString, from: number): number {
  ANY_ENDING.lastIndex = from;
  ANY_ENDING.test(raw);
  return ANY_ENDING.lastIndex;
}

/** The offset of the line that starts at `index` of a block's text. */
export function offsetOf(block: Block, index: number): number {
  if (index === block.text.length) return block.to;
  return block.from + index + (block.ending === '\r\n' ? countLines(block.text, '\n', 0, index) : 0);
}

/** The index in a block's text of the line that starts at `offset`. */
export function indexOf(block: Block, offset: number): number {
  if (block.ending !== '\r\n') return Math.max(0, offset - block.from);
  let index = 0;
  for (let lines = 0; block.from + index + lines < offset; lines++)
    index = block.text.indexOf('\n', index) + 1;
  return index;
}
