import { type ast, type Source, sourceAt } from '../api/command-line.js';

const UNSEEN = /[\0-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069\ufeff]/gu;
const NAMED_ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** Spells out what a terminal would hide or obey: control characters, stray bytes, changes of direction. */
export function visible(text: string): string {
  return text.replace(UNSEEN, (character) => {
    const code = character.charCodeAt(0);
    const isByte = code < 0x80 || (code >= 0xdc80 && code <= 0xdcff);
    const digits = (isByte ? code & 0xff : code).toString(16);
    return NAMED_ESCAPES[character] ?? (isByte ? `\\x${digits.padStart(2, '0')}` : `\\u{${digits}}`);
  });
}

/** The blocks of East Asian characters that take two columns. */
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;

function characterWidth(character: string): number {
  if (character < '\x80') return 1;
  if (/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) return 0;
  return WIDE.test(character) || /\p{Emoji_Presentation}/u.test(character) ? 2 : 1;
}

/** The columns that visible text takes on a terminal. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width;
}

function fittingCount(characters: readonly string[], columns: number): number {
  let count = 0;
  while (count < characters.length && (columns -= characterWidth(characters[count])) >= 0) count++;
  return count;
}

const CUT = '...';

/** As much of the start of visible text as fits. */
export function keepStart(text: string, columns: number): string {
  if (widthOf(text) <= columns) return text;
  const characters = [...text];
  return characters.slice(0, fittingCount(characters, columns - CUT.length)).join('') + CUT;
}

/** As much of the end of visible text as fits. */
export function keepEnd(text: string, columns: number): string {
  if (widthOf(text) <= columns) return text;
  const characters = [...text];
  const count = fittingCount(characters.toReversed(), columns - CUT.length);
  return CUT + characters.slice(characters.length - count).join('');
}

/** Breaks a line at blanks. Later lines are indented like the first, and then by `hanging`. A long word stays whole. */
export function wrap(text: string, columns: number, hanging = '  '): string[] {
  const [first = text, ...words] = text.match(/ *[^ ]+/g) ?? [];
  const margin = ' '.repeat(first.search(/[^ ]|$/)) + hanging;
  const lines = [first];
  for (const word of words) {
    const longer = lines[lines.length - 1] + word;
    if (widthOf(longer) < columns) lines[lines.length - 1] = longer;
    else lines.push(margin + word.trimStart());
  }
  return lines;
}

const QUOTE_COLUMNS = 100;

/** A part of the script on one line. */
export function quoteScript(sources: readonly Source[], { start, end }: ast.Span): string {
  const [{ text }, offset] = sourceAt(sources, start);
  return keepStart(visible(text.slice(offset, offset + end - start).trimEnd()), QUOTE_COLUMNS);
}
