/**
 * CSV as RFC 4180 has it, and as people type it: blanks may stand around a quoted cell, and a quote in a cell that does
 * not start with one is text. A cell is a field as it is written, with its quotes.
 */

import type { ByteString } from './bytes.js';
import { scratchFor } from './kernel/scratch.js';
import { type Bounds, found, type RecordEnd } from './records.js';

export const QUOTE = 34;
const [NEWLINE, RETURN, SPACE] = [10, 13, 32];

/** For a tie, the one that is rarer in text comes first. */
const SEPARATORS = ['\t', ';', ','];
export const USUAL_SEPARATOR = ',';

/** Blanks that are the separator belong to no cell. */
function afterBlanks(text: ByteString, at: number, separator: ByteString): number {
  if (separator === ' ') return at;
  while (at < text.length && (text.charCodeAt(at) === SPACE || text.charCodeAt(at) === RETURN)) at++;
  return at;
}

/** The opening quote of the cell at `start`, or -1. */
export function openingQuote(text: ByteString, start: number, separator: ByteString): number {
  const at = afterBlanks(text, start, separator);
  return at < text.length && text.charCodeAt(at) === QUOTE ? at : -1;
}

/** The first quote after the opening one that is not doubled, or -1. */
function closingQuote(text: ByteString, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && at + 1 < text.length && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

const endsCell = (text: ByteString, at: number, separator: ByteString): boolean =>
  at === text.length ||
  text.charCodeAt(at) === NEWLINE ||
  (text.charCodeAt(at) === separator.charCodeAt(0) && text.startsWith(separator, at));

export function endOfPlainCell(text: ByteString, at: number, separator: ByteString): number {
  while (!endsCell(text, at, separator)) at++;
  return at;
}

/** Where the cell at `start` ends; -1 if its quote does not close, or text follows that. */
export function endOfCell(text: ByteString, start: number, separator: ByteString): number {
  const opening = openingQuote(text, start, separator);
  if (opening < 0) return endOfPlainCell(text, start, separator);
  const closing = closingQuote(text, opening);
  const end = closing < 0 ? -1 : afterBlanks(text, closing + 1, separator);
  return end >= 0 && endsCell(text, end, separator) ? end : -1;
}

export const undoubled = (text: ByteString): ByteString =>
  text.includes('"') ? text.replaceAll('""', '"') : text;

/** The text of a cell. One that a script has left malformed is taken as it is. */
export function unquoted(cell: ByteString, separator: ByteString): ByteString {
  const opening = openingQuote(cell, 0, separator);
  if (opening < 0 || endOfCell(cell, 0, separator) < 0) return cell;
  return undoubled(cell.slice(opening + 1, cell.lastIndexOf('"')));
}

export const quoted = (text: ByteString): ByteString =>
  `"${text.includes('"') ? text.replaceAll('"', '""') : text}"`;

export const needsQuotes = (text: ByteString, separator: ByteString): boolean =>
  /["\n\r]/.test(text) || text.includes(separator);

/** The start of the cell after the one that ends at `end`. */
export const afterCell = (text: ByteString, end: number, separator: ByteString): number =>
  end + (text.charCodeAt(end) === NEWLINE ? 1 : separator.length);

/** The bounds of rows whose quotes all stand at the edges of cells; without a separator, wherever they stand. */
function rowsByKernel(text: ByteString, start: number, separator: ByteString): Bounds | undefined {
  const ends = separator.length > 1 ? undefined : scratchFor(text)?.indexRows(text, start, separator);
  if (!ends) return undefined;
  const bounds = new Array<number>(2 * ends.length);
  for (let row = 0; row < ends.length; row++) bounds[2 * row + 1] = (bounds[2 * row] = ends[row]) + 1;
  return bounds;
}

/** At a newline outside quotes. The text has to be whole lines. */
export function atRowEnd(separator: ByteString): RecordEnd {
  /** The start of the row's last cell, or of the first that has no end. */
  function lastCell(text: ByteString, start: number): number {
    for (let end; (end = endOfCell(text, start, separator)) >= 0; start = end + separator.length)
      if (end === text.length || text.charCodeAt(end) === NEWLINE) break;
    return start;
  }
  return {
    find(search) {
      const { text, start } = search;
      const end = endOfCell(text, lastCell(text, start), separator);
      return end >= 0 && end < text.length && found(search, end, end + 1);
    },
    findAll: (text, start) => rowsByKernel(text, start, separator),
    flawIn(text, isComplete) {
      const at = lastCell(text, 0);
      const isClosed = closingQuote(text, openingQuote(text, at, separator)) >= 0;
      if (!isClosed && !isComplete) return undefined;
      return {
        at,
        problem: isClosed ? 'does not close at the end of a field' : 'never closes',
        hint: 'close the quote, and double each quote inside the field; if the separator is another, name it with -F',
      };
    },
  };
}

/** The separator that a first line such as `sep=;` names. */
export const declaredSeparator = (line: ByteString): ByteString | undefined =>
  /^("?)sep=([^"\x80-\xff]|[\xc2-\xf4][\x80-\xbf]+)\1[,;\t]*$/i.exec(line)?.[2];

/** The most frequent one outside quotes in the row at `start`; undefined if the row has not ended. */
export function likeliestSeparator(text: ByteString, start: number): ByteString | undefined {
  const counts = SEPARATORS.map(() => 0);
  const next = /[,;\t\n]/g;
  for (let at = start; ; at = next.lastIndex) {
    const opening = openingQuote(text, at, USUAL_SEPARATOR);
    const from = opening < 0 ? at : closingQuote(text, opening);
    next.lastIndex = from;
    const [character] = (from >= 0 && next.exec(text)) || [];
    if (character === undefined) return undefined;
    if (character === '\n') break;
    counts[SEPARATORS.indexOf(character)]++;
  }
  const most = Math.max(...counts);
  return most > 0 ? SEPARATORS[counts.indexOf(most)] : USUAL_SEPARATOR;
}

const AFTER_PAIRED_QUOTES: RecordEnd = {
  find(search) {
    const { text, start } = search;
    let isQuoted = false;
    for (let from = start, end; (end = text.indexOf('\n', from)) >= 0; from = end + 1) {
      const line = text.slice(from, end);
      for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) isQuoted = !isQuoted;
      if (!isQuoted) return found(search, end, end + 1);
    }
    return false;
  },
  findAll: (text, start) => rowsByKernel(text, start, ''),
};

/** gawk's rows. Every quote counts, wherever it stands, and the CR of a CRLF is dropped, in quotes too. */
export const AT_GAWK_ROW_END: RecordEnd = {
  find(search) {
    if (!AFTER_PAIRED_QUOTES.find(search)) return false;
    if (search.end > search.start && search.text.charCodeAt(search.end - 1) === RETURN) search.end--;
    return true;
  },
  tidied: {
    text: (raw) => (raw.includes('\r') ? raw.replaceAll('\r\n', '\n') : raw),
    rule: AFTER_PAIRED_QUOTES,
  },
};
