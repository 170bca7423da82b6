import type { SedgeError } from '../api/command-line.js';
import { keepEnd, keepStart, visible, widthOf } from './display.js';
import { type Paint, plain } from './terminal.js';

const INDENT = '  ';
/** A long line of the script is cut to this many columns, and to this many before the caret. */
const EXCERPT_COLUMNS = 100;
const COLUMNS_BEFORE_CARET = 70;

/** An error as the user sees it: the place, the reason, the line of the script with a caret, and a way out. */
export function formatError(error: SedgeError, paint: Paint = plain): string {
  const { excerpt, line, column = 1, file, inputLine, hint } = error;
  const place = excerpt ? `${excerpt.source}:${line}:${column}: ` : '';
  const details = [
    ...(excerpt ? pointAt(excerpt.lineText, column, excerpt.length, paint) : []),
    ...(file && inputLine ? [`at line ${inputLine} of ${inputName(file)}`] : []),
    ...(hint ? [`${paint('cyan', 'hint:')} ${visible(hint)}`] : []),
  ];
  return formatNote(place + error.reason) + details.map((detail) => `${INDENT}${detail}\n`).join('');
}

export const formatNote = (message: string): string => `sedge: ${visible(message)}\n`;

export const inputName = (file: string): string => (file === '-' ? 'standard input' : visible(file));

/** A line of the script, and under it a mark on `length` UTF-16 units from `column` on. */
export function pointAt(lineText: string, column: number, length: number, paint: Paint): [string, string] {
  const shown = (text: string): string => visible(text.replaceAll('\t', ' '));
  const head = [...lineText].slice(0, column - 1).join('');
  const before = keepEnd(shown(head), COLUMNS_BEFORE_CARET);
  const rest = lineText.slice(head.length);
  const after = keepStart(shown(rest), EXCERPT_COLUMNS - widthOf(before));
  const marked = Math.min(widthOf(shown(rest.slice(0, length))), widthOf(after));
  return [before + after, ' '.repeat(widthOf(before)) + paint('red', '^'.padEnd(marked, '~'))];
}
