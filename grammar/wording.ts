import type { IToken } from 'chevrotain';
import type { Span } from './ast.js';
import type { ScriptText } from './script-text.js';
import { ScriptSyntaxError } from './syntax-error.js';
import { spanOf } from './tokens.js';

const LONGEST_QUOTE = 30;

export interface Fault {
  readonly message: string;
  readonly span: Span;
  readonly hint?: string;
}

export function toError({ message, span, hint }: Fault): ScriptSyntaxError {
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
export function expectation(wanted: string, actual: IToken, script: ScriptText, hint?: string): Fault {
  const at = actual.startOffset;
  const found = script.endsLine(at) ? 'the end of the line' : quote(actual.image || script.text[at]);
  return { message: `expected ${wanted}, but found ${found}`, span: spanOf(actual), hint };
}
