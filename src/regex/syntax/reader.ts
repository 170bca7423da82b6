import { bracketEnd } from '../../../grammar/brackets.js';
import {
  awkByteEscape,
  controlOf,
  type Escape,
  replaceEscapes,
  sedByteEscape,
} from '../../../grammar/escapes.js';
import { Failure } from '../../failure.js';
import { type ByteString, characterLength } from '../../text/bytes.js';
import type { PatternOptions, PatternPiece } from '../matcher.js';
import { decode } from '../utf8.js';

/** What `peek` gives in place of a value. It is no byte, so no syntax can be mistaken for it. */
export const VALUE = '\u0100';

/** A cursor over a pattern whose character escapes have been resolved. */
export class Reader {
  at = 0;
  readonly text: string;
  private readonly values: ByteString[] = [];
  private valuesTaken = 0;

  constructor(
    pieces: readonly PatternPiece[],
    readonly options: PatternOptions,
  ) {
    let text = '';
    for (const piece of pieces) {
      if ('literal' in piece) this.values.push(piece.literal);
      text += 'literal' in piece ? VALUE : piece.syntax;
    }
    if (!text.includes('\\')) this.text = text;
    else if (options.dialect === 'perl') this.text = resolveQuotes(text);
    else if (options.dialect === 'awk') this.text = resolveAwkEscapes(text);
    else this.text = resolveSedEscapes(text, options.posix === 'extended');
  }

  get atEnd(): boolean {
    return this.at >= this.text.length;
  }

  /** The byte that far ahead, or the empty string. */
  peek(ahead = 0): string {
    return this.text.charAt(this.at + ahead);
  }

  sees(syntax: string, ahead = 0): boolean {
    return this.text.startsWith(syntax, this.at + ahead);
  }

  skip(syntax: string): boolean {
    if (!this.sees(syntax)) return false;
    this.at += syntax.length;
    return true;
  }

  /** Takes one character and gives its code. */
  character(): number {
    if (!this.options.utf8) return this.text.charCodeAt(this.at++);
    const length = characterLength(this.text, this.at);
    this.at += length;
    return decode(this.text, this.at - length, length);
  }

  /** Takes a value and gives the codes of its characters. */
  value(): number[] {
    this.at++;
    const bytes = this.values[this.valuesTaken++];
    const codes: number[] = [];
    for (let at = 0, length = 1; at < bytes.length; at += length) {
      if (this.options.utf8) length = characterLength(bytes, at);
      codes.push(this.options.utf8 ? decode(bytes, at, length) : bytes.charCodeAt(at));
    }
    return codes;
  }
}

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
function resolveSedEscapes(source: ByteString, inBracketsToo: boolean): ByteString {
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

/** As in Perl, `\Q…\E` becomes escaped text before the regex is parsed. */
function resolveQuotes(source: ByteString): ByteString {
  let depth = 0;
  return source.replace(/\\[^]|[^]/g, (item) => {
    if (item === '\\Q') depth++;
    else if (item === '\\E') depth = Math.max(0, depth - 1);
    else return depth > 0 ? item.replace(/[^\w\x80-\u0100]/g, '\\$&') : item;
    return '';
  });
}

/** In awk `\b` is a backspace, `\y` is the word boundary, and digits are octal. */
function resolveAwkEscapes(source: ByteString): ByteString {
  return replaceEscapes(source, (at) => {
    const byte = awkByteEscape(source, at);
    return byte ? asByte(byte) : otherEscape(source, at, '89\n');
  });
}
