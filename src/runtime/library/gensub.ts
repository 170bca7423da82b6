import type { Matcher } from '../../regex/index.js';
import type { ByteString } from '../../text/bytes.js';
import { nextCharacter } from '../../text/characters.js';
import { textToNumber } from '../../text/numbers.js';
import type { Budget } from '../budget.js';
import { ALL_MATCHES, type Replacer } from '../substitution.js';

/** Text, and groups by number. A backslash before anything but a digit makes that plain text. */
export function gensubReplacement(text: ByteString): (ByteString | number)[] {
  return text.split(/(&|\\[^])/).flatMap<ByteString | number>((piece, index) => {
    if (index % 2 === 0) return piece === '' ? [] : [piece];
    return piece === '&' ? [0] : /\d/.test(piece) ? [Number(piece[1])] : [piece[1]];
  });
}

/** `which` starts with `g` for all matches, or is the number of one. Unlike `s`, that counts an empty match after a match. */
export function gensub(
  { utf8, budget, replacer }: { utf8: boolean; budget: Budget; replacer: Replacer },
  matcher: Matcher,
  parts: readonly (ByteString | number)[],
  which: ByteString,
  subject: ByteString,
): ByteString {
  if (which[0] === 'g' || which[0] === 'G')
    return (
      replacer.replace(subject, matcher, ALL_MATCHES, (match) => replacer.expand(parts, match))?.text ??
      subject
    );
  let match = matcher.exec(subject, 0, budget.meter);
  for (let left = textToNumber(which); match && left >= 2; left--) {
    const end = match.index + match[0].length;
    if (end === subject.length) return subject;
    budget.spend(1);
    match = matcher.exec(subject, match[0] === '' ? nextCharacter(subject, end, utf8) : end, budget.meter);
  }
  if (!match) return subject;
  return (
    subject.slice(0, match.index) +
    replacer.expand(parts, match) +
    subject.slice(match.index + match[0].length)
  );
}
