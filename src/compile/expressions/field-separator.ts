import { type ByteString, characterLength, toBytes } from '../../text/bytes.js';

const ESCAPE_LETTERS = 'abfnrtv\\"/';
const ESCAPED = '\x07\b\f\n\r\t\v\\"/';

/**
 * Resolves the escapes of `-F` as those of a string. Any other is left for the regex, except where it is
 * all there is: `\|` is the one character `|`.
 */
export function resolveFieldSeparator(option: string): ByteString {
  if (/^\\\W$/.test(option)) return toBytes(option.slice(1));
  return toBytes(option).replace(
    /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|(.))/g,
    (whole, octal: string | undefined, hex: string | undefined, letter: string) => {
      if (octal) return String.fromCharCode(parseInt(octal, 8) & 0xff);
      if (hex) return String.fromCharCode(parseInt(hex, 16));
      return ESCAPED[ESCAPE_LETTERS.indexOf(letter)] ?? whole;
    },
  );
}

/** A separator of more than one character is a regex. */
export function isRegexSeparator(separator: ByteString, utf8: boolean): boolean {
  return separator.length > (utf8 ? characterLength(separator, 0) : 1);
}
