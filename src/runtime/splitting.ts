/** The ways of cutting text into fields. */

import type { Matcher, Meter } from '../regex/index.js';
import type { ByteString } from '../text/bytes.js';
import { nextCharacter, skipCharacters } from '../text/characters.js';
import { afterCell, endOfCell, endOfPlainCell, unquoted } from '../text/csv.js';

export const DONE = -1;

/** The offsets of the fields of a text, as far as they have been looked for. Fields count from 1. */
export class Pieces {
  text: ByteString = '';
  count = 0;
  /** Where the search goes on; `DONE` after the last field. */
  resume = DONE;
  readonly starts: number[] = [0];
  readonly ends: number[] = [0];

  reset(text: ByteString): void {
    this.text = text;
    this.count = 0;
    this.resume = text.length === 0 ? DONE : 0;
  }

  add(start: number, end: number): void {
    const index = ++this.count;
    this.starts[index] = start;
    this.ends[index] = end;
  }

  piece(index: number): ByteString {
    return this.text.slice(this.starts[index], this.ends[index]);
  }
}

export interface Splitter {
  /** The separator, where that is one character. */
  readonly character: ByteString | undefined;
  /** The separator, where that is a regex. */
  readonly matcher?: Matcher;
  /** The pieces are cells of CSV, which may have quotes around their text. */
  readonly findsCells?: boolean;
  /** Finds more pieces, until there are `wanted` of them or no more. It is not called once they are done. */
  split(pieces: Pieces, wanted: number): void;
}

export const textOfPiece = (piece: ByteString, { findsCells, character }: Splitter): ByteString =>
  findsCells ? unquoted(piece, character as ByteString) : piece;

export function fieldsOf(text: ByteString, splitter: Splitter): ByteString[] {
  const pieces = new Pieces();
  pieces.reset(text);
  if (pieces.resume !== DONE) splitter.split(pieces, Infinity);
  return Array.from({ length: pieces.count }, (_, index) => textOfPiece(pieces.piece(index + 1), splitter));
}

const isBlank = (code: number): boolean => code <= 32 && (code === 32 || code === 9 || code === 10);

export const AT_BLANKS: Splitter = {
  character: ' ',
  split(pieces, wanted) {
    const { text } = pieces;
    const { length } = text;
    let at = pieces.resume;
    for (; at < length && pieces.count < wanted; at++) {
      const start = at;
      while (at < length && !isBlank(text.charCodeAt(at))) at++;
      if (at > start) pieces.add(start, at);
    }
    pieces.resume = at < length ? at : DONE;
  },
};

export function splitAtCharacter(separator: ByteString): Splitter {
  return {
    character: separator,
    split(pieces, wanted) {
      const { text } = pieces;
      let at = pieces.resume;
      while (at !== DONE && pieces.count < wanted) {
        const end = text.indexOf(separator, at);
        pieces.add(at, end < 0 ? text.length : end);
        at = end < 0 ? DONE : end + separator.length;
      }
      pieces.resume = at;
    },
  };
}

export function splitIntoCharacters(utf8: boolean): Splitter {
  return {
    character: undefined,
    split(pieces, wanted) {
      const { text } = pieces;
      let at = pieces.resume;
      while (at < text.length && pieces.count < wanted) pieces.add(at, (at = nextCharacter(text, at, utf8)));
      pieces.resume = at === text.length ? DONE : at;
    },
  };
}

/** An empty match separates nothing. */
export function splitAtMatches(matcher: Matcher, utf8: boolean, meter: Meter | undefined): Splitter {
  return {
    character: undefined,
    matcher,
    split(pieces, wanted) {
      const { text } = pieces;
      let at = pieces.resume;
      while (at !== DONE && pieces.count < wanted) {
        let match = matcher.exec(text, at, meter);
        while (match?.[0] === '') {
          const { index } = match;
          match = index < text.length ? matcher.exec(text, nextCharacter(text, index, utf8), meter) : null;
        }
        pieces.add(at, match ? match.index : text.length);
        at = match ? match.index + match[0].length : DONE;
      }
      pieces.resume = at;
    },
  };
}

