import type { ByteString } from './bytes.js';
import { extend } from './rope.js';

const NAMED: Record<number, string> = {
  92: '\\\\',
  7: '\\a',
  8: '\\b',
  9: '\\t',
  10: '\\n',
  11: '\\v',
  12: '\\f',
  13: '\\r',
};

/** The unambiguous form that `l` prints, in rows of at most `width` characters; 0 never wraps. */
export function listing(text: ByteString, width: number, separator: string): string {
  let result = '';
  let [column, copied] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const isPlain = code >= 32 && code <= 126 && code !== 92;
    const escape = isPlain ? '' : (NAMED[code] ?? `\\${code.toString(8).padStart(3, '0')}`);
    const length = isPlain ? 1 : escape.length;
    const wraps = width > 0 && column + length >= width;
    column = (wraps ? 0 : column) + length;
    if (isPlain && !wraps) continue;
    result = extend(result, text.slice(copied, at) + (wraps ? `\\${separator}` : '') + escape);
    copied = isPlain ? at : at + 1;
  }
  return `${result}${text.slice(copied)}$`;
}
