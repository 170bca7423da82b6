import type { ByteString } from './bytes.js';

const ANYTHING = /^/;
const SMALL = 64 * 1024;
/** Beside so many bytes, what V8 needs for a part of a concatenation is nothing. */
export const LARGE_PART = 4096;

/** Makes V8 copy a concatenation into one piece, so that it lets go of the parts. */
export function flatten(text: ByteString): ByteString {
  ANYTHING.test(text);
  return text;
}

/**
 * Concatenates. Millions of small parts take many times their size, so the result is flattened each time
 * it has grown by about an eighth, which keeps the total cost linear.
 */
export function extend(text: ByteString, more: ByteString): ByteString {
  const joined = text + more;
  if (joined.length < SMALL || Math.min(text.length, more.length) >= LARGE_PART) return joined;
  const shift = 28 - Math.clz32(joined.length);
  return joined.length >> shift === Math.max(text.length, more.length) >> shift ? joined : flatten(joined);
}

/** V8 copies a shorter slice by itself. */
export const SHORTEST_SLICE = 13;
/** A longer text is a fair share of any block of input that it holds on to. */
const LONGEST_COPY = 4096;

/** A copy of text that may be a slice, which would keep its whole block of input alive. */
export function detach(text: string): string {
  if (text.length < SHORTEST_SLICE || text.length > LONGEST_COPY) return text;
  return [text[0], text.slice(1)].join('');
}
