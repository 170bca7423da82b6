/** Finds, with the kernel, the places where a match may lie. */

import type { Node, Pattern } from '../regex/tree.js';
import type { ByteString } from '../text/bytes.js';
import { byteTableOf } from './characters.js';
import { INPUT_END, type Memory } from './memory.js';
import { spellingOf } from './regex.js';

const PREFIX_LENGTH = 3;
const BUCKETS = 8;
const MOST_PREFIXES = 64;
/** Text is mostly made of about this many different bytes. */
const COMMON_BYTES = 30;
/** If prefixes would stop the kernel at more than this share of the bytes, a plain loop is faster. */
const MOST_HITS = 0.08;

/** A search in the block runs on to its end, and is remembered: the lines before the next hit then cost next to nothing. */
export class Prefilter {
  private epoch = -1;
  private searchedFrom = 0;
  private hit = 0;

  /** With a `length`, it finds the text at `address`; with none, the prefixes whose tables are there. */
  private constructor(
    private readonly memory: Memory,
    private readonly address: number,
    private readonly length: number,
  ) {}

  static ofText(memory: Memory, text: ByteString): Prefilter | undefined {
    const address = text === '' ? -1 : memory.constant(text);
    return address < 0 ? undefined : new Prefilter(memory, address, text.length);
  }

  /** Undefined where the starts of matches are not rare enough. */
  static ofPrefixes(memory: Memory, { root, utf8 }: Pick<Pattern, 'root' | 'utf8'>): Prefilter | undefined {
    const prefixes = extend([{ tables: [], isOpen: true }], root, utf8);
    const share = (table: Uint8Array): number =>
      Math.min(1, table.reduce((sum, bit) => sum + bit) / COMMON_BYTES);
    const hits = prefixes.reduce(
      (sum, { tables }) => sum + tables.reduce((all, table) => all * share(table), 1),
      0,
    );
    const address = hits > MOST_HITS ? -1 : memory.constant(halfByteTables(prefixes));
    return address < 0 ? undefined : new Prefilter(memory, address, 0);
  }

  /** The first candidate in a range, or -1. */
  find(from: number, to: number): number {
    if (to >= INPUT_END) return this.search(from, to);
    if (from > this.hit || from < this.searchedFrom || this.epoch !== this.memory.epoch)
      this.searchBlock(from);
    return this.hit + this.length <= to && this.hit < to ? this.hit : -1;
  }

  private searchBlock(from: number): void {
    const { blockLength, epoch } = this.memory;
    const hit = this.search(from, blockLength);
    this.epoch = epoch;
    this.searchedFrom = from;
    this.hit = hit < 0 ? blockLength : hit;
  }

  private search(from: number, to: number): number {
    const { loops, bytes } = this.memory;
    if (this.length === 1) return loops.findByte(from, to, bytes[this.address]);
    return this.length > 0
      ? loops.find(from, to, this.address, this.length)
      : loops.findPrefix(from, to, this.address);
  }
}

/** One way for a match to start: what each of its first bytes may be. */
interface Prefix {
  readonly tables: readonly Uint8Array[];
  /** What comes next in the regex comes right after these bytes. */
  readonly isOpen: boolean;
}

const closed = (prefixes: readonly Prefix[]): Prefix[] =>
  prefixes.map(({ tables }) => ({ tables, isOpen: false }));

function extend(prefixes: readonly Prefix[], node: Node, utf8: boolean): readonly Prefix[] {
  const open = prefixes.filter(({ isOpen, tables }) => isOpen && tables.length < PREFIX_LENGTH);
  if (open.length === 0) return prefixes;
  const longer = extendOpen(open, node, utf8);
  return [
    ...prefixes.filter((prefix) => !open.includes(prefix)),
    ...(longer.length > MOST_PREFIXES ? closed(open) : longer),
  ];
}

function extendOpen(open: readonly Prefix[], node: Node, utf8: boolean): readonly Prefix[] {
  switch (node.kind) {
    case 'set': {
      const spelled = spellingOf(node, utf8)?.map((byte) => new Uint8Array(256).fill(1, byte, byte + 1));
      const more = spelled ?? [byteTableOf(node.set, utf8)];
      const isOpen = spelled !== undefined || !utf8 || node.set.isAscii;
      return open.map(({ tables }) => ({ tables: [...tables, ...more].slice(0, PREFIX_LENGTH), isOpen }));
    }
    case 'sequence':
      return node.items.reduce((prefixes, item) => extend(prefixes, item, utf8), open);
    case 'choice':
      return node.branches.flatMap((branch) => extend(open, branch, utf8));
    case 'group':
    case 'atomic':
      return extend(open, node.body, utf8);
    case 'repeat': {
      let least = open;
      for (let round = 0; round < Math.min(node.min, PREFIX_LENGTH); round++)
        least = extend(least, node.body, utf8);
      if (node.min > PREFIX_LENGTH) return closed(least);
      return node.max === node.min ? least : [...least, ...closed(extend(least, node.body, utf8))];
    }
    case 'assert':
    case 'look':
    case 'keep':
    case 'resume':
      return open;
    case 'reference':
    case 'copy':
    case 'condition':
      return closed(open);
  }
}

/** The form that the kernel's `findPrefix` takes. */
function halfByteTables(prefixes: readonly Prefix[]): Uint8Array {
  const halves = new Uint8Array(PREFIX_LENGTH * 32);
  prefixes.forEach(({ tables }, index) => {
    for (let place = 0; place < PREFIX_LENGTH; place++) {
      for (let byte = 0; byte < 256; byte++) {
        if (tables.at(place)?.[byte] === 0) continue;
        halves[place * 32 + (byte & 15)] |= 1 << (index % BUCKETS);
        halves[place * 32 + 16 + (byte >> 4)] |= 1 << (index % BUCKETS);
      }
    }
  });
  return halves;
}