export function splitAtEither(one: ByteString, other: ByteString): Splitter {
  return {
    character: undefined,
    split(pieces) {
      const { text } = pieces;
      let start = 0;
      for (let at = 0; at < text.length; at++) {
        const length = text.startsWith(one, at) ? one.length : text.startsWith(other, at) ? other.length : 0;
        if (length === 0) continue;
        pieces.add(start, at);
        start = at + length;
      }
      pieces.add(start, text.length);
      pieces.resume = DONE;
    },
  };
}

/** The fields are the matches themselves. An empty one right after a field is none. As in gawk, `^` holds wherever a search starts. */
export function splitByContent(matcher: Matcher, utf8: boolean, meter: Meter | undefined): Splitter {
  return {
    character: undefined,
    split(pieces, wanted) {
      const { text } = pieces;
      let at = pieces.resume;
      while (at !== DONE && pieces.count < wanted) {
        let match = matcher.exec(text.slice(at), 0, meter);
        if (pieces.count > 0 && match?.index === 0 && match[0] === '')
          match =
            at < text.length
              ? matcher.exec(text.slice((at = nextCharacter(text, at, utf8))), 0, meter)
              : null;
        if (match) pieces.add(at + match.index, (at += match.index + match[0].length));
        else at = DONE;
      }
      pieces.resume = at;
    },
  };
}

/** In characters. */
export interface Column {
  readonly skip: number;
  readonly width: number;
}

export function splitByWidths(columns: readonly Column[], utf8: boolean): Splitter {
  return {
    character: undefined,
    split(pieces) {
      const { text } = pieces;
      let at = 0;
      for (const { skip, width } of columns) {
        if (at === text.length) break;
        const start = skipCharacters(text, at, skip, utf8);
        pieces.add(start, (at = skipCharacters(text, start, width, utf8)));
      }
      pieces.resume = DONE;
    },
  };
}

/** A newline outside quotes, as after `N`, parts cells too. A quote that a script has left out of place is text. */
export function splitAsCsv(separator: ByteString): Splitter {
  return {
    character: separator,
    findsCells: true,
    split(pieces, wanted) {
      const { text } = pieces;
      let at = pieces.resume;
      while (at !== DONE && pieces.count < wanted) {
        let end = endOfCell(text, at, separator);
        if (end < 0) end = endOfPlainCell(text, at, separator);
        pieces.add(at, end);
        at = end === text.length ? DONE : afterCell(text, end, separator);
      }
      pieces.resume = at;
    },
  };
}

const AT_COMMAS = splitAtCharacter(',');

/** gawk's `--csv`. Where a line has quotes, the pieces are those of a copy without them. */
export const AS_GAWK_CSV: Splitter = {
  character: undefined,
  split(pieces) {
    const { text } = pieces;
    if (!text.includes('"')) return AT_COMMAS.split(pieces, Infinity);
    let plain = '';
    for (let at = 0; at <= text.length; at++) {
      const start = plain.length;
      let field: ByteString;
      [field, at] = text[at] === '"' ? quotedField(text, at + 1) : plainField(text, at);
      pieces.add(start, (plain += field).length);
    }
    pieces.text = plain;
    pieces.resume = DONE;
  },
};

function plainField(text: ByteString, start: number): [field: ByteString, end: number] {
  const comma = text.indexOf(',', start);
  const end = comma < 0 ? text.length : comma;
  return [text.slice(start, end), end];
}

/** Only a quote before a comma or the end closes the field. Any other that is not doubled is text. */
function quotedField(text: ByteString, start: number): [field: ByteString, end: number] {
  let field = '';
  for (let at = start; ;) {
    const quote = text.indexOf('"', at);
    if (quote < 0) return [field + text.slice(at), text.length];
    const next = text.charAt(quote + 1);
    if (next === ',' || next === '') return [field + text.slice(at, quote), quote + 1];
    field += text.slice(at, quote + 1);
    at = quote + (next === '"' ? 2 : 1);
  }
}
