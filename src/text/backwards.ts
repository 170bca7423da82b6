import { type Block, endOfAnyLine, type EndingStyle } from './block.js';
import type { ByteString } from './bytes.js';
import { checkLineLength, LineCutter } from './line-cutter.js';
import type { TextRules } from './rules.js';

/** The UTF-8 text that lies between two offsets of a file. */
export interface StoredText {
  readonly from: number;
  readonly to: number;
  readonly style: EndingStyle;
  readAt(position: number, length: number): ByteString;
}

/** The blocks of a file, last first; the lines within each keep their order. */
export function* blocksBackwards(stored: StoredText, rules: TextRules, pieceSize: number): Generator<Block> {
  const { style } = stored;
  let end = stored.to;
  let length = pieceSize;
  while (end > stored.from) {
    const start = Math.max(stored.from, end - length);
    const piece = stored.readAt(start, end - start);
    const firstEnd = style === 'cr' ? endOfAnyLine(piece, 0) : piece.indexOf(rules.separator) + 1;
    const skipped = start === stored.from ? 0 : firstEnd;
    if (start > stored.from && (skipped === 0 || skipped === piece.length)) {
      checkLineLength(length);
      length += Math.min(length, pieceSize * 1024);
      continue;
    }
    const cutter = new LineCutter(rules, start + skipped, style);
    yield* [...cutter.cut(piece.slice(skipped)), ...cutter.finish()].reverse();
    end = start + skipped;
    length = pieceSize;
  }
}
