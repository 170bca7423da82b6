import { AT_BLANKS, DONE, type Pieces, type Splitter } from '../runtime/splitting.js';
import { CAPACITY, type Memory, SUBJECT } from './memory.js';
import { MATCH_END } from './regex.js';
import { Searcher, USES_UNTIL_COMPILED } from './searcher.js';

/** In place of a byte that parts fields. */
const [BLANKS, NO_BYTE] = [-1, -2];

/** Does in memory what the usual splitters do on a string. */
export class Cutter {
  /** The start of each field, and its end, from the first on. */
  readonly bounds: Int32Array;
  private splitter = AT_BLANKS;
  private separator = BLANKS;
  private searcher: Searcher | undefined = undefined;

  constructor(
    private readonly memory: Memory,
    private readonly table: number,
  ) {
    this.bounds = new Int32Array(memory.kernel.memory, table);
  }

  get knowsSplitter(): boolean {
    return this.separator !== NO_BYTE || this.searcher !== undefined;
  }

  follow(splitter: Splitter): void {
    if (splitter === this.splitter) return;
    const { character, matcher, findsCells } = (this.splitter = splitter);
    if (matcher && matcher === this.searcher?.matcher) return;
    this.separator =
      splitter === AT_BLANKS
        ? BLANKS
        : character?.length === 1 && !findsCells
          ? character.charCodeAt(0)
          : NO_BYTE;
    const isNeverEmpty = matcher !== undefined && matcher.pattern.root.shortest > 0;
    this.searcher = isNeverEmpty ? new Searcher(matcher, this.memory, USES_UNTIL_COMPILED) : undefined;
  }

  /** Finds `wanted` fields in a range that is not empty, or a few more, or all. Returns how many it has. */
  cut(start: number, end: number, wanted: number): number {
    const { separator, searcher, bounds, table } = this;
    const { loops } = this.memory;
    if (separator === BLANKS) return loops.splitAtBlanks(start, end, table, wanted);
    if (!searcher) return loops.splitAtByte(start, end, separator, table, wanted);
    for (let count = 0, at = start; ; at = searcher.groups[MATCH_END]) {
      const found = searcher.find(at, start, end);
      bounds[2 * count] = at;
      bounds[2 * count++ + 1] = found < 0 ? end : found;
      if (found < 0 || count >= wanted) return count;
    }
  }
}

/** A shorter text is not worth copying. The bounds of a longer one may not fit behind it. */
const [SHORTEST_TEXT, LONGEST_TEXT] = [12, CAPACITY / 16];

/** Stands in for the splitter of one call of `split`, and cuts a copy of the text. */
export class MemorySplitter implements Splitter {
  private readonly cutter: Cutter;
  private original = AT_BLANKS;

  constructor(private readonly memory: Memory) {
    this.cutter = new Cutter(memory, SUBJECT + 2 * LONGEST_TEXT);
  }

  get character(): Splitter['character'] {
    return this.original.character;
  }

  insteadOf(original: Splitter): Splitter {
    this.cutter.follow((this.original = original));
    return this.cutter.knowsSplitter ? this : original;
  }

  split(pieces: Pieces, wanted: number): void {
    const { text } = pieces;
    if (text.length < SHORTEST_TEXT || text.length > LONGEST_TEXT) return this.original.split(pieces, wanted);
    const { bounds } = this.cutter;
    const count = this.cutter.cut(SUBJECT, this.memory.kernel.write(text, SUBJECT), LONGEST_TEXT + 1);
    for (let index = 0; index < count; index++)
      pieces.add(bounds[2 * index] - SUBJECT, bounds[2 * index + 1] - SUBJECT);
    pieces.resume = DONE;
  }
}
