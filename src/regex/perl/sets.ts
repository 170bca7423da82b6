/** Perl's classes, properties and case folding. Without UTF-8, only `\h`, `\v` and `\p` know of more than ASCII. */

import { CharSet, LAST_ASCII, LAST_CODE, type Range, STRAY } from '../char-set.js';
import { namedClass } from '../classes.js';

const LAST_BYTE = 0xff;
const BLANK = '\\t\\p{Zs}';
const INVISIBLE = '\\p{White_Space}\\p{Cc}\\p{Cs}\\p{Cn}';

/** Each as a V8 regex for one character. */
const CLASSES: Readonly<Record<string, string | undefined>> = {
  alpha: '\\p{Alphabetic}',
  alnum: '[\\p{Alphabetic}\\p{Nd}]',
  ascii: '\\p{ASCII}',
  blank: `[${BLANK}]`,
  cntrl: '\\p{Cc}',
  digit: '\\p{Nd}',
  graph: `[^${INVISIBLE}]`,
  lower: '\\p{Lowercase}',
  print: `\\p{Zs}|[^${INVISIBLE}]`,
  punct: '[\\p{P}$+<=>^`|~]',
  space: '\\p{White_Space}',
  upper: '\\p{Uppercase}',
  word: '[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}]',
  xdigit: '\\p{Hex_Digit}',
};

const built = new Map<string, CharSet>();

function listed(last: number, isMember: (code: number) => boolean): Range[] {
  const ranges: Range[] = [];
  for (let code = 0; code <= last; code++) if (isMember(code)) ranges.push([code, code]);
  return ranges;
}

function setOf(source: string, utf8: boolean): CharSet {
  let set = built.get(source);
  if (!set) {
    const members = new RegExp(source, 'u');
    const isMember = (code: number): boolean => members.test(String.fromCodePoint(code));
    set = CharSet.of([...listed(LAST_ASCII, isMember), [LAST_ASCII + 1, STRAY - 1]], isMember);
    built.set(source, set);
  }
  return utf8 ? set : CharSet.of(listed(LAST_BYTE, set.has.bind(set)));
}

/** `[:name:]`. */
export function posixClass(name: string, isUnicode: boolean, ignoreCase = false): CharSet | undefined {
  const source = Object.hasOwn(CLASSES, name) ? CLASSES[name] : undefined;
  if (!source) return undefined;
  const isCased = ignoreCase && (name === 'upper' || name === 'lower');
  if (isUnicode) return setOf(isCased ? '\\p{Cased}' : source, true);
  return namedClass(isCased ? 'alpha' : name, false) ?? setOf(source, true).between(0, LAST_ASCII);
}

export const wordCharacters = (isUnicode: boolean): CharSet => posixClass('word', isUnicode) as CharSet;

/** `\h` */
export const horizontalSpace = (utf8: boolean): CharSet => setOf(`[${BLANK}]`, utf8);

/** `\v` */
export function verticalSpace(utf8: boolean): CharSet {
  // prettier-ignore
  return CharSet.of([[0x0a, 0x0d], [0x85, 0x85], [0x2028, 0x2029]]).between(0, utf8 ? LAST_CODE : LAST_BYTE);
}

/** `\p{name}`. Perl minds neither case nor blanks in a name, and V8 does, so the likely spellings are tried. */
export function property(written: string, utf8: boolean, ignoreCase: boolean): CharSet | undefined {
  const [, key = '', value] = /^(?:([^=:]*)[=:])?(.*)$/s.exec(written) ?? [];
  const loose = (name: string): string => name.replace(/[\s_-]/g, '').toLowerCase();
  const name = loose(value).replace(/^is/, '');
  if (key === '') {
    const [, family, rest] = /^(x?posix)?(.*)$/s.exec(name) ?? [];
    const isClass = Object.hasOwn(CLASSES, rest) && (family !== undefined || rest !== 'punct');
    const set = isClass ? posixClass(rest, family !== 'posix', ignoreCase) : undefined;
    if (set) return utf8 ? set : CharSet.of(listed(LAST_BYTE, set.has.bind(set)));
  }
  const prefixes = new Map([
    ['', ['', 'scx=']],
    ['gc', ['gc=']],
    ['generalcategory', ['gc=']],
    ['category', ['gc=']],
    ['sc', ['sc=']],
    ['script', ['sc=']],
    ['scx', ['scx=']],
    ['scriptextensions', ['scx=']],
  ]).get(loose(key));
  const isLetterCase = /^(l[ult]|(upper|lower|title)caseletter)$/.test(name);
  const words = value
    .trim()
    .replace(/^is[\s_-]?/i, '')
    .split(/[\s_-]+|(?<=[a-z])(?=[A-Z])/);
  let spellings = [
    words.join('_'),
    words.map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase()).join('_'),
    name.toUpperCase(),
  ];
  if (/^l[&_c]$/i.test(value.trim()) || (ignoreCase && isLetterCase)) spellings = ['LC'];
  else if (ignoreCase && /^(upper|lower)case$/.test(name)) spellings = ['Cased'];
  for (const prefix of prefixes ?? []) {
    for (const spelling of spellings.filter((spelling) => /^\w+$/.test(spelling))) {
      try {
        return setOf(`\\p{${prefix}${spelling}}`, utf8);
      } catch {
        // V8 has no property of that spelling.
      }
    }
  }
  return undefined;
}

const [DOTLESS_I, LONG_S, KELVIN] = [0x131, 0x17f, 0x212a];

/** Two characters are equal without regard to case when this is the same for both. */
export function folded(code: number, utf8: boolean): number {
  if (code <= LAST_ASCII) return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
  if (!utf8 || code >= STRAY || code === DOTLESS_I) return code;
  const single = (text: string, otherwise: string): string => ([...text].length === 1 ? text : otherwise);
  const character = String.fromCodePoint(code);
  const capital = single(character.toUpperCase(), character);
  return single(capital.toLowerCase(), capital).codePointAt(0) ?? code;
}

/** Characters that are equal to each other, for those in some ranges. */
function casesIn(ranges: readonly Range[]): number[][] {
  const cases = new Map<number, number[]>();
  for (const [first, last] of ranges) {
    for (let code = first; code <= last; code++) {
      const fold = folded(code, true);
      if (fold !== code) cases.set(fold, [...(cases.get(fold) ?? [fold]), code]);
    }
  }
  return [...cases.values()];
}

let asciiCases: number[][] | undefined;
let allCases: number[][] | undefined;

/** A listed set with its members' other cases. */
export function inAnyCase(set: CharSet, utf8: boolean): CharSet {
  // prettier-ignore
  const cases = set.isAscii || !utf8
    ? (asciiCases ??= casesIn([[0, LAST_ASCII], [LONG_S, LONG_S], [KELVIN, KELVIN]]))
    : (allCases ??= casesIn([[0, 0x2dff], [0xa640, 0xabbf], [0xff21, 0xff3a], [0x10400, 0x118ff], [0x16e40, 0x16eff], [0x1e900, 0x1e943]]));
  const others = cases
    .map((codes) => (utf8 ? codes : codes.filter((code) => code <= LAST_ASCII)))
    .filter((codes) => codes.some((code) => set.has(code)))
    .flat();
  return CharSet.of([...set.ranges, ...others.map((code): Range => [code, code])]);
}
