import type { Block } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import { extend, partOf } from '../../text/rope.js';
import type { Cursor } from '../input/cursor.js';

/**
 * For `N` and `H`, which gather whole files. Lines that follow each other in a block are added as one growing
 * slice of it, so the result has a part for each block rather than two for each line.
 */
export class LineRun {
  private block: Block | undefined = undefined;
  private from = 0;
  private to = 0;
  /** The latest result is `head`, a separator, and `lines`. */
  private head: ByteString = '';
  private lines: ByteString = '';
  private result: ByteString = '';

  constructor(private readonly cursor: Cursor) {}

  /** The text, a separator, and the current line as it was read. */
  appendTo(text: ByteString): ByteString {
    const { block, start, next, separator } = this.cursor;
    const goesOn = text !== '' && text === this.result;
    if (!goesOn || block !== this.block || start !== this.to) {
      this.block = block;
      this.from = start;
      this.head = goesOn ? extend(this.head, partOf(text, separator + this.lines)) : text;
    }
    this.to = next;
    this.lines = this.cursor.text.slice(this.from, next - 1);
    return (this.result = this.head + (separator + this.lines));
  }
}
