import { type Block, type EndingStyle, endOfAnyLine } from './block.js';
import type { ByteString } from './bytes.js';
import { encodingOf, LONGEST_MARK, markOf } from './decoder.js';
import type { Encoding } from './encodings.js';
import { checkLineLength, LineCutter, type StoredBytes, styleOfFile } from './line-cutter.js';
import { seesPlainLines, type TextRules } from './rules.js';
import { UTF8 } from './unicode-codecs.js';

/** The UTF-8 text that lies between two offsets of a file. */
export interface StoredText {
  readonly from: number;
  readonly to: number;
  readonly style: EndingStyle;
  readAt(position: number, length: number): ByteString;
}

/** Prepares a file for reading backwards. Undefined for one that has to be decoded, or cut into records, from its start. */
export function storedText(file: StoredBytes, rules: TextRules): StoredText | undefined {
  if (!seesPlainLines(rules)) return undefined;
  const encoding = encodingOf(file.readAt(0, Math.min(file.size, LONGEST_MARK)), rules, true) as Encoding;
  if (encoding.codec !== UTF8) return undefined;
  return {
    from: markOf(encoding).length,
    to: file.size,
    style: styleOfFile(file, rules),
    readAt: (position, length) => file.readAt(position, length),
  };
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
