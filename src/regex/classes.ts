import { CharSet, LAST_ASCII, LAST_CODE, type Range, STRAY } from './char-set.js';

interface ClassDefinition {
  /** The ends of its ranges, in pairs. */
  readonly listed: string;
  /** The inside of a V8 class, for its members beyond ASCII. */
  readonly unicode?: string;
}

const BLANKS = '\u1680\u1680\u2000\u2006\u2008\u200a\u205f\u205f\u3000\u3000';
const LETTERS = '\\p{Alphabetic}\\p{Nd}';
const UNPRINTABLE = '\\p{Cc}\\p{Cn}\\u2028\\u2029';
const INVISIBLE = `${UNPRINTABLE}\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u205f\\u3000`;

const WORD: ClassDefinition = { listed: '09AZ__az', unicode: LETTERS };

/** As in the C.UTF-8 locale, where digits of other scripts are letters and no-break spaces are not blank. */
const CLASSES = new Map<string, ClassDefinition>([
  ['alpha', { listed: 'AZaz', unicode: LETTERS }],
  ['alnum', { listed: '09AZaz', unicode: LETTERS }],
  ['upper', { listed: 'AZ', unicode: '\\p{Uppercase}\\p{Lt}' }],
  ['lower', { listed: 'az', unicode: '\\p{Lowercase}\\u01c5\\u01c8\\u01cb\\u01f2' }],
  ['digit', { listed: '09' }],
  ['xdigit', { listed: '09AFaf' }],
  ['blank', { listed: `\t\t  ${BLANKS}` }],
  ['space', { listed: `\t\r  \u2028\u2029${BLANKS}` }],
  ['cntrl', { listed: '\0\x1f\x7f\x9f\u2028\u2029' }],
  ['print', { listed: ' ~', unicode: `^${UNPRINTABLE}` }],
  ['graph', { listed: '!~', unicode: `^${INVISIBLE}` }],
  ['punct', { listed: '!/:@[`{~', unicode: `^${INVISIBLE}${LETTERS}` }],
]);

const built = new Map<ClassDefinition, CharSet>();

function build({ listed, unicode }: ClassDefinition): CharSet {
  const ranges: Range[] = [];
  for (let at = 0; at < listed.length; at += 2)
    ranges.push([listed.charCodeAt(at), listed.charCodeAt(at + 1)]);
  if (!unicode) return CharSet.of(ranges);
  let members: RegExp | undefined;
  return CharSet.of([...ranges, [LAST_ASCII + 1, STRAY - 1]], (code) =>
    (members ??= new RegExp(`[${unicode}]`, 'u')).test(String.fromCodePoint(code)),
  );
}

function setOf(definition: ClassDefinition, utf8: boolean): CharSet {
  let set = built.get(definition);
  if (!set) built.set(definition, (set = build(definition)));
  return utf8 ? set : set.between(0, LAST_ASCII);
}

export const classNames = (): string[] => [...CLASSES.keys()];

export function namedClass(name: string, utf8: boolean): CharSet | undefined {
  const definition = CLASSES.get(name);
  return definition && setOf(definition, utf8);
}

export const wordClass = (utf8: boolean): CharSet => setOf(WORD, utf8);

let wideWordsAtEdges: CharSet | undefined;

/** For `\b` and its kin. As in the C library, they read a stray byte as Latin-1. */
export function wordsAtEdges(utf8: boolean): CharSet {
  const words = wordClass(utf8);
  if (!utf8) return words;
  return (wideWordsAtEdges ??= CharSet.of([...words.ranges, [STRAY + LAST_ASCII + 1, LAST_CODE]], (code) =>
    words.has(code >= STRAY ? code - STRAY : code),
  ));
}
