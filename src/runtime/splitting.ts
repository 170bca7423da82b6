/** The ways of cutting text into fields. */

import type { Matcher, Meter } from '../regex/index.js';
import type { ByteString } from '../text/bytes.js';
import { nextCharacter } from '../text/characters.js';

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
  /** Finds more pieces, until there are `wanted` of them or no more. It is not called once they are done. */
  split(pieces: Pieces, wanted: number): void;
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

export function splitAtText(separator: ByteString, isCharacter: boolean): Splitter {
  return {
    character: isCharacter ? separator : undefined,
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
