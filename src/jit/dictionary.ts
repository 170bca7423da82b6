/**
 * Finds the old texts of `--replace` in memory. A few are found by the kernel. For many, every few bytes are looked up
 * in a table of hashes, so that the cost hardly grows with their number. A trie then tells which text it can be.
 */

import type { ReplacementTable } from '../compile/replacements.js';
import { CharSet } from '../regex/char-set.js';
import { choice, type Node, oneOf, sequence } from '../regex/tree.js';
import { isInsideWord } from '../runtime/plain-replacer.js';
import { type ByteString, isAscii, LONGEST_CHARACTER, toArray } from '../text/bytes.js';
import type { Memory } from './memory.js';
import { Prefilter } from './prefilter.js';

/** The kernel looks for this many prefixes of this length at once. */
const [MOST_PREFIXES, PREFIX_LENGTH] = [8, 3];
/** A sample is one word of memory, and a byte of the table has a bit for each place that it may have in a text. */
const [SAMPLE_LENGTH, LONGEST_STRIDE] = [4, 8];
const HASH_BITS = 16;
const NONE = -1;

const hashOf = (sample: number): number => Math.imul(sample, 0x9e3779b1) >>> (32 - HASH_BITS);
const IS_WORD = new Uint8Array(128).map((_, byte) => Number(/\w/.test(String.fromCharCode(byte))));

export class Dictionary {
  /** The index of the latest match among `olds`. */
  entry = NONE;
  /** In the order of their bytes, so that each comes right before those that start with it. */
  readonly olds: readonly ByteString[];
  readonly lengths: Int32Array;
  readonly addresses: Int32Array;
  /** For each entry, the longest other one that it starts with. */
  private readonly shorter: Int32Array;
  /** The trie has only the nodes where texts part ways. Each tests the byte at an offset; a leaf is `-2 - entry`. */
  private readonly offsets: Int32Array;
  private readonly children: Int32Array;
  private readonly root: number;
  private nodeCount = 0;
  private readonly prefilter: Prefilter | undefined;
  private readonly places = new Uint8Array(2 ** HASH_BITS);
  private readonly stride: number;
  private readonly sampleMask: number;
  private readonly wholeWords: boolean;

  constructor(
    private readonly memory: Memory,
    table: ReplacementTable,
    private readonly utf8: boolean,
  ) {
    const olds = (this.olds = [...table.pairs.keys()].sort());
    this.wholeWords = table.wholeWords;
    this.lengths = Int32Array.from(olds, ({ length }) => length);
    this.addresses = Int32Array.from(olds, (old) => memory.constant(old));
    this.shorter = new Int32Array(olds.length);
    this.offsets = new Int32Array(olds.length);
    this.children = new Int32Array(olds.length * 256);
    this.root = this.addNode(0, olds.length, NONE);
    this.prefilter = prefilterFor(memory, olds);

    const shortest = table.lengths[table.lengths.length - 1];
    const sampled = Math.min(shortest, SAMPLE_LENGTH);
    this.stride = Math.min(shortest - sampled + 1, LONGEST_STRIDE);
    this.sampleMask = (-1 >>> (32 - 8 * sampled)) | 0;
    for (const old of olds) {
      const start = Uint8Array.from(toArray(old.slice(0, LONGEST_STRIDE + sampled) + '\0\0\0'));
      for (let place = 0; place < this.stride; place++)
        this.places[hashOf(new DataView(start.buffer).getInt32(place, true) & this.sampleMask)] |= 1 << place;
    }
  }

  /** The first match from `from` on that starts before `to`, in the text from `start` to `end`; or -1. */
  find(from: number, to: number, start: number, end: number): number {
    const { prefilter } = this;
    if (!prefilter) return this.findBySamples(from, to, start, end);
    for (let at = from; at < to && (at = prefilter.find(at, end)) >= 0 && at < to; at++)
      if (this.matchesAt(at, start, end)) return at;
    return -1;
  }

  private findBySamples(from: number, to: number, start: number, end: number): number {
    const { places, stride, sampleMask } = this;
    const { words } = this.memory;
    for (let sample = from + stride - 1, last = to + stride - 1; sample < last; sample += stride) {
      let bits = places[hashOf(words.getInt32(sample, true) & sampleMask)];
      while (bits !== 0) {
        const place = 31 - Math.clz32(bits);
        if (sample - place < to && this.matchesAt(sample - place, start, end)) return sample - place;
        bits ^= 1 << place;
      }
    }
    return -1;
  }

  private matchesAt(at: number, start: number, end: number): boolean {
    const { children, offsets, lengths } = this;
    const { bytes } = this.memory;
    let node = this.root;
    while (node >= 0) node = children[(node << 8) + bytes[at + offsets[node]]];
    for (let entry = -2 - node; entry !== NONE; entry = this.shorter[entry]) {
      const after = at + lengths[entry];
      if (after > end || !this.isCopy(at, after, this.addresses[entry])) continue;
      if (this.wholeWords && (this.cutsWord(at, start, end) || this.cutsWord(after, start, end))) continue;
      this.entry = entry;
      return true;
    }
    return false;
  }

  private isCopy(from: number, to: number, original: number): boolean {
    const { bytes, words } = this.memory;
    for (; from + 4 <= to; from += 4, original += 4)
      if (words.getInt32(from, true) !== words.getInt32(original, true)) return false;
    while (from < to) if (bytes[from++] !== bytes[original++]) return false;
    return true;
  }

  private cutsWord(at: number, start: number, end: number): boolean {
    if (at === start || at === end) return false;
    const { bytes, kernel } = this.memory;
    if ((bytes[at - 1] | bytes[at]) < 128) return (IS_WORD[bytes[at - 1]] & IS_WORD[bytes[at]]) === 1;
    const from = Math.max(start, at - LONGEST_CHARACTER);
    return isInsideWord(kernel.read(from, Math.min(end, at + LONGEST_CHARACTER)), at - from, this.utf8);
  }

  /** For a range of entries. `prefix` is the longest entry that they all start with, apart from themselves. */
  private addNode(first: number, end: number, prefix: number): number {
    const { olds } = this;
    this.shorter[first] = prefix;
    if (end - first === 1) return -2 - first;
    let offset = 0;
    while (olds[first][offset] === olds[end - 1][offset]) offset++;
    if (olds[first].length === offset) prefix = first++;
    const node = this.nodeCount++;
    this.offsets[node] = offset;
    this.children.fill(-2 - prefix, node << 8, (node + 1) << 8);
    for (let next = first; first < end; first = next) {
      while (next < end && olds[next][offset] === olds[first][offset]) next++;
      this.children[(node << 8) + olds[first].charCodeAt(offset)] = this.addNode(first, next, prefix);
    }
    return node;
  }
}

function prefilterFor(memory: Memory, olds: readonly ByteString[]): Prefilter | undefined {
  if (olds.length === 1) return Prefilter.ofText(memory, olds[0]);
  const prefixes = [...new Set(olds.map((old) => old.slice(0, PREFIX_LENGTH)))];
  if (prefixes.length > MOST_PREFIXES || !prefixes.every(isAscii)) return undefined;
  const spelled = (prefix: ByteString): Node =>
    sequence([...prefix].map((byte) => oneOf(CharSet.single(byte.charCodeAt(0)))));
  return Prefilter.ofPrefixes(memory, { root: choice(prefixes.map(spelled)), utf8: false });
}
