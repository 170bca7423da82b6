import type { Span } from './ast.js';
import type { IToken } from 'chevrotain';
import type { ScriptText } from './source.js';
import { spanOf } from './tokens.js';

export class ScriptSyntaxError extends Error {
  constructor(
    message: string,
    readonly span: Span,
    /** A way out, where the slip is a known one. */
    readonly hint?: string,
  ) {
    super(message);
  }
}

const LONGEST_QUOTE = 30;

export interface Diagnostic {
  readonly message: string;
  readonly span: Span;
  readonly hint?: string;
}

export function toError({ message, span, hint }: Diagnostic): ScriptSyntaxError {
  return new ScriptSyntaxError(message, span, hint);
}

/** Script text as a message shows it: short, and with nothing that a terminal would act on. */
export function quote(text: string): string {
  const characters = [...text.slice(0, 2 * LONGEST_QUOTE + 2)];
  const short = characters.slice(0, LONGEST_QUOTE).join('') + (characters.length > LONGEST_QUOTE ? '…' : '');
  const visible = short.replace(/(?! )[\p{C}\p{Z}]/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    const named = 'nrt'['\n\r\t'.indexOf(character)];
    if (named) return `\\${named}`;
    const isByte = code < 0x80 || (code >= 0xdc80 && code <= 0xdcff);
    return isByte ? `\\x${(code & 0xff).toString(16).padStart(2, '0')}` : `\\u{${code.toString(16)}}`;
  });
  return `\`${visible}\``;
}

/** The fault of finding `actual` where something else had to come. */
export function expectation(wanted: string, actual: IToken, script: ScriptText, hint?: string): Diagnostic {
  const at = actual.startOffset;
  const found = script.endsLine(at) ? 'the end of the line' : quote(actual.image || script.text[at]);
  return { message: `expected ${wanted}, but found ${found}`, span: spanOf(actual), hint };
}
