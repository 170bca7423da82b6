import { type ByteString, characterLength } from '../../text/bytes.js';
import type { PatternOptions, PatternPiece } from '../matcher.js';
import { decode } from '../utf8.js';
import { resolveAwkEscapes, resolveSedEscapes } from './escapes.js';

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
