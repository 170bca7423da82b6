import type { LineRewriter } from '../../regex/matcher.js';

/** The lines ahead in the current block that all take the same way through the script. */
export class Stretch {
  lines = 0;
  /** What is done to the lines on their way. After the first, their text is no longer known. */
  rewriters: LineRewriter[] = [];
  /** Whether another rewriter may be added. */
  mayRewrite = false;

  reset(lines: number, mayRewrite: boolean): void {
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
