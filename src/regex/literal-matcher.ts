import type { ByteString } from '../text/bytes.js';
import { wholeMatch } from './captures.js';
import type { Match, Matcher, Meter } from './matcher.js';
import type { Pattern } from './tree.js';

const BYTES_PER_STEP = 64;

/** `indexOf`, with its work charged. */
export function findText(
  subject: ByteString,
  text: ByteString,
  from: number,
  meter: Meter | undefined,
): number {
  const index = subject.indexOf(text, from);
  meter?.spend(1 + Math.floor(((index < 0 ? subject.length : index + text.length) - from) / BYTES_PER_STEP));
  return index;
}

/** A pattern that is plain text needs no engine. */
export class LiteralMatcher implements Matcher {
  readonly groupCount = 0;

  constructor(
    readonly pattern: Pattern,
    private readonly text: ByteString,
  ) {}

  test(subject: ByteString, meter?: Meter): boolean {
    return findText(subject, this.text, 0, meter) >= 0;
  }

  exec(subject: ByteString, from: number, meter?: Meter): Match | null {
    const index = findText(subject, this.text, from, meter);
    return index < from ? null : wholeMatch(this.text, index);
  }
}
