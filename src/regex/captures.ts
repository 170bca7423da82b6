import type { ByteString } from '../text/bytes.js';
import type { Match } from './matcher.js';
import type { State } from './automaton/nfa.js';

/** Each group has three slots: its start, its end, and where its current round began. */
export const SLOTS = 3;
export const START = 0;
export const END = 1;
export const OPENED = 2;
export const UNSET = -1;

type GrowingMatch = [ByteString, ...(ByteString | undefined)[]] & { index: number; starts?: number[] };

/** An array with an index, as V8 gives. */
export function wholeMatch(text: ByteString, index: number): GrowingMatch {
  const match = [text] as GrowingMatch;
  match.index = index;
  return match;
}

export function matchWithGroups(
  subject: ByteString,
  start: number,
  end: number,
  groups: number,
  slots: Int32Array,
): Match {
  const match = wholeMatch(subject.slice(start, end), start);
  for (let slot = SLOTS; slot <= groups * SLOTS; slot += SLOTS) {
    const from = slots[slot + START];
    match.push(from === UNSET ? undefined : subject.slice(from, slots[slot + END]));
  }
  return match;
}

/** Notes that an `open` or `close` state was passed at `at`. */
export function record(slots: Int32Array, { op, group, optional }: State, at: number): void {
  const slot = group * SLOTS;
  if (op === 'open') slots[slot + OPENED] = at;
  else if (!optional || slots[slot + OPENED] < at || slots[slot + START] === UNSET) {
    slots[slot + START] = slots[slot + OPENED];
    slots[slot + END] = at;
  }
}
