import type { LineRewriter } from '../../regex/matcher.js';
import type { Block } from '../../text/block.js';
import type { ByteString } from '../../text/bytes.js';
import { lineStart } from '../../text/lines.js';
import type { Cursor } from '../input/cursor.js';

/** The lines ahead in the current block that all take the same way through the script. */
export class Stretch {
  readonly block: Block;
  readonly text: ByteString;
  readonly start: number;
  /** It ends at this index, or after `lines` lines, whichever comes first. */
  end: number;
  lines = Infinity;
  /** What is done to the lines on their way. After the first, their text is no longer known. */
  readonly rewriters: LineRewriter[] = [];

  constructor(
    private readonly cursor: Cursor,
    /** Whether another rewriter may be added. */
    public mayRewrite: boolean,
  ) {
    this.block = cursor.block;
    this.text = cursor.text;
    this.start = cursor.next;
    this.end = this.text.length;
  }

  /** Ends it after some lines. Returns `answer`, or undefined if that leaves none. */
  holdsFor(lines: number, answer: boolean): boolean | undefined {
    this.lines = Math.min(this.lines, lines);
    return lines > 0 ? answer : undefined;
  }

  /** Ends it before the line that holds an index. Returns `answer`, or undefined if that leaves none. */
  holdsUpTo(index: number, answer: boolean): boolean | undefined {
    if (index < this.end) this.end = lineStart(this.text, this.cursor.separator, index);
    return this.end > this.start ? answer : undefined;
  }
}
