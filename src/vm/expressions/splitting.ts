import type { Matcher, Meter } from '../../regex/matcher.js';
import type { ByteString } from '../../text/bytes.js';
import { nextCharacter } from './characters.js';

export const DONE = -1;

/** The offsets of the fields of a text, as far as they have been looked for. Fields count from 1. */
export class Pieces {
  text: ByteString = '';
  count = 0;

  /** Where the search goes on; `DONE` after the last field. */
  resume = DONE;
  /** The next blank of each kind. One that lies before `resume` has yet to be looked for. */
  space = -1;
  tab = -1;
  newline = -1;
  readonly starts: number[] = [0];
  readonly ends: number[] = [0];

  reset(text: ByteString): void {
    this.count = 0;
    this.goOn(text, text.length === 0 ? DONE : 0);
  }

  /** Makes the search go on in another text. */
  goOn(text: ByteString, resume: number): void {
    this.text = text;
    this.resume = resume;
    this.space = this.tab = this.newline = -1;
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

/** Finds more pieces, until there are `wanted` of them or no more. It is not called once they are done. */
export type Splitter = (pieces: Pieces, wanted: number) => void;

/** The offset of the next `blank`, or the length of the text. */
function nextBlank(text: ByteString, blank: ByteString, from: number): number {
  const at = text.indexOf(blank, from);
  return at < 0 ? text.length : at;
}

/** Searching for each kind of blank is twice as fast as looking at each byte of a slice. */
export const splitAtBlanks: Splitter = (pieces, wanted) => {
  const { text } = pieces;
  let { resume: at, space, tab, newline } = pieces;
  while (at < text.length && pieces.count < wanted) {
    if (space < at) space = nextBlank(text, ' ', at);
    if (tab < at) tab = nextBlank(text, '\t', at);
    if (newline < at) newline = nextBlank(text, '\n', at);
    const end = Math.min(space, tab, newline);
    if (end > at) pieces.add(at, end);
    at = end + 1;
  }
  pieces.resume = at < text.length ? at : DONE;
  pieces.space = space;
  pieces.tab = tab;
  pieces.newline = newline;
};

export function splitAtText(separator: ByteString): Splitter {
  return (pieces, wanted) => {
    const { text } = pieces;
    let at = pieces.resume;
    while (at !== DONE && pieces.count < wanted) {
      const end = text.indexOf(separator, at);
      pieces.add(at, end < 0 ? text.length : end);
      at = end < 0 ? DONE : end + separator.length;
    }
    pieces.resume = at;
  };
}

export function splitIntoCharacters(utf8: boolean): Splitter {
  return (pieces, wanted) => {
    const { text } = pieces;
    let at = pieces.resume;
    while (at < text.length && pieces.count < wanted) pieces.add(at, (at = nextCharacter(text, at, utf8)));
    pieces.resume = at === text.length ? DONE : at;
  };
}

/** An empty match separates nothing. */
export function splitAtMatches(matcher: Matcher, utf8: boolean, meter: Meter | undefined): Splitter {
  return (pieces, wanted) => {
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
  };
}
