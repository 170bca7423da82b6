import type { ByteString } from './bytes.js';
import type { Separator } from './rules.js';

/** How many lines end in `text` between two indexes. */
export function countLines(text: ByteString, separator: Separator, from = 0, to = text.length): number {
  let count = 0;
  for (let at = from; at < to; count++) {
    at = text.indexOf(separator, at) + 1;
    if (at === 0 || at > to) break;
  }
  return count;
}

/** The start of the line that holds `index`; a separator belongs to the line that it ends. */
export function lineStart(text: ByteString, separator: Separator, index: number): number {
  return index === 0 ? 0 : text.lastIndexOf(separator, index - 1) + 1;
}

/** Takes and returns whole lines. */
export function reverseLines(text: ByteString, separator: Separator): ByteString {
  return text.slice(0, -1).split(separator).reverse().join(separator) + separator;
}
