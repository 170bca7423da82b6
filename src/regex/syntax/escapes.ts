import { Failure } from '../../failure.js';
import type { ByteString } from '../../text/bytes.js';

const CONTROLS = new Map([
  ['a', '\x07'],
  ['f', '\f'],
  ['n', '\n'],
  ['\n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['v', '\v'],
]);

const SED_ESCAPE = /\\(?:d(\d{1,3})|o([0-7]{1,3})|x([\da-fA-F]{1,2})|c(\\?[\0-\xff]?)|[^])/g;
const AWK_ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|[^])/g;
/** A bracket expression, which may be left open; or an escape outside one. */
const BRACKETS_OR_ESCAPE = /\[(?:\[([:.=])[^]*?\1\]|[^\]])*\]?|(?:\\c\\?[^]?|\\[^]|[^[\\])[\da-fA-F]*/g;

const byte = (digits: string, base: number): ByteString => String.fromCharCode(parseInt(digits, base) & 0xff);

function control(argument: string): ByteString {
  if (argument === '') return '\\';
  if (argument[0] === '\\' && argument !== '\\\\') {
    throw new Failure('REGEX', 'an escape cannot follow \\c', { hint: 'control-backslash is \\c\\\\' });
  }
  const code = argument.charCodeAt(0);
  return String.fromCharCode((code >= 0x61 && code <= 0x7a ? code - 0x20 : code) ^ 0x40);
}

function resolveAll(source: ByteString): ByteString {
  return source.replace(
    SED_ESCAPE,
    (escape, decimal?: string, octal?: string, hex?: string, key?: string) => {
      if (decimal) return byte(decimal, 10);
      if (octal) return byte(octal, 8);
      if (hex) return byte(hex, 16);
      if (key !== undefined) return control(key);
      return CONTROLS.get(escape[1]) ?? ('dox'.includes(escape[1]) ? escape[1] : escape);
    },
  );
}

/** Replaces escapes by their bytes. That comes before parsing, so `\x2a` is an operator, as `*` is. */
export function resolveSedEscapes(source: ByteString, inBracketsToo: boolean): ByteString {
  if (inBracketsToo) return resolveAll(source);
  return source.replace(BRACKETS_OR_ESCAPE, (part) => (part[0] === '[' ? part : resolveAll(part)));
}

/** In awk `\b` is a backspace, `\y` is the word boundary, and digits are octal. */
export function resolveAwkEscapes(source: ByteString): ByteString {
  return source.replace(AWK_ESCAPE, (escape, octal?: string, hex?: string) => {
    if (octal) return byte(octal, 8);
    if (hex) return byte(hex, 16);
    if (escape === '\\8' || escape === '\\9') return escape[1];
    return escape === '\\b' ? '\b' : (CONTROLS.get(escape[1]) ?? escape);
  });
}
