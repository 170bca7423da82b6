import type { ByteString } from './bytes.js';

const [PLUS, MINUS, POINT, ZERO] = [0x2b, 0x2d, 0x2e, 0x30];

/** So many digits make a whole number that a double holds exactly, and dividing that rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

const DECIMAL = /^[ \t-\r]*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)[ \t-\r]*/i;
const NOT_FINITE = /^[ \t-\r]*([-+])(?:(inf)|nan)[ \t-\r]*$/i;

export const isSpace = (code: number): boolean => code === 0x20 || (code >= 0x09 && code <= 0x0d);

function readUnusual(text: ByteString, whole: boolean): number | undefined {
  const decimal = DECIMAL.exec(text);
  if (decimal) return whole && decimal[0].length < text.length ? undefined : Number(decimal[1]);
  const notFinite = NOT_FINITE.exec(text);
  if (!notFinite) return undefined;
  return !notFinite[2] ? NaN : notFinite[1] === '-' ? -Infinity : Infinity;
}

/**
 * The number at the start of a stretch of text, if there is one. With `whole`, nothing but spaces may
 * follow it. Plain decimals are read in place.
 */
export function readNumber(text: ByteString, start: number, end: number, whole: boolean): number | undefined {
  if (start === end) return undefined;
  const first = text.charCodeAt(start);
  const from = first === MINUS || first === PLUS ? start + 1 : start;
  let value = 0;
  let point = -1;
  let at = from;
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) value = value * 10 + (code - ZERO);
    else if (code === POINT && point < 0) point = at;
    else if (at === start ? isSpace(code) : mayContinue(code))
      return readUnusual(text.slice(start, end), whole);
    else break;
  }
  const digits = at - from - (point < 0 ? 0 : 1);
  if (digits === 0 || (whole && at < end)) return undefined;
  if (digits > EXACT_DIGITS) return Number(text.slice(start, at));
  if (point >= 0) value /= POWERS_OF_TEN[at - point - 1];
  return first === MINUS ? -value : value;
}

/** A space, or a letter that starts an exponent, `inf` or `nan`. */
function mayContinue(code: number): boolean {
  const lower = code | 0x20;
  return lower === 0x65 || lower === 0x69 || lower === 0x6e || isSpace(code);
}

export const textToNumber = (text: ByteString): number => readNumber(text, 0, text.length, false) ?? 0;

/** The value of text that looks like a number and nothing else. */
export const numericValue = (text: ByteString): number | undefined => readNumber(text, 0, text.length, true);
