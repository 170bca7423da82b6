/**
 * Perl's regexes, for `-P`. `parser.ts` reads them into the common tree, with the nodes that only they have.
 * They take the first match and not the longest, so they have a backtracker of their own.
 */
import type { ByteString } from '../../text/bytes.js';
import type { Match, Matcher, Meter } from '../matcher.js';
import type { Pattern } from '../tree.js';
import { PerlBacktracker } from './backtracker.js';

export { parsePerl } from './parser.js';

/** Nothing is built before a search needs it. */
export class PerlMatcher implements Matcher {
  readonly groupCount: number;
  private backtracker: PerlBacktracker | undefined = undefined;

  constructor(readonly pattern: Pattern) {
    this.groupCount = pattern.groupCount;
  }

  test(subject: ByteString, meter?: Meter): boolean {
    return this.exec(subject, 0, meter) !== null;
  }

  exec(subject: ByteString, from: number, meter?: Meter, leastEnd = from): Match | null {
    if (from > subject.length) return null;
    return (this.backtracker ??= new PerlBacktracker(this.pattern)).search(subject, from, leastEnd, meter);
  }
}
