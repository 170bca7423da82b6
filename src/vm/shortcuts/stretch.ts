import type { LineRewriter } from '../../regex/matcher.js';

/** A longer text, added to each line of a block at once, would take too much memory. */
export const LONGEST_ADDITION = 256;

/** The lines ahead in the current block that all take the same way through the script. */
export class Stretch {
  lines = 0;
  /** What is done to the lines on their way. After the first, their text is no longer known. */
  rewriters: LineRewriter[] = [];
  /** Whether another rewriter may be added. */
  mayRewrite = false;
  /** The command that puts each line into the hold space. */
  holding: 'h' | 'H' | undefined = undefined;

  reset(lines: number, mayRewrite: boolean): void {
    this.holding = undefined;
    this.lines = lines;
    this.mayRewrite = mayRewrite;
    if (this.rewriters.length > 0) this.rewriters = [];
  }

  /** Ends it after at most so many lines. Returns `answer`, or undefined if that leaves none. */
  holdsFor<Answer>(lines: number, answer: Answer): Answer | undefined {
    if (lines < this.lines) this.lines = lines;
    return lines > 0 ? answer : undefined;
  }
}
