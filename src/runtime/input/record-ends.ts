/** The ways in which a record can end: what RS means, and CSV. */

import { type ByteString, characterLength } from '../../text/bytes.js';
import { nextCharacter } from '../../text/characters.js';
import type { Matcher, Meter } from '../../regex/index.js';

/** The text that a search goes through, and where it leaves what it has found. */
export interface Search {
  readonly text: ByteString;
  /** No more text will follow. */
  readonly isComplete: boolean;
  /** More text can be had without waiting for somebody to write it. */
  readonly flows: boolean;
  /** Where the record starts. */
  start: number;
  /** Where its terminator starts and ends. */
  end: number;
  after: number;
}

export interface RecordEnd {
  /** Tells whether it has found a terminator that more text cannot change. */
  find(search: Search): boolean;
  /** Whether a piece of text is sure to end a record. */
  isIn?(piece: ByteString): boolean;
  /** Whether the records of a text that is made of whole lines are just those lines. Without it, they never are. */
  fitsLines?(lines: ByteString): boolean;
  /** The text of a record, where that is not what stood in the input. */
  tidy?(record: ByteString): ByteString;
}

const [NEWLINE, RETURN] = [10, 13];

/** How much text has to follow the match of a regex to show that none is longer, or starts sooner. */
const REGEX_MARGIN = 4096;

function found(search: Search, end: number, after: number): true {
  search.end = end;
  search.after = after;
  return true;
}

export function atCharacter(character: ByteString): RecordEnd {
  return {
    find(search) {
      const end = search.text.indexOf(character, search.start);
      return end >= 0 && found(search, end, end + character.length);
    },
    isIn: (piece) => piece.includes(character),
  };
}

export const AT_NEWLINE: RecordEnd = { ...atCharacter('\n'), fitsLines: () => true };

const AT_EMPTY_LINES: RecordEnd = {
  find(search) {
    const { text, isComplete } = search;
    while (search.start < text.length && text.charCodeAt(search.start) === NEWLINE) search.start++;
    if (search.start === text.length) return false;
    const end = text.indexOf('\n\n', search.start);
    if (end < 0) return isComplete && text.endsWith('\n') && found(search, text.length - 1, text.length);
    let after = end + 2;
    while (after < text.length && text.charCodeAt(after) === NEWLINE) after++;
    return (after < text.length || isComplete) && found(search, end, after);
  },
};

/** At a newline outside quotes. As in gawk, the CR of a CRLF is dropped, in quotes too. */
export const AT_CSV_ROW: RecordEnd = {
  find(search) {
    const { text, start } = search;
    let isQuoted = false;
    for (let from = start, end; (end = text.indexOf('\n', from)) >= 0; from = end + 1) {
      const line = text.slice(from, end);
      for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) isQuoted = !isQuoted;
      if (!isQuoted)
        return found(search, end > start && text.charCodeAt(end - 1) === RETURN ? end - 1 : end, end + 1);
    }
    return false;
  },
  fitsLines(lines) {
    for (let open = lines.indexOf('"'), lineEnd = -1; open >= 0;) {
      const close = lines.indexOf('"', open + 1);
      if (lineEnd < open) lineEnd = lines.indexOf('\n', open);
      if (close < 0 || close > lineEnd) return false;
      open = lines.indexOf('"', close + 1);
    }
    return !lines.includes('\r');
  },
  tidy: (record) => (record.includes('\r') ? record.replaceAll('\r\n', '\n') : record),
};

interface RegexRules {
  readonly utf8: boolean;
  readonly meter: Meter | undefined;
  /** Compiles the separator. */
  matcher(): Matcher;
}

/** An empty match ends nothing. Input that trickles in is not made to wait for the whole margin. */
function atMatches(source: ByteString, { utf8, meter, matcher: compile }: RegexRules): RecordEnd {
  const matcher = compile();
  const isLiteral = !/[\\^$.[|(*+?{]/.test(source);
  return {
    find(search) {
      const { text } = search;
      let match = matcher.exec(text, search.start, meter);
      while (match?.[0] === '') {
        const { index } = match;
        match = index < text.length ? matcher.exec(text, nextCharacter(text, index, utf8), meter) : null;
      }
      if (!match) return false;
      const after = match.index + match[0].length;
      const margin = isLiteral || search.isComplete ? 0 : search.flows ? REGEX_MARGIN : source.length;
      return after + margin <= text.length && found(search, match.index, after);
    },
  };
}

/** What a value of RS means. */
export function recordEndOf(separator: ByteString, rules: RegexRules): RecordEnd {
  if (separator === '\n') return AT_NEWLINE;
  if (separator === '') return AT_EMPTY_LINES;
  if (separator.length === (rules.utf8 ? characterLength(separator, 0) : 1)) return atCharacter(separator);
  return atMatches(separator, rules);
}
