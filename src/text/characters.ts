import { type ByteString, characterLength, isAscii, lengthBefore } from './bytes.js';

/** Below this, stepping through text is quicker than asking whether it is all ASCII. */
const SHORT = 16;

/** How many characters a text has. */
export function countCharacters(text: ByteString, utf8: boolean): number {
  if (!utf8 || (text.length > SHORT && isAscii(text))) return text.length;
  let count = 0;
  for (let at = 0; at < text.length; at += characterLength(text, at)) count++;
  return count;
}

/** The offset that lies `count` characters after `from`, or the end of the text. */
export function skipCharacters(text: ByteString, from: number, count: number, utf8: boolean): number {
  if (count >= text.length - from) return text.length;
  if (!utf8 || (count > SHORT && isAscii(text.slice(from, from + count)))) return from + count;
  let at = from;
  for (let left = count; left > 0 && at < text.length; left--) at += characterLength(text, at);
  return at;
}

/** The position, in characters from 1, of a byte offset. */
export const positionOf = (text: ByteString, offset: number, utf8: boolean): number =>
  (utf8 ? countCharacters(text.slice(0, offset), utf8) : offset) + 1;

/** The offset after the character at `at`. */
export const nextCharacter = (text: ByteString, at: number, utf8: boolean): number =>
  at + (utf8 ? characterLength(text, at) : 1);

/**
 * Gives the offset after the first `count` characters of a text. It goes on from its last answer, so that a
 * loop over the characters of a long line takes linear time.
 */
export function characterSeeker(utf8: boolean): (text: ByteString, count: number) => number {
  let last: ByteString = '';
  let passed = 0;
  let offset = 0;
  return (text, count) => {
    if (count <= SHORT || !utf8) return skipCharacters(text, 0, count, utf8);
    if (text !== last || count < passed - count) passed = offset = 0;
    last = text;
    for (; passed > count; passed--) offset -= lengthBefore(text, offset);
    const next = skipCharacters(text, offset, count - passed, utf8);
    // At the end, fewer characters may have been passed than were asked for.
    if (next < text.length) [passed, offset] = [count, next];
    return next;
  };
}
