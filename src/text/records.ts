/** The ways in which a record can end. `csv.ts` adds those of CSV, and the run-time that of a regex. */

import type { ByteString } from './bytes.js';
import { countLines } from './lines.js';
import type { Separator } from './rules.js';

/** The text that a search goes through, and where it leaves what it has found. */
export interface Search {
  readonly text: ByteString;
  /** No more text will follow. */
  readonly isComplete: boolean;
  /** More text can be had without waiting for somebody to write it. */
  readonly flows: boolean;
  /** Where the record starts. */
  start: number;
  /** Where its terminator starts and ends. */
  end: number;
  after: number;
}

/** Two numbers for each record of a text: where its terminator starts, and where the next record does. */
export type Bounds = readonly number[];

export interface RecordEnd {
  /** Tells whether it has found a terminator that more text cannot change. */
  find(search: Search): boolean;
  /** The terminator, where that is always the same byte. */
  readonly byte?: ByteString;
  /** Whether a piece of text is sure to end a record. */
  isIn?(piece: ByteString): boolean;
  /** What `boundsFrom` would find, where there is a faster way to it. */
  findAll?(text: ByteString, start: number): Bounds | undefined;
  /** Why the record at the start of a text can never end, and where the fault lies. */
  flawIn?(text: ByteString, isComplete: boolean): { at: number; problem: string; hint: string } | undefined;
  /** Where a record is not what stood in the input: what becomes of its text, and how such text ends. */
  readonly tidied?: { text(raw: ByteString): ByteString; readonly rule: RecordEnd };
}

const NEWLINE = 10;

export const searchIn = (text: ByteString, start = 0, isComplete = true, flows = true): Search => ({
  text,
  isComplete,
  flows,
  start,
  end: 0,
  after: 0,
});

export function found(search: Search, end: number, after: number): true {
  search.end = end;
  search.after = after;
  return true;
}

export function atCharacter(character: ByteString): RecordEnd {
  return {
    find(search) {
      const end = search.text.indexOf(character, search.start);
      return end >= 0 && found(search, end, end + character.length);
    },
    byte: character.length === 1 ? character : undefined,
    isIn: (piece) => piece.includes(character),
  };
}

export const AT_NEWLINE = atCharacter('\n');

export function afterNewlines(text: ByteString, at: number): number {
  while (at < text.length && text.charCodeAt(at) === NEWLINE) at++;
  return at;
}

export const AT_EMPTY_LINES: RecordEnd = {
  find(search) {
    const { text, isComplete } = search;
    search.start = afterNewlines(text, search.start);
    if (search.start === text.length) return false;
    let end = text.indexOf('\n', search.start);
    // V8 is slower to find two newlines than to stop at each.
    while (end >= 0 && end + 1 < text.length && text.charCodeAt(end + 1) !== NEWLINE)
      end = text.indexOf('\n', end + 1);
    const after = end < 0 ? end : afterNewlines(text, end);
    return end >= 0 && (after < text.length || isComplete) && found(search, end, after);
  },
};

export const AT_FILE_END: RecordEnd = {
  find: (search) => search.isComplete && found(search, search.text.length - 1, search.text.length),
};

/** Those of the records that have ended, counted from where the search starts. It uses the search up. */
export function boundsFrom(search: Search, rule: RecordEnd): Bounds {
  const { text, start } = search;
  const known = rule.findAll?.(text, start);
  if (known) return known;
  const bounds: number[] = [];
  for (; search.start < text.length && rule.find(search); search.start = search.after)
    bounds.push(search.end - start, search.after - start);
  return bounds;
}

// The rest works on the text of a block, or on whole records of it. Without a rule, its records are lines.

export function countRecords(text: ByteString, separator: Separator, rule?: RecordEnd, from = 0): number {
  return rule ? boundsFrom(searchIn(text, from), rule).length / 2 : countLines(text, separator, from);
}

/** Where the record after the one at `start` starts. */
export function afterRecord(
  text: ByteString,
  separator: Separator,
  rule: RecordEnd | undefined,
  start: number,
): number {
  if (!rule) return text.indexOf(separator, start) + 1;
  const search = searchIn(text, start);
  return rule.find(search) ? search.after : text.length;
}

export function recordsIn(text: ByteString, rule: RecordEnd): ByteString[] {
  const bounds = boundsFrom(searchIn(text), rule);
  return Array.from({ length: bounds.length / 2 }, (_, index) =>
    text.slice(bounds[2 * index - 1] ?? 0, bounds[2 * index]),
  );
}
