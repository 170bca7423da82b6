/** Characters of several bytes, as they lie in memory. The rules are those of `text/bytes.ts`. */

import { type CharSet, LAST_ASCII, STRAY } from '../regex/char-set.js';

const isFollower = (byte: number): boolean => (byte & 0xc0) === 0x80;

export function lengthAt(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 1;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (at + length > end || bytes[at + 1] < lowest || bytes[at + 1] > highest) return 1;
  return (length < 3 || isFollower(bytes[at + 2])) && (length < 4 || isFollower(bytes[at + 3])) ? length : 1;
}

/** The start of the character that ends at `end`. */
export function startBefore(bytes: Uint8Array, start: number, end: number): number {
  let at = end - 1;
  while (at > start && at > end - 4 && isFollower(bytes[at])) at--;
  return at + lengthAt(bytes, at, end) === end ? at : end - 1;
}

export function isAscii(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] > LAST_ASCII) return false;
  return true;
}

const [UNKNOWN, MEMBER, OTHER] = [0, 1, 2];

/** Takes a character that is not ASCII: gives its end if it is in the set, and else -1. */
export function wideStep(bytes: Uint8Array, set: CharSet): (at: number, end: number) => number {
  // Asking a Unicode class is slow.
  let known: Uint8Array | undefined;
  return (at, end) => {
    const length = lengthAt(bytes, at, end);
    let code = length === 1 ? STRAY + bytes[at] : bytes[at] & (0x7f >> length);
    for (let next = 1; next < length; next++) code = (code << 6) | (bytes[at + next] & 0x3f);
    known ??= new Uint8Array(0x10000);
    if (code >= known.length) return set.has(code) ? at + length : -1;
    if (known[code] === UNKNOWN) known[code] = set.has(code) ? MEMBER : OTHER;
    return known[code] === MEMBER ? at + length : -1;
  };
}

/** A 1 for each byte that may be, or be part of, a member. */
export function byteTableOf(set: CharSet, utf8: boolean): Uint8Array {
  const table = new Uint8Array(256);
  for (const [first, last] of set.ranges) table.fill(1, first, Math.min(last, utf8 ? LAST_ASCII : 255) + 1);
  return utf8 && !set.isAscii ? table.fill(1, LAST_ASCII + 1) : table;
}
