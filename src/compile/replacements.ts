/** Turns the pairs of `--replace` into the table that the `replace` instruction works from. */

import { Failure } from '../failure.js';
import { type ByteString, toBytes } from '../text/bytes.js';
import type { ReplaceSettings, TextPair } from './settings.js';

export interface ReplacementTable {
  /** The new text for each old one. */
  readonly pairs: ReadonlyMap<ByteString, ByteString>;
  /** Those of the old texts, each once, longest first. */
  readonly lengths: readonly number[];
  /** How many lines a match may reach beyond the one where it starts. */
  readonly linesAhead: number;
  /** A match may not start or end inside a word. */
  readonly wholeWords: boolean;
}

const lower = (word: string): string => word.toLowerCase();
const upper = (word: string): string => word.toUpperCase();
const capital = (word: string): string => lower(word).replace(/\p{L}/u, upper);

const STYLES: readonly ((words: string[]) => string)[] = [
  (words) => words.map(lower).join('_'),
  (words) => words.map((word, index) => (index === 0 ? lower(word) : capital(word))).join(''),
  (words) => words.map(capital).join(''),
  (words) => words.map(upper).join('_'),
  (words) => words.map(lower).join('-'),
  (words) => words.map(lower).join(' '),
];

/** A name in each style. What stands around it, like the dashes of `--user-id`, stays. */
function inEachStyle(name: string): string[] {
  const betweenWords = /[-_ ]+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u;
  const [, before, core, after] = /^([-_ ]*)(.*?)([-_ ]*)$/s.exec(name) as string[];
  return STYLES.map((style) => before + style(core.split(betweenWords)) + after);
}

/** The pair as it was given comes first. A single word fits several styles, and then that of NEW is preferred. */
function styledPairs([old, fresh]: TextPair): TextPair[] {
  const freshStyles = inEachStyle(fresh);
  const styled = inEachStyle(old).map((spelling, style): TextPair => [spelling, freshStyles[style]]);
  const ranked = [...styled.filter(([, text]) => text === fresh), ...styled];
  return [ranked.find(([spelling]) => spelling === old) ?? [old, fresh], ...ranked];
}

/** All that is looked for, each with what it becomes. A spelling that was given beats one that is derived. */
export function spelledPairs({ pairs, keepCase }: ReplaceSettings): Map<string, string> {
  const given = new Map<string, string>();
  for (const [old, fresh] of pairs) {
    if (old === '') throw new Failure('USAGE', 'the text to replace is empty');
    if ((given.get(old) ?? fresh) !== fresh)
      throw new Failure('USAGE', `${JSON.stringify(old)} is given two different replacements`);
    given.set(old, fresh);
  }
  if (!keepCase) return given;
  const families = [...given].map(styledPairs);
  const spelled = new Map(families.map(([first]) => first));
  for (const [old, fresh] of families.flat()) if (!spelled.has(old)) spelled.set(old, fresh);
  return spelled;
}

export function replacementTable(settings: ReplaceSettings, separator: string): ReplacementTable {
  const pairs = new Map([...spelledPairs(settings)].map(([old, fresh]) => [toBytes(old), toBytes(fresh)]));
  const olds = [...pairs.keys()];
  return {
    pairs,
    lengths: [...new Set(olds.map(({ length }) => length))].sort((one, other) => other - one),
    linesAhead: olds.reduce((most, old) => Math.max(most, old.split(separator).length - 1), 0),
    wholeWords: settings.word,
  };
}
