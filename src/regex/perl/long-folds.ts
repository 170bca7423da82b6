/** Characters that fold to several letters, as `ß` does to `ss`: without regard to case, each matches the other. */

import { CharSet, LAST_ASCII, type Range, STRAY } from '../char-set.js';
import { choice, type Node, oneOf, sequence } from '../tree.js';
import { folded, inAnyCase } from './sets.js';

/** They all lie in these. */
// prettier-ignore
const PLACES: readonly Range[] = [
  [0xdf, 0xdf], [0x130, 0x149], [0x1f0, 0x1f0], [0x390, 0x3b0], [0x587, 0x587], [0x1e96, 0x1e9e], [0x1f50, 0x1ffc], [0xfb00, 0xfb17],
];
/** Folds can overlap, as in `sss`, and the ways to write such a stretch grow fast. So it is cut after this many letters. */
const LONGEST_STRETCH = 8;

export function lettersOf(code: number): number[] {
  if (code <= LAST_ASCII || code >= STRAY) return [folded(code, true)];
  const letters = [...String.fromCodePoint(code).toLowerCase().toUpperCase()];
  const codes = letters.length > 1 ? letters.map((letter) => letter.codePointAt(0) ?? code) : [code];
  return codes.map((letter) => folded(letter, true));
}

interface LongFold {
  readonly letters: readonly number[];
  readonly ranges: Range[];
}

let longFolds: LongFold[] | undefined;

function findLongFolds(): LongFold[] {
  const folds = new Map<string, LongFold>();
  for (const [first, last] of PLACES) {
    for (let code = first; code <= last; code++) {
      const letters = lettersOf(code);
      if (letters.length === 1) continue;
      const fold = folds.get(letters.join()) ?? { letters, ranges: [] };
      fold.ranges.push([code, code]);
      folds.set(letters.join(), fold);
    }
  }
  return [...folds.values()];
}

/** Matches every text that folds to these letters. */
export function anySpelling(letters: readonly number[]): Node {
  const foldsAt = (at: number, end: number): LongFold[] =>
    (longFolds ??= findLongFolds()).filter(
      (fold) =>
        at + fold.letters.length <= end &&
        fold.letters.every((letter, index) => letter === letters[at + index]),
    );
  const ways = (at: number, end: number): Node =>
    at === end
      ? sequence([])
      : choice([
          sequence([oneOf(inAnyCase(CharSet.single(letters[at]), true)), ways(at + 1, end)]),
          ...foldsAt(at, end).map((fold) =>
            sequence([oneOf(CharSet.of(fold.ranges)), ways(at + fold.letters.length, end)]),
          ),
        ]);
  const stretches: Node[] = [];
  for (let start = 0, end = 1; start < letters.length; start = end++) {
    for (let at = start; at < end; at++)
      for (const fold of foldsAt(at, start + LONGEST_STRETCH)) end = Math.max(end, at + fold.letters.length);
    stretches.push(
      end === start + 1 ? oneOf(inAnyCase(CharSet.single(letters[start]), true)) : ways(start, end),
    );
  }
  return sequence(stretches);
}
