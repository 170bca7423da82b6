import type { ByteString } from '../../text/bytes.js';
import { END, OPENED, SLOTS, START, UNSET } from '../captures.js';
import { type Instruction, OPENING } from './program.js';

/** A longer capture is known by its place: comparing its text would cost more than it saves. */
const LONGEST_COMPARED = 32;
/** With more entries than this, which fill 24 MB, the memo starts afresh. */
const MOST_ENTRIES = 2 ** 20 - 2 ** 16;
const FIRST_CAPACITY = 256;
/** An entry is a key of two numbers, the first never 0, and a value. */
const ENTRY = 3;

/**
 * Remembers where a search has been. What can follow from an instruction and a position depends only on the
 * captures that back-references will still read, and only on their text; so a second visit can find nothing
 * that the first did not.
 *
 * One hash table does it all. It numbers an instruction and its captures, one number at a time, as the nodes
 * of a trie; and under the complement of that number it keeps the visited positions, 32 to an entry.
 */
export class Memo {
  private table = new Int32Array(FIRST_CAPACITY * ENTRY);
  private mask = FIRST_CAPACITY - 1;
  private size = 0;

  constructor(private readonly instructionCount: number) {}

  clear(): void {
    if (this.mask >= 16 * FIRST_CAPACITY && this.size < this.mask >> 4) this.allocate(FIRST_CAPACITY);
    else this.table.fill(0);
    this.size = 0;
  }

  /** A number for an instruction with its live captures, good until the next call. */
  keyOf({ id, live }: Instruction, subject: ByteString, slots: Int32Array): number {
    if (this.size > MOST_ENTRIES) this.clear();
    let key = id + 1;
    for (let rest = live; rest !== 0; rest &= rest - 1) {
      const bit = 31 - Math.clz32(rest & -rest);
      if (bit >= OPENING) key = this.child(key, slots[(bit - OPENING) * SLOTS + OPENED]);
      else key = this.withText(key, subject, slots[bit * SLOTS + START], slots[bit * SLOTS + END]);
    }
    return key;
  }

  /** Marks the positions from `first` to `last`, stopping at one that is marked. Returns where it stopped. */
  visit(key: number, first: number, last: number): number {
    for (let at = first; at <= last; at = (at | 31) + 1) {
      const entry = this.find(~key, at >> 5);
      const wanted = (-1 << (at & 31)) & (last < (at | 31) ? ~(-2 << (last & 31)) : -1);
      const seen = this.table[entry] & wanted;
      const lowest = seen & -seen;
      this.table[entry] |= wanted & (lowest - 1);
      if (seen !== 0) return (at & ~31) + 31 - Math.clz32(lowest);
    }
    return last + 1;
  }

  private withText(key: number, subject: ByteString, start: number, end: number): number {
    if (start === UNSET) return this.child(key, UNSET);
    if (end - start > LONGEST_COMPARED) return this.child(this.child(key, UNSET - 1 - start), end);
    // Three bytes go into a number, after a leading 1. One with fewer ends the text.
    let bytes = 1;
    for (let at = start; at < end; at++) {
      bytes = (bytes << 8) | subject.charCodeAt(at);
      if (bytes < 1 << 24) continue;
      key = this.child(key, bytes);
      bytes = 1;
    }
    return this.child(key, bytes);
  }

  private child(parent: number, label: number): number {
    const entry = this.find(parent, label);
    return (this.table[entry] ||= this.instructionCount + this.size);
  }

  /** The index of a key's value, which is 0 if the key is new. */
  private find(first: number, second: number): number {
    if (this.size > this.mask >> 1) this.grow();
    const { table, mask } = this;
    const hash = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = slot * ENTRY;
      if (table[at] === 0) {
        table[at] = first;
        table[at + 1] = second;
        this.size++;
      }
      if (table[at] === first && table[at + 1] === second) return at + 2;
    }
  }

  private grow(): void {
    const old = this.table;
    this.allocate(2 * (this.mask + 1));
    for (let at = 0; at < old.length; at += ENTRY) {
      if (old[at] !== 0) this.table[this.find(old[at], old[at + 1])] = old[at + 2];
    }
  }

  private allocate(capacity: number): void {
    this.table = new Int32Array(capacity * ENTRY);
    this.mask = capacity - 1;
    this.size = 0;
  }
}
