import type { Match, Matcher } from '../regex/matcher.js';
import type { ByteString } from '../text/bytes.js';
import type { StepLimit } from './limits.js';

/** The latest successful match, whose groups are `\0` to `\9` in an expression. */
export class LastMatch {
  private match: Match | null = null;
  private matcher: Matcher | undefined = undefined;
  private subject: ByteString = '';

  constructor(private readonly meter: StepLimit | undefined) {}

  set(match: Match): void {
    this.match = match;
    this.matcher = undefined;
  }

  record(matcher: Matcher, subject: ByteString): void {
    this.matcher = matcher;
    this.subject = subject;
  }

  group(index: number): ByteString {
    if (this.matcher) {
      this.match = this.matcher.exec(this.subject, 0, this.meter);
      this.matcher = undefined;
    }
    return this.match?.[index] ?? '';
  }
}
