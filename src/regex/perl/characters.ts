/** Reads the parts of a Perl regex that stand for one character: escapes and brackets. */

import { Failure } from '../../failure.js';
import { CharSet, LAST_ASCII, type Range, STRAY } from '../char-set.js';
import { type Reader, VALUE } from '../syntax/reader.js';
import { horizontalSpace, inAnyCase, posixClass, property, verticalSpace } from './sets.js';

/** The letters of `(?imnsx)` that are on. `X` stands for `xx`, and `A` for `aa`. */
export type Modifiers = ReadonlySet<string>;

const CONTROLS: Readonly<Record<string, number | undefined>> = { a: 7, t: 9, n: 10, f: 12, r: 13, e: 27 };
const CLASS_ESCAPES: Readonly<Record<string, string | undefined>> = { d: 'digit', s: 'space', w: 'word' };
const BACKSPACE = 8;
const HYPHEN = 0x2d;

export const invalid = (message: string, hint?: string): Failure => new Failure('REGEX', message, { hint });

export const unsupported = (what: string): Failure => invalid(`-P does not have ${what}`);

/** Takes what a sticky regex matches here. */
export function take(reader: Reader, syntax: RegExp): RegExpExecArray | null {
  syntax.lastIndex = reader.at;
  const found = syntax.exec(reader.text);
  if (found) reader.at = syntax.lastIndex;
  return found;
}

function codeOf(digits: string, radix: number): number {
  const code = parseInt(digits.replaceAll('_', ''), radix) || 0;
  if (code >= STRAY) throw unsupported('characters beyond U+10FFFF');
  return code;
}

/** After a backslash: a character's code, or a class. A character that has no meaning there is itself. */
export function readEscape(reader: Reader, modifiers: Modifiers): number | CharSet {
  const { utf8 } = reader.options;
  const name = reader.peek();
  if (name === '' || name === VALUE) throw invalid('the regex ends in a lone backslash');
  let found;
  if ((found = take(reader, /([0-7]{1,3})|o\{[ \t]*([0-7_]+)[ \t]*\}/y)))
    return codeOf(found[1] ?? found[2], 8);
  if (
    (found = take(reader, /(?:x\{[ \t]*|N\{[ \t]*U\+)([\da-fA-F_]*)[^}\u0100]*\}|x(?!\{)([\da-fA-F]{0,2})/y))
  )
    return codeOf(found[1] ?? found[2], 16);
  if ((found = take(reader, /c([ -z|}~])/y))) return found[1].toUpperCase().charCodeAt(0) ^ 0x40;
  if ((found = take(reader, /[pP](?:\{\s*(\^?)([^}\u0100]*)\}|([A-Za-z]))/y))) {
    const set = property(found[2] ?? found[3], utf8, modifiers.has('i'));
    if (!set) throw unsupported(`the property \\${found[0]}`);
    return (name === 'P') === (found[1] === '^') ? set : set.complement();
  }
  if (reader.sees('N{')) throw unsupported('characters by name, \\N{…}');
  if ('LUluF'.includes(name)) throw unsupported(`the change of case \\${name} in a regex`);
  if ('ocxpPN'.includes(name)) throw invalid(`a \\${name} in the regex lacks what has to follow it`);

  const code = reader.character();
  const lower = code <= LAST_ASCII ? name.toLowerCase() : '';
  let set = posixClass(CLASS_ESCAPES[lower] ?? '', utf8 && !modifiers.has('a'));
  if (lower === 'h' || lower === 'v') set = lower === 'h' ? horizontalSpace(utf8) : verticalSpace(utf8);
  if (set) return name === lower ? set : set.complement();
  return CONTROLS[name] ?? code;
}

/** The set of some characters that the pattern lists. */
export function listedSet(ranges: readonly Range[], utf8: boolean, modifiers: Modifiers): CharSet {
  const set = utf8 ? CharSet.of(ranges) : CharSet.of(ranges).between(0, 0xff);
  if (modifiers.has('i') && modifiers.has('A')) {
    const wide = inAnyCase(set.between(LAST_ASCII + 1, Infinity), utf8).between(LAST_ASCII + 1, Infinity);
    return CharSet.union([inAnyCase(set, false), wide]);
  }
  const cased = modifiers.has('i') ? inAnyCase(set, utf8) : set;
  // The bytes of these are no whole character, so a filter keeps them from being searched for as text.
  const code = cased.only ?? 0;
  return code >= STRAY || (code >= 0xd800 && code <= 0xdfff) ? CharSet.of(cased.ranges, () => true) : cased;
}

/** After a `[`. `singles` are the members that are listed one by one. */
export function readBrackets(reader: Reader, modifiers: Modifiers): { set: CharSet; singles: number[] } {
  const { utf8 } = reader.options;
  const skipBlanks = (): unknown => modifiers.has('X') && take(reader, /[ \t]*/y);
  const ranges: Range[] = [];
  const classes: CharSet[] = [];
  const add = (member: number | CharSet): unknown =>
    typeof member === 'number' ? ranges.push([member, member]) : classes.push(member);
  skipBlanks();
  const isNegated = reader.skip('^');
  skipBlanks();
  do {
    const first = readMember(reader, modifiers);
    skipBlanks();
    const isRange =
      typeof first === 'number' && take(reader, modifiers.has('X') ? /-[ \t]*(?![ \t\]])/y : /-(?!\])/y);
    const last = isRange ? readMember(reader, modifiers) : first;
    if (typeof first !== 'number' || typeof last !== 'number') {
      // Beside a class, a hyphen is itself.
      if (isRange || reader.skip('-')) add(HYPHEN);
      new Set([first, last]).forEach(add);
    } else if (first > last) throw invalid('a range in the regex runs backwards');
    else ranges.push([first, last]);
    skipBlanks();
  } while (!reader.skip(']'));
  const set = CharSet.union([listedSet(ranges, utf8, modifiers), ...classes]);
  if (isNegated) return { set: set.complement(), singles: [] };
  return { set, singles: ranges.flatMap(([first, last]) => (first === last ? first : [])) };
}

function readMember(reader: Reader, modifiers: Modifiers): number | CharSet {
  const { utf8 } = reader.options;
  if (reader.atEnd) throw invalid('a [ in the regex is never closed', 'a plain bracket is written \\[');
  if (reader.sees(VALUE)) {
    const ranges = reader.value().map((code): Range => [code, code]);
    return listedSet(ranges, utf8, modifiers);
  }
  const named = take(reader, /\[:(\^?)([a-z]{3,}):\]|\[([.=])[\w-]*\3\]/y);
  if (named) {
    const set = posixClass(named[2] ?? '', utf8 && !modifiers.has('a'), modifiers.has('i'));
    if (!set) throw invalid(`there is no class ${named[0]}`);
    return named[1] ? set.complement() : set;
  }
  if (!reader.skip('\\')) return reader.character();
  return reader.skip('b') ? BACKSPACE : readEscape(reader, modifiers);
}
