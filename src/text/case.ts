import { type ByteString, isAscii, toBytes, toText } from './bytes.js';

/** As in the C library, a character changes on its own and into one character: `ß` stays. */
function changeCase(bytes: ByteString, utf8: boolean, change: (text: string) => string): ByteString {
  if (isAscii(bytes)) return change(bytes);
  if (!utf8) return bytes.replace(/[a-z]+/gi, change);
  let text = '';
  for (const character of toText(bytes)) {
    const changed = change(character);
    text += changed.length === character.length ? changed : character === 'İ' ? 'i' : character;
  }
  return toBytes(text);
}

const upper = (text: string): string => text.toUpperCase();
const lower = (text: string): string => text.toLowerCase();

export const upperCase = (bytes: ByteString, utf8: boolean): ByteString => changeCase(bytes, utf8, upper);
export const lowerCase = (bytes: ByteString, utf8: boolean): ByteString => changeCase(bytes, utf8, lower);
