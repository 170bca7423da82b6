import type { Matcher } from '../../regex/matcher.js';
import type { Block } from '../../text/block.js';
import type { Stretch } from './stretch.js';

/** Finds the next line that a regex may match, and remembers it while other lines are being run. */
export class Seeker {
  private block: Block | undefined = undefined;
  private matcher: Matcher | undefined = undefined;
  private candidate = 0;

  /** False, for "no match", if the stretch can be cut to lines that do not match. */
  foreseeNoMatch(matcher: Matcher, stretch: Stretch): false | undefined {
    if (stretch.rewriters.length > 0) return undefined;
    if (this.block !== stretch.block || this.matcher !== matcher || this.candidate < stretch.start) {
      const found = matcher.lineFinder()?.(stretch.text, stretch.start);
      if (found === undefined) return undefined;
      this.block = stretch.block;
      this.matcher = matcher;
      this.candidate = found < 0 ? stretch.text.length : found;
    }
    return stretch.holdsUpTo(this.candidate, false) as false | undefined;
  }
}
