import type { IToken } from 'chevrotain';
import type { ReplacementPart, Span, TextPart } from '../ast.js';
import { controlOf, type Escape, fromByte, replaceEscapes, sedByteEscape } from '../escapes.js';
import type { ScriptText } from '../source.js';
import { ScriptSyntaxError } from '../syntax-error.js';
import { spanOf } from '../tokens.js';

type CaseLetter = Extract<ReplacementPart, { kind: 'case' }>['change'];

/** Numbers too large to hold exactly all mean "never reached". */
export function toInteger(token: IToken | undefined): number {
  return token ? Math.min(Number(token.image), Number.MAX_SAFE_INTEGER) : 0;
}

export function textPart(text: string): TextPart {
  return { kind: 'text', text };
}

/** `\cX`. Only the backslash that `X` may be is itself written as an escape. */
function readControl(text: string, at: number, span: Span): Escape {
  const code = text.charCodeAt(at + 2);
  if (Number.isNaN(code)) return ['\\', at + 2];
  if (code >= 0x80) return ['c', at + 2];
  const control = fromByte(controlOf(code));
  if (text[at + 2] !== '\\') return [control, at + 3];
  if (text[at + 3] === '\\') return [control, at + 4];
  throw new ScriptSyntaxError('`\\c` cannot take another escape', span, 'control-backslash is `\\c\\\\`');
}

/** Before a character that it gives no meaning, a backslash is dropped. */
function readEscape(text: string, at: number, span: Span): Escape {
  const letter = text[at + 1] ?? '\\';
  if (letter === 'c') return readControl(text, at, span);
  return sedByteEscape(text, at) ?? [letter, at + 2];
}

/** A piece of the text of `a`, `i`, `c` or `e`. */
export function decodeText(token: IToken, script: ScriptText): string {
  const { image, payload: isUnfinished } = token;
  // GNU sed still waits for the rest of such a text when the script ends, and never resolves its escapes.
  if (isUnfinished) {
    return image.replace(/\\/g, (backslash, at) =>
      script.isPieceEnd(token.startOffset + at + 1) ? '' : backslash,
    );
  }
  return replaceEscapes(image, (at) =>
    at === image.length - 1 ? ['', at + 1] : readEscape(image, at, spanOf(token)),
  );
}

/**
 * Drops the backslash before each delimiter and newline. This comes before all other escapes, so that with
 * the delimiter `n`, `\n` is an `n`. `dropped` has the offsets in the result at which that happened.
 */
function resolveDelimiter(image: string, delimiter?: string): { text: string; dropped: number[] } {
  const dropped: number[] = [];
  const text = replaceEscapes(image, (at) => {
    const next = image[at + 1];
    if (next !== delimiter && next !== '\n') return [image.slice(at, at + 2), at + 2];
    dropped.push(at - dropped.length);
    return [next, at + 2];
  });
  return { text, dropped };
}

/** One of the two lists of `y`. */
export function decodeCharacters(token: IToken | undefined, delimiter: string): string {
  if (!token) return '';
  const { text } = resolveDelimiter(token.image, delimiter);
  return replaceEscapes(text, (at) => {
    const isEmptyControl = at + 2 === text.length && text[at + 1] === 'c';
    return isEmptyControl ? ['', at + 2] : readEscape(text, at, spanOf(token));
  });
}

export function decodeReplacement(
  token: IToken,
  delimiter: string,
  hasCase: boolean,
  isPerl = false,
): ReplacementPart[] {
  const { text, dropped } = resolveDelimiter(token.image, delimiter === '&' ? undefined : delimiter);
  const parts: ReplacementPart[] = [];
  let plain = '';
  let from = 0;
  let shift = 0;
  for (let at = 0; at < text.length;) {
    if (text[at] !== '\\' && text[at] !== '&') {
      at++;
      continue;
    }
    plain += text.slice(from, at);
    while (dropped[shift] < at) shift++;
    const start = token.startOffset + at + shift;
    const special =
      isPerl && text.startsWith('\\g', at)
        ? readBracedGroup(text, at, start)
        : readSpecial(text, at, start, hasCase);
    if (special) {
      if (plain) parts.push(textPart(plain));
      parts.push(special);
      plain = '';
      at += special.kind === 'group' ? special.span.end - start : 2;
    } else {
      const [meaning, end] = readEscape(text, at, spanOf(token));
      plain += meaning;
      at = end;
    }
    from = at;
  }
  plain += text.slice(from);
  if (plain) parts.push(textPart(plain));
  return parts;
}

/** `\g{10}` or `\g{name}`. */
function readBracedGroup(text: string, at: number, start: number): ReplacementPart {
  const [written = '\\g', name] = /^\\g\{(\d+|[A-Za-z_]\w*)\}/.exec(text.slice(at)) ?? [];
  const span = { start, end: start + written.length };
  if (!name) throw new ScriptSyntaxError('`\\g` names no group', span, 'write `\\g{name}` or `\\g{10}`');
  return { kind: 'group', group: /^\d/.test(name) ? Number(name) : name, span };
}

/** The group or change of case at `at`, which is `start` in the script. */
function readSpecial(text: string, at: number, start: number, hasCase: boolean): ReplacementPart | undefined {
  if (text[at] === '&') return { kind: 'group', group: 0, span: { start, end: start + 1 } };
  const next = text[at + 1];
  if (next >= '0' && next <= '9')
    return { kind: 'group', group: Number(next), span: { start, end: start + 2 } };
  return hasCase && 'ULulE'.includes(next) ? { kind: 'case', change: next as CaseLetter } : undefined;
}
