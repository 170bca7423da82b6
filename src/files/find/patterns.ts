/** The syntax of globs, which is that of bash with `globstar`. */

const MOST_EXPANSIONS = 1_000_000;

const SEQUENCE = /^(?:([-+]?\d+)\.\.([-+]?\d+)|([a-zA-Z])\.\.([a-zA-Z]))(?:\.\.([-+]?\d+))?$/;

/** A bracket expression, an escaped character or any other one. */
const TOKEN =
  /\[(?=([!^]?))\1((?:\[:\w+:\]|\[=.=\]|\[\..\.\]|\\.|[^\\])(?:\[:\w+:\]|\[=.=\]|\[\..\.\]|\\.|[^\]\\])*)\]|\\?(.)/gsu;
const BRACKET_ITEM = /\[:(\w+):\]|(?:\[[=.](.)[=.]\]|\\?(.))(?:-(?:\[\.(.)\.\]|\\?(.)))?/gsu;

const CLASSES = new Map(
  Object.entries({
    alnum: '\\p{Alphabetic}\\p{Nd}',
    alpha: '\\p{Alphabetic}',
    ascii: '\\p{ASCII}',
    blank: '\\t\\p{Zs}',
    cntrl: '\\p{Cc}',
    digit: '0-9',
    graph: '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}',
    lower: '\\p{Lowercase}',
    print: '\\P{Cc}',
    punct: '\\p{P}\\p{S}',
    space: '\\p{White_Space}',
    upper: '\\p{Uppercase}',
    word: '\\p{Alphabetic}\\p{Nd}_',
    xdigit: '0-9A-Fa-f',
  }),
);

function requireFew(count: number): void {
  if (count > MOST_EXPANSIONS) throw new Error('its braces stand for more than a million names');
}

/** `1..9`, `01..10`, `a..f` or `0..20..5`. */
function sequenceOf(text: string): string[] | undefined {
  const match = SEQUENCE.exec(text);
  if (!match) return undefined;
  const [, first, last, firstLetter, lastLetter, increment] = match;
  const [from, to] = first
    ? [Number(first), Number(last)]
    : [firstLetter.charCodeAt(0), lastLetter.charCodeAt(0)];
  const step = Math.abs(Number(increment)) || 1;
  const length = Math.floor(Math.abs(to - from) / step) + 1;
  requireFew(length);
  const width = [first, last].some((end) => /^-?0\d/.test(end)) ? Math.max(first.length, last.length) : 0;
  return Array.from({ length }, (_, index) => {
    const value = from + Math.sign(to - from) * index * step;
    if (!first) return String.fromCharCode(value).replace(/[^a-z]/i, '\\$&');
    return value < 0 ? `-${String(-value).padStart(width - 1, '0')}` : String(value).padStart(width, '0');
  });
}

interface Braces {
  readonly start: number;
  readonly end: number;
  readonly choices: string[];
}

function bracesAt(pattern: string, start: number): Braces | undefined {
  const choices: string[] = [];
  for (let at = start + 1, from = at, depth = 0; at < pattern.length; at++) {
    const character = pattern[at];
    if (character === '\\') at++;
    else if (character === '{') depth++;
    else if (character === '}' && depth > 0) depth--;
    else if (depth === 0 && (character === ',' || character === '}')) {
      choices.push(pattern.slice(from, at));
      from = at + 1;
      if (character === ',') continue;
      const all = choices.length > 1 ? choices : sequenceOf(choices[0]);
      return all && { start, end: from, choices: all };
    }
  }
  return undefined;
}

/** The first braces that hold a list or a sequence. Any others are text. */
function firstBraces(pattern: string): Braces | undefined {
  for (let at = 0; at < pattern.length; at++) {
    const braces = pattern[at] === '{' ? bracesAt(pattern, at) : undefined;
    if (braces) return braces;
    if (pattern[at] === '\\') at++;
  }
  return undefined;
}

/** `a{b,c/d}` is `ab` and `ac/d`. */
export function expandBraces(pattern: string): string[] {
  const braces = firstBraces(pattern);
  if (!braces) return [pattern];
  const before = pattern.slice(0, braces.start);
  const choices = braces.choices.flatMap(expandBraces);
  const endings = expandBraces(pattern.slice(braces.end));
  requireFew(choices.length * endings.length);
  return choices.flatMap((choice) => endings.map((ending) => before + choice + ending));
}

/** Splits at each slash that is outside braces. */
export function componentsOf(pattern: string): string[] {
  const braces = firstBraces(pattern);
  if (!braces) return pattern.split('/');
  const before = pattern.slice(0, braces.start).split('/');
  const [next, ...after] = componentsOf(pattern.slice(braces.end));
  return [...before.slice(0, -1), before.at(-1) + pattern.slice(braces.start, braces.end) + next, ...after];
}

export const hasBraces = (pattern: string): boolean => firstBraces(pattern) !== undefined;

export const isGlob = (operand: string): boolean => /[*?[]/.test(operand) || hasBraces(operand);

const codeOf = (character: string): number => character.codePointAt(0) ?? 0;

/** No character of a glob reaches a regex as itself. */
const quoted = (character: string): string => `\\u{${codeOf(character).toString(16)}}`;

function bracketSource(items: string, isNegated: boolean): string {
  const sources = [...items.matchAll(BRACKET_ITEM)].map(([, name, named, plain, lastNamed, lastPlain]) => {
    if (name) return CLASSES.get(name) ?? '';
    const first = named ?? plain;
    const last = lastNamed ?? lastPlain ?? first;
    return codeOf(first) <= codeOf(last) ? `${quoted(first)}-${quoted(last)}` : '';
  });
  return `[${isNegated ? '^' : ''}${sources.join('')}]`;
}

/**
 * What one component, free of braces, stands for: a name, or a regex for names. Only with `dot` does a
 * wildcard match the dot that starts a hidden name.
 */
export function parseComponent(component: string, dot: boolean): string | RegExp {
  /** What stands before, between and after the stars. */
  const pieces = [''];
  let name: string | undefined = '';
  for (const [token, negation, items, character] of component.matchAll(TOKEN)) {
    const isText = items === undefined && token !== '*' && token !== '?';
    name = isText && name !== undefined ? name + character : undefined;
    if (token === '*') pieces.push('');
    else if (isText) pieces[pieces.length - 1] += quoted(character);
    else pieces[pieces.length - 1] += token === '?' ? '.' : bracketSource(items, negation !== '');
  }
  if (name !== undefined) return name;
  const [first, ...others] = pieces;
  // A middle piece takes its first match for good, so that many stars cost no more than two.
  const rest = others.map((piece, index) =>
    index === others.length - 1 ? `.*${piece}` : `(?=(.*?${piece}))(?:\\${index + 1})`,
  );
  const guard = dot || /^\\?\./.test(component) ? '' : '(?!\\.)';
  return new RegExp(`^${guard}${first}${rest.join('')}$`, 'su');
}
