/** The content of the pattern space or the hold space: text, and the endings that its lines had in the input. */

import type { Block } from '../text/block.js';
import type { ByteString } from '../text/bytes.js';
import { countLines } from '../text/lines.js';
import { extend, flatten, LARGE_PART } from '../text/rope.js';
import { type Ending, ENDING_CODES as CODES, endingOfCode, type Separator } from '../text/rules.js';

export interface Space {
  /** Its lines are parted by the separator, whatever they ended with. */
  readonly text: ByteString;
  /** That of its last line. */
  readonly ending: Ending;
  /** False for text that came from a last line without a newline. */
  readonly terminated: boolean;
  /** A code for the ending of each other line; empty if they all end like the last. */
  readonly innerEndings: string;
  /** A long text may also be known in the parts that it was joined from. Reading those spares V8 a copy of the whole. */
  readonly parts?: Parts;
}

/** Texts with a separator between them, the last one first. */
export interface Parts {
  readonly text: ByteString;
  readonly before?: Parts;
}

/** Only so many codes are checked for being all alike, since that is done at each change. */
const MOST_COMPARED = 64;
/** From this length on, a text has room for so many slices of the input that their blocks add up. */
const MANY_PARTS = 1024;
const KEPT_IN_PARTS = 1024 * 1024;

export function makeSpace(text: ByteString, ending: Ending, terminated = true, codes = ''): Space {
  const isUniform =
    codes === '' || (codes.length <= MOST_COMPARED && codes === CODES[ending].repeat(codes.length));
  return { text, ending, terminated, innerEndings: isUniform ? '' : codes };
}

const codesOf = ({ text, ending, innerEndings }: Space): string =>
  innerEndings || CODES[ending].repeat(countLines(text, '\n'));

export function joinSpaces(first: Space, second: Space, separator: Separator): Space {
  const [head, tail] = [first.text, second.text];
  let text: ByteString;
  const staysAsItIs =
    Math.max(head.length, tail.length) < MANY_PARTS || Math.min(head.length, tail.length) >= LARGE_PART;
  if (staysAsItIs) text = head + separator + tail;
  else if (head.length < tail.length) text = extend(flatten(head + separator), tail);
  else text = extend(head, flatten(separator + tail));
  const isUniform = first.ending === second.ending && first.innerEndings === '' && second.innerEndings === '';
  const codes = isUniform ? '' : extend(codesOf(first), CODES[first.ending] + codesOf(second));
  const space = makeSpace(text, second.ending, second.terminated, codes);
  if (head.length < KEPT_IN_PARTS) return space;
  // Many small parts are not worth keeping.
  const { parts } = first;
  const latest = [tail, parts?.text, parts?.before?.text];
  if (!latest.some((part) => part && part.length >= LARGE_PART)) return space;
  return { ...space, parts: { text: tail, before: parts ?? { text: head } } };
}

/** The text of a block up to the separator at `end`, which only empty lines may follow. */
export function spaceOfRecord({ text, ending, endings, unterminated }: Block, end = text.length - 1): Space {
  if (!endings) return makeSpace(text.slice(0, end), ending, !unterminated);
  const inner = endings.length - (text.length - end);
  return makeSpace(text.slice(0, end), endingOfCode(endings[inner]), !unterminated, endings.slice(0, inner));
}

/** The lines before the separator at `end`, which is all of them if that is -1. */
export function linesBefore(space: Space, end: number): Space {
  if (end < 0) return space;
  const text = space.text.slice(0, end);
  if (!space.innerEndings) return makeSpace(text, space.ending);
  const inner = countLines(text, '\n');
  return makeSpace(text, endingOfCode(space.innerEndings[inner]), true, space.innerEndings.slice(0, inner));
}

export function linesAfter({ text, ending, terminated, innerEndings }: Space, end: number): Space {
  const codes = innerEndings && innerEndings.slice(countLines(text.slice(0, end), '\n') + 1);
  return makeSpace(text.slice(end + 1), ending, terminated, codes);
}

/** Empty lines, from the codes of their endings. There is at least one. */
export const emptyLines = (codes: string): Space =>
  makeSpace('\n'.repeat(codes.length - 1), endingOfCode(codes.slice(-1)), true, codes.slice(0, -1));

/** Each line but the last, with its separator and its ending. Returns the last. */
export function visitInnerLines(space: Space, visit: (line: ByteString, ending: Ending) => void): ByteString {
  let start = 0;
  for (const code of space.innerEndings)
    visit(space.text.slice(start, (start = space.text.indexOf('\n', start) + 1)), endingOfCode(code));
  return space.text.slice(start);
}

/** Follows the replacements in a space whose lines end in several ways, so that each line keeps its own ending. */
export class EndingTracker {
  private codes = '';
  /** How far the old text, and its codes, have been accounted for. */
  private offset = 0;
  private used = 0;

  constructor(private readonly space: Space) {}

  /** Replacements come from left to right. */
  replace(from: number, to: number, replacement: ByteString): void {
    const { text, innerEndings, ending } = this.space;
    const old = text.slice(from, to);
    const kept = this.take(countLines(text.slice(this.offset, from), '\n'));
    const replaced = this.take(countLines(old, '\n'));
    const next = innerEndings.charAt(this.used) || CODES[ending];
    this.codes = extend(this.codes, kept + align(old, replaced + next, replacement));
    this.offset = to;
  }

  finish(text: ByteString): Space {
    const { ending, terminated, innerEndings } = this.space;
    return makeSpace(text, ending, terminated, this.codes + innerEndings.slice(this.used));
  }

  private take(count: number): string {
    return this.space.innerEndings.slice(this.used, (this.used += count));
  }
}

/**
 * The codes for a text that takes the place of `old`, whose own are followed by that of the line where it ends.
 * Lines at the start and the end that are unchanged keep theirs, and the others take what is left, in order.
 */
function align(old: ByteString, codes: string, text: ByteString): string {
  const count = countLines(text, '\n');
  if (count === 0) return '';
  const shorter = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === text[head]) head++;
  while (head + tail < shorter && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++;
  const after = countLines(old.slice(old.length - tail), '\n');
  const firstAfter = codes.length - 1 - after;
  const wanted = count - after;
  return (
    codes.slice(0, Math.min(wanted, firstAfter)).padEnd(wanted, codes[firstAfter]) +
    codes.slice(firstAfter, -1)
  );
}

/** The space with other text in it. */
export function withText(space: Space, text: ByteString): Space {
  if (space.innerEndings === '') return makeSpace(text, space.ending, space.terminated);
  const tracker = new EndingTracker(space);
  tracker.replace(0, space.text.length, text);
  return tracker.finish(text);
}

/** The space with `change` applied to its text, which must treat each character by itself. */
export function translated(space: Space, change: (text: ByteString) => ByteString): Space {
  if (space.innerEndings === '') return withText(space, change(space.text));
  const tracker = new EndingTracker(space);
  let offset = 0;
  for (const part of space.text.split(/(\n)/)) tracker.replace(offset, (offset += part.length), change(part));
  return tracker.finish(change(space.text));
}
