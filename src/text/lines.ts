import type { ByteString } from './bytes.js';
import { kernelFor } from './kernel/kernel.js';
import type { Separator } from './rules.js';

/** How many lines end in `text` between two indexes. */
export function countLines(text: ByteString, separator: Separator, from = 0, to = text.length): number {
  const kernel = kernelFor(text);
  if (kernel) return kernel.count(text, separator.charCodeAt(0), from, to);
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
  return (
    kernelFor(text)?.reverseLines(text, separator.charCodeAt(0)) ??
    text.slice(0, -1).split(separator).reverse().join(separator) + separator
  );
}

/** Where the lines of a block end. One index serves block after block. */
export class LineIndex {
  count = 0;
  /** The index of the separator of each line. */
  ends = new Int32Array(16);

  build(text: ByteString, separator: Separator): void {
    const found = kernelFor(text)?.indexLines(text, separator.charCodeAt(0));
    if (found) {
      if (found.length > this.ends.length) this.ends = new Int32Array(found.length * 2);
      this.ends.set(found);
      this.count = found.length;
      return;
    }
    this.count = 0;
    for (let at = 0; at < text.length; at++) {
      if (this.count === this.ends.length) this.grow();
      at = this.ends[this.count++] = text.indexOf(separator, at);
    }
  }

  /** Lines count from 0. For `count`, this is the end of the text. */
  startOf(line: number): number {
    return line === 0 ? 0 : this.ends[line - 1] + 1;
  }

  /** The line that holds an index, which is not before the line `from`. */
  lineAt(index: number, from: number): number {
    const { ends } = this;
    let line = from;
    while (ends[line] < index) line++;
    return line;
  }

  private grow(): void {
    const { ends } = this;
    this.ends = new Int32Array(ends.length * 8);
    this.ends.set(ends);
  }
}
