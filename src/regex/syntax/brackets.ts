import { opensName } from '../../../grammar/brackets.js';
import { Failure } from '../../failure.js';
import { characterLength, toText } from '../../text/bytes.js';
import { CharSet, type Range, STRAY } from '../char-set.js';
import { classNames, namedClass } from '../classes.js';
import { anyCase, upper } from '../folding.js';
import { decode, encode } from '../utf8.js';
import { type Reader, VALUE } from './reader.js';

/** One character, which may be the end of a range; or members that may not. */
type Element = number | number[] | CharSet;

const unclosed = (): Failure =>
  new Failure('REGEX', 'a [ in the regex is never closed', { hint: 'a plain bracket is written \\[' });

const shown = (text: string): string => toText(text.replaceAll(VALUE, '${}'));

/** Reads a bracket expression, from after its `[`. */
export function readBrackets(reader: Reader): { members: CharSet; negated: boolean } {
  const { ignoreCase, utf8 } = reader.options;
  const fold = (code: number): number => (ignoreCase ? upper(code, utf8) : code);
  const negated = reader.skip('^');
  const start = reader.at;
  const ranges: Range[] = [];
  const classes: CharSet[] = [];
  let plain = true;

  while (reader.at === start || !reader.skip(']')) {
    if (reader.at > start && startsRange(reader)) {
      throw new Failure('REGEX', 'a - in brackets must be first, last or inside a range');
    }
    plain &&= !opensName(reader.text, reader.at) && !reader.sees(VALUE);
    const element = readElement(reader);
    if (element instanceof CharSet) classes.push(element);
    else if (startsRange(reader)) {
      reader.at++;
      ranges.push(rangeOf(element, readElement(reader), fold, utf8));
      plain = false;
    } else {
      for (const code of [element].flat()) if (code < STRAY) ranges.push([fold(code), fold(code)]);
    }
  }
  if (plain) refuseBareClass(reader, reader.text.slice(start, reader.at - 1));
  const listed = CharSet.of(ranges);
  return { members: CharSet.union([ignoreCase ? anyCase(listed, utf8) : listed, ...classes]), negated };
}

const startsRange = (reader: Reader): boolean =>
  reader.sees('-') && !reader.sees('-]') && reader.peek(1) !== '';

function readElement(reader: Reader): Element {
  if (reader.atEnd) throw unclosed();
  if (opensName(reader.text, reader.at)) return readName(reader);
  if (reader.options.dialect === 'awk' && reader.skip('\\') && reader.atEnd) throw unclosed();
  return reader.sees(VALUE) ? reader.value() : reader.character();
}

function readName(reader: Reader): Element {
  const { ignoreCase, utf8 } = reader.options;
  const mark = reader.peek(1);
  const end = reader.text.indexOf(`${mark}]`, reader.at + 2);
  if (end < 0) throw unclosed();
  const name = reader.text.slice(reader.at + 2, end);
  reader.at = end + 2;
  if (mark === ':') {
    const set = namedClass(ignoreCase && (name === 'upper' || name === 'lower') ? 'alpha' : name, utf8);
    if (set) return set;
    throw new Failure('REGEX', `unknown character class [:${shown(name)}:]`, {
      hint: `the classes are ${classNames().join(', ')}`,
    });
  }
  if (name === VALUE || name.length !== (utf8 ? characterLength(name, 0) : 1)) {
    throw new Failure('REGEX', `[${mark}${shown(name)}${mark}] must name one character`);
  }
  const code = utf8 ? decode(name, 0, name.length) : name.charCodeAt(0);
  return mark === '.' ? code : CharSet.of(caseRanges(code, reader));
}

function caseRanges(code: number, { options: { ignoreCase, utf8 } }: Reader): readonly Range[] {
  return ignoreCase ? anyCase(CharSet.single(upper(code, utf8)), utf8).ranges : [[code, code]];
}

function rangeOf(from: Element, to: Element, fold: (code: number) => number, utf8: boolean): Range {
  const [first, last] = [from, to].map((end) => {
    const code = Array.isArray(end) && end.length === 1 ? end[0] : end;
    if (typeof code !== 'number') throw new Failure('REGEX', 'each end of a range must be one character');
    // The C library reads a stray byte here as the code point of the same number.
    return code >= STRAY ? code - STRAY : fold(code);
  });
  if (first <= last) return [first, last];
  const [low, high] = [first, last].map((code) => toText(utf8 ? encode(code) : String.fromCharCode(code)));
  throw new Failure('REGEX', `the range ${low}-${high} runs backwards`, {
    hint: 'a plain - goes first or last in the brackets',
  });
}

function refuseBareClass({ options }: Reader, inside: string): void {
  if (options.posix === 'correct' || options.dialect === 'awk' || !/^:+[^:].*:$/s.test(inside)) return;
  throw new Failure('REGEX', `the class [${shown(inside)}] is outside brackets`, {
    hint: `write [[${shown(inside)}]]`,
  });
}
