import { type ByteString, isAscii, toBytes, toText } from './bytes.js';

/** As in the C library, a character changes on its own and into one character: `ß` stays. */
function changeCase(bytes: ByteString, utf8: boolean, change: (text: string) => string): ByteString {
  if (isAscii(bytes)) return change(bytes);
  if (!utf8) return bytes.replace(/[a-z]+/gi, change);
  const original = toText(bytes);
  const atOnce = change(original);
  // Sigma is the one letter whose small form depends on its neighbours.
  if (atOnce.length === original.length && !original.includes('Σ')) return toBytes(atOnce);
  let text = '';
  for (const character of original) {
    const changed = change(character);
    text += changed.length === character.length ? changed : character === 'İ' ? 'i' : character;
  }
  return toBytes(text);
}

const upper = (text: string): string => text.toUpperCase();
const lower = (text: string): string => text.toLowerCase();

export const upperCase = (bytes: ByteString, utf8: boolean): ByteString => changeCase(bytes, utf8, upper);
export const lowerCase = (bytes: ByteString, utf8: boolean): ByteString => changeCase(bytes, utf8, lower);
