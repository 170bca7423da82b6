import type { Block } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import { extend } from '../../text/rope.js';
import type { Cursor } from '../input/cursor.js';

/**
 * For `N` and `H`, which gather whole files. Lines that follow each other in a block are added as one growing
 * slice of it, so the result has a part for each block rather than two for each line.
 */
export class LineRun {
  private block: Block | undefined = undefined;
  private from = 0;
  private to = 0;
  private head: ByteString = '';
  private result: ByteString = '';

  constructor(private readonly cursor: Cursor) {}

  /** The text, a separator, and the current line as it was read. */
  appendTo(text: ByteString): ByteString {
    const { block, start, next, separator } = this.cursor;
    if (block !== this.block || start !== this.to || text !== this.result) {
      this.block = block;
      this.from = start;
      this.head = text + separator;
    }
    this.to = next;
    const lines = this.cursor.text.slice(this.from, next - 1);
    return (this.result = start === this.from ? extend(this.head, lines) : this.head + lines);
  }
}
