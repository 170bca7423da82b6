import type { ByteString } from '../../text/bytes.js';
import { extend } from '../../text/rope.js';

const NAMED = new Map([
  ['\\', '\\\\'],
  ['\x07', '\\a'],
  ['\b', '\\b'],
  ['\f', '\\f'],
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
  ['\v', '\\v'],
]);

function spell(byte: ByteString): string {
  if (byte >= ' ' && byte <= '~' && byte !== '\\') return byte;
  return NAMED.get(byte) ?? `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
}

/** The unambiguous form that `l` prints, in lines of at most `width` characters; 0 never wraps. */
export function listing(text: ByteString, width: number, separator: string): string {
  let result = '';
  let row = '';
  for (const byte of text) {
    const spelled = spell(byte);
    if (width > 0 && row.length + spelled.length >= width) {
      result = extend(result, `${row}\\${separator}`);
      row = '';
    }
    row = extend(row, spelled);
  }
  return `${result}${row}$`;
}
