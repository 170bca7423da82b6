import { bracketEnd } from '../../../grammar/brackets.js';
import {
  awkByteEscape,
  controlOf,
  type Escape,
  replaceEscapes,
  sedByteEscape,
} from '../../../grammar/escapes.js';
import { Failure } from '../../failure.js';
import type { ByteString } from '../../text/bytes.js';

/** The grammar spells a byte above 127 as a surrogate; a pattern holds the byte itself. */
const asByte = ([text, end]: Escape): Escape => [String.fromCharCode(text.charCodeAt(0) & 0xff), end];

const isByte = (code: number): boolean => code <= 0xff;

function readControl(source: ByteString, at: number): Escape {
  const code = source.charCodeAt(at + 2);
  if (!isByte(code)) return ['\\', at + 2];
  const isEscaped = source[at + 2] === '\\';
  if (isEscaped && source[at + 3] !== '\\') {
    throw new Failure('REGEX', 'an escape cannot follow \\c', { hint: 'control-backslash is \\c\\\\' });
  }
  return [String.fromCharCode(controlOf(code)), isEscaped ? at + 4 : at + 3];
}

/** An escape that names no byte loses its backslash before a `plain` character, and is otherwise the parser's. */
function otherEscape(source: ByteString, at: number, plain: string): Escape {
  return [source.slice(plain.includes(source[at + 1]) ? at + 1 : at, at + 2), at + 2];
}

function readSedEscape(source: ByteString, at: number): Escape {
  if (source[at + 1] === 'c') return readControl(source, at);
  const byte = sedByteEscape(source, at);
  return byte ? asByte(byte) : otherEscape(source, at, 'dox\n');
}

/** Replaces escapes by their bytes. That comes before parsing, so `\x2a` is an operator, as `*` is. */
export function resolveSedEscapes(source: ByteString, inBracketsToo: boolean): ByteString {
  if (inBracketsToo) return replaceEscapes(source, (at) => readSedEscape(source, at));
  let result = '';
  for (let at = 0; at < source.length;) {
    // For this purpose alone, GNU sed lets a leading `]` close the bracket.
    const plainEnd = source[at] === '[' ? (bracketEnd(source, at + 1, false) ?? source.length) : at + 1;
    const [text, end] =
      source[at] === '\\' ? readSedEscape(source, at) : [source.slice(at, plainEnd), plainEnd];
    result += text;
    at = end;
  }
  return result;
}

/** In awk `\b` is a backspace, `\y` is the word boundary, and digits are octal. */
export function resolveAwkEscapes(source: ByteString): ByteString {
  return replaceEscapes(source, (at) => {
    const byte = awkByteEscape(source, at);
    return byte ? asByte(byte) : otherEscape(source, at, '89\n');
  });
}
