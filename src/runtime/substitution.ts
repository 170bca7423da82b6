/** Replacing matches: the one loop behind `s`, `sub`, `gsub` and `replace`. */

import type { CaseChange } from '../compile/program.js';
import type { Match, Matcher } from '../regex/index.js';
import type { ByteString } from '../text/bytes.js';
import { lowerCase, upperCase } from '../text/case.js';
import { nextCharacter } from '../text/characters.js';
import { extend, flatten } from '../text/rope.js';
import type { Budget } from './budget.js';
import type { EndingTracker } from './space.js';

/** After this many replacements their pieces are joined, since each piece takes more room than its text. */
const BATCH = 1024;

/** Which matches to replace: number `occurrence`, and with `global` all after it too. */
export interface Extent {
  readonly global: boolean;
  readonly occurrence: number;
}

export const FIRST_MATCH: Extent = { global: false, occurrence: 1 };
export const ALL_MATCHES: Extent = { global: true, occurrence: 1 };

export interface Replaced {
  readonly text: ByteString;
  readonly count: number;
  readonly latest: Match;
}

/** Text, a group by number, or a change of case. */
type Part = ByteString | number | CaseChange;

const CONVERTERS = { U: upperCase, u: upperCase, L: lowerCase, l: lowerCase, E: undefined };

export class Replacer {
  constructor(
    private readonly utf8: boolean,
    private readonly budget: Budget,
  ) {}

  /** Undefined if nothing was replaced. */
  replace(
    subject: ByteString,
    matcher: Matcher,
    { global, occurrence }: Extent,
    by: ByteString | ((match: Match) => ByteString),
    endings?: EndingTracker,
  ): Replaced | undefined {
    const { budget } = this;
    let [joined, batch] = ['', ''];
    let [copied, count, previousEnd] = [0, 0, -1];
    let latest: Match | undefined;
    const isPerl = matcher.pattern.perl !== undefined;
    for (let match = matcher.exec(subject, 0, budget.meter); match;) {
      const { index } = match;
      const end = index + match[0].length;
      // An empty match right after a match is not one, except in Perl.
      if ((end !== previousEnd || isPerl) && ++count >= occurrence) {
        const replacement = typeof by === 'string' ? by : by(match);
        latest = match;
        endings?.replace(index, end, replacement);
        batch += subject.slice(copied, index) + replacement;
        copied = end;
        budget.check(joined.length + batch.length);
        if (!global) break;
        if (count % BATCH === 0) [joined, batch] = [extend(joined, flatten(batch)), ''];
      }
      if ((isPerl ? index : end) === subject.length) break;
      previousEnd = end;
      if (end > index) match = matcher.exec(subject, end, budget.meter);
      else if (isPerl) match = matcher.exec(subject, end, budget.meter, end + 1);
      else match = matcher.exec(subject, nextCharacter(subject, end, this.utf8), budget.meter);
    }
    budget.spend(count);
    return latest && { text: joined + batch + subject.slice(copied), count: count - occurrence + 1, latest };
  }

  /** The replacement for one match. */
  expand(parts: readonly Part[], match: Match): ByteString {
    let result = '';
    let convertAll: typeof upperCase | undefined;
    let convertFirst: typeof upperCase | undefined;
    let emptyParts = 0;
    for (const part of parts) {
      if (typeof part === 'object') {
        const isForOne = part.change === 'u' || part.change === 'l';
        convertFirst = isForOne ? CONVERTERS[part.change] : undefined;
        convertAll = isForOne ? convertAll : CONVERTERS[part.change];
        emptyParts = 0;
        continue;
      }
      const text = typeof part === 'string' ? part : (match[part] ?? '');
      // As in GNU sed, `\u` and `\l` reach across one empty group.
      if (text === '' && emptyParts++ === 0) continue;
      this.budget.check(result.length + text.length);
      result += (convertFirst ?? convertAll) ? this.convert(text, convertFirst, convertAll) : text;
      convertFirst = undefined;
    }
    return result;
  }

  private convert(text: ByteString, first?: typeof upperCase, rest?: typeof upperCase): ByteString {
    const { utf8 } = this;
    this.budget.spend(text.length >>> 2);
    const firstLength = first ? nextCharacter(text, 0, utf8) : 0;
    const [head, tail] = [text.slice(0, firstLength), text.slice(firstLength)];
    return (first ? first(head, utf8) : '') + (rest ? rest(tail, utf8) : tail);
  }
}

/** The parts of the replacement of `sub` and `gsub`, by gawk's rules: a backslash counts only before `&`, or in fours. */
export function awkReplacement(text: ByteString): (ByteString | number)[] {
  if (!text.includes('&') && !text.includes('\\')) return [text];
  return text.split(/(\\{4}|\\{0,3}&)/).flatMap((piece, index) => {
    if (index % 2 === 0) return piece === '' ? [] : [piece];
    if (!piece.endsWith('&')) return ['\\\\'];
    return [...(piece.length > 2 ? ['\\'] : []), piece.length % 2 === 1 ? 0 : '&'];
  });
}
