import type { ByteString } from './bytes.js';

const ANYTHING = /^/;
const SMALL = 64 * 1024;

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
  if (joined.length < SMALL) return joined;
  const shift = 28 - Math.clz32(joined.length);
  return joined.length >> shift === Math.max(text.length, more.length) >> shift ? joined : flatten(joined);
}

/** From this length on, a text has room for so many slices that their blocks add up. */
const MANY_PARTS = 1024;

/** A concatenation that is about to become part of `whole`, copied if it would keep a block of input alive for long. */
export function partOf(whole: ByteString, part: ByteString): ByteString {
  return whole.length < MANY_PARTS ? part : flatten(part);
}
