import { type ByteString, characterLength, LONGEST_CHARACTER } from '../text/bytes.js';
import { type CharSet, LAST_ASCII, type Range, STRAY } from './char-set.js';

/** The code points that take two, three and four bytes, less the surrogates. */
const MULTIBYTE_SPANS: readonly Range[] = [
  [0x80, 0x7ff],
  [0x800, 0xd7ff],
  [0xe000, 0xffff],
  [0x10000, 0x10ffff],
];

/** The code of the character of `length` bytes at `at`. */
export function decode(bytes: ByteString, at: number, length: number): number {
  const lead = bytes.charCodeAt(at);
  if (length === 1) return lead <= LAST_ASCII ? lead : STRAY + lead;
  let code = lead & (0x7f >> length);
  for (let next = 1; next < length; next++) code = (code << 6) | (bytes.charCodeAt(at + next) & 0x3f);
  return code;
}

export function encode(code: number): ByteString {
  if (code <= LAST_ASCII || code >= STRAY) return String.fromCharCode(code & 0xff);
  const followers = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  let bytes = String.fromCharCode(((0xff80 >> followers) & 0xff) | (code >> (6 * followers)));
  for (let left = followers - 1; left >= 0; left--) {
    bytes += String.fromCharCode(0x80 | ((code >> (6 * left)) & 0x3f));
  }
  return bytes;
}

/** Whether `at` lies between two bytes of one character. */
export function isInsideCharacter(bytes: ByteString, at: number): boolean {
  for (let back = 0; back < LONGEST_CHARACTER && back <= at; back++) {
    if ((bytes.charCodeAt(at - back) & 0xc0) !== 0x80)
      return back > 0 && characterLength(bytes, at - back) > back;
  }
  return false;
}

/** The multibyte members of a set, as sequences of byte ranges. */
export function byteSequences(set: CharSet): Range[][] {
  return MULTIBYTE_SPANS.flatMap((span) => set.between(...span).ranges.flatMap(splitByBytes));
}

/** Cuts a range until each byte of its characters varies independently of the others. */
function splitByBytes([first, last]: Range): Range[][] {
  const [low, high] = [encode(first), encode(last)];
  for (let followers = 1; followers < low.length; followers++) {
    const mask = (1 << (6 * followers)) - 1;
    if ((first | mask) === (last | mask)) break;
    const cut = (first & mask) !== 0 ? (first | mask) + 1 : (last & mask) !== mask ? last & ~mask : 0;
    if (cut) return [...splitByBytes([first, cut - 1]), ...splitByBytes([cut, last])];
  }
  return [Array.from(low, (_, at): Range => [low.charCodeAt(at), high.charCodeAt(at)])];
}
