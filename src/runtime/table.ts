import { Failure } from '../failure.js';
import { type ByteString, NodeBuffer } from '../text/bytes.js';
import { detach } from '../text/rope.js';

/** Arrays are keyed by text. One that is the plain spelling of a small whole number is held as that number. */
export type Key = number | ByteString;

export const LARGEST_NUMBER_KEY = 999_999_999;

export function keyOfText(text: ByteString): Key {
  const { length } = text;
  if (length === 0 || length > 9 || (length > 1 && text.charCodeAt(0) === 48)) return text;
  let number = 0;
  for (let at = 0; at < length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return text;
    number = number * 10 + digit;
  }
  return number;
}

/** Counts what a table holds against a limit on memory. */
export interface Ledger<Value> {
  hold(bytes: number): void;
  sizeOf(value: Value | undefined): number;
}

const MOST_ELEMENTS = 2 ** 26;
/** About what an element takes, apart from its text. */
const ELEMENT_BYTES = 64;
const FEWEST_BUCKETS = 16;
/** A table that is cleared keeps this much room, since `split` fills the same one again and again. */
const ROOM_KEPT = 256;
const NO_BUCKETS = new Int32Array(2);
const NO_SLOTS = new Int32Array(0);
/** Numbers are looked up directly while at least one in so many below them is a key. */
const DIRECT_REACH = 16;
const DELETED: unknown = Symbol('deleted');
/** Input cannot be made to collide, as long as it does not know this. */
const SEED = (Math.random() * 2 ** 32) | 0;

/** From this length on, copying a key out and taking four bytes at a time is faster than reading its characters. */
const LONG_KEY = 32;
const WORDS = new Int32Array(256);
const WORD_BYTES = NodeBuffer?.from(WORDS.buffer);

function mixWords(hash: number, key: ByteString, bytes: Buffer): number {
  for (let from = 0; from < key.length; from += bytes.length) {
    const length = Math.min(key.length - from, bytes.length);
    WORDS[(length - 1) >> 2] = 0;
    bytes.write(key.slice(from, from + length), 0, length, 'latin1');
    for (let word = 0; word * 4 < length; word++) {
      hash = Math.imul(hash ^ WORDS[word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
  }
  return hash;
}

function hashOf(key: Key): number {
  let hash = SEED;
  if (typeof key === 'number') hash ^= key;
  else if (key.length >= LONG_KEY && WORD_BYTES) hash = mixWords(hash ^ key.length, key, WORD_BYTES);
  else for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 15);
}

/**
 * An array of the script, which remembers the order of its keys. Each element has a slot in `values`, so that
 * an update looks it up once. As long as the keys count up by one they are the slots; other numbers are
 * looked up directly where they are dense, and the rest are hashed.
 * V8's `Map` is several times slower on text that it has not seen before, which is all that a field ever is.
 */
export class Table<Value> {
  size = 0;
  /** A slot is good until the next deletion. */
  values: (Value | undefined)[] = [undefined];
  private slotCount = 0;
  /** The first `countedSlots` slots have the keys from `firstKey` on. */
  private firstKey = 0;
  private countedSlots = 0;
  /** Of the other slots. */
  private otherKeys: (Key | undefined)[] = [];
  /** Pairs of a hash and a slot plus one. */
  private buckets = NO_BUCKETS;
  private hashedCount = 0;
  /** For numbers that lie close enough together: by key, a slot plus one. */
  private direct = NO_SLOTS;

  constructor(private readonly ledger?: Ledger<Value>) {}

  /** The slot of a key, or -1. */
  find(key: Key): number {
    if (typeof key === 'number') {
      const slot = key - this.firstKey;
      if (slot >= 0 && slot < this.countedSlots && this.values[slot] !== DELETED) return slot;
      if (key < this.direct.length && this.direct[key] !== 0) return this.direct[key] - 1;
    }
    if (this.hashedCount === 0) return -1;
    return this.buckets[this.bucketOf(key, hashOf(key)) + 1] - 1;
  }

  /** As in awk, naming an element creates it. */
  slot(key: Key): number {
    if (typeof key === 'number') {
      const slot = key - this.firstKey;
      if (slot >= 0 && slot < this.countedSlots && this.values[slot] !== DELETED) return slot;
      if (this.countedSlots === this.slotCount && (slot === this.slotCount || this.slotCount === 0)) {
        this.firstKey = key - this.countedSlots++;
        return this.add(key);
      }
      if (key < this.direct.length || key < DIRECT_REACH * (this.size + 1)) return this.directSlot(key);
    }
    return this.hashedSlot(key);
  }

  get(key: Key): Value | undefined {
    const slot = this.slot(key);
    return this.values[slot];
  }

  /** Unlike `get`, it creates nothing. */
  peek(key: Key): Value | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.values[slot];
  }

  set(key: Key, value: Value): void {
    this.store(this.slot(key), value);
  }

  store(slot: number, value: Value | undefined): void {
    this.ledger?.hold(this.ledger.sizeOf(value) - this.ledger.sizeOf(this.values[slot]));
    this.values[slot] = value;
  }

  delete(key: Key): void {
    const slot = this.find(key);
    if (slot < 0) return;
    this.release(key, this.values[slot]);
    this.values[slot] = DELETED as Value;
    if (typeof key === 'number' && key < this.direct.length) this.direct[key] = 0;
    if (slot >= this.countedSlots) this.otherKeys[slot - this.countedSlots] = undefined;
    if (--this.size * 2 < this.slotCount - FEWEST_BUCKETS) this.compact();
  }

  clear(): void {
    if (this.ledger) for (const key of this.keys()) this.release(key, this.get(key));
    if (this.slotCount > ROOM_KEPT) this.values = [undefined];
    if (this.slotCount > this.countedSlots)
      [this.otherKeys, this.buckets, this.direct] = [[], NO_BUCKETS, NO_SLOTS];
    this.hashedCount = this.size = this.slotCount = this.countedSlots = 0;
  }

  /** Adds the key after the last, to a table that has been filled in no other way since it was cleared. */
  push(value: Value): void {
    this.firstKey = 1;
    if (this.ledger) return this.set(this.size + 1, value);
    this.checkRoom();
    this.values[this.size++] = value;
    this.countedSlots = this.slotCount = this.size;
  }

  /** Oldest first. */
  keys(): Key[] {
    const keys: Key[] = [];
    for (let slot = 0; slot < this.slotCount; slot++) {
      if (this.values[slot] === DELETED) continue;
      keys.push(
        slot < this.countedSlots ? this.firstKey + slot : (this.otherKeys[slot - this.countedSlots] as Key),
      );
    }
    return keys;
  }

  /** The index of the bucket that has the key, or else of the empty one where it belongs. */
  private bucketOf(key: Key, hash: number): number {
    const { buckets } = this;
    const mask = buckets.length - 2;
    let at = hash & mask;
    for (; buckets[at + 1] !== 0; at = (at + 2) & mask) {
      if (buckets[at] === hash && this.otherKeys[buckets[at + 1] - 1 - this.countedSlots] === key) break;
    }
    return at;
  }

  private directSlot(key: number): number {
    const known = this.find(key);
    if (known >= 0) return known;
    if (key >= this.direct.length) {
      const { direct } = this;
      this.direct = new Int32Array(Math.max(FEWEST_BUCKETS, key * 2));
      this.direct.set(direct);
    }
    const slot = this.add(key);
    this.otherKeys.push(key);
    this.direct[key] = slot + 1;
    return slot;
  }

  private hashedSlot(key: Key): number {
    const hash = hashOf(key);
    let at = this.bucketOf(key, hash);
    if (this.buckets[at + 1] !== 0) return this.buckets[at + 1] - 1;
    if (this.hashedCount++ * 4 >= this.buckets.length - 2) {
      this.grow();
      at = this.bucketOf(key, hash);
    }
    const slot = this.add(key);
    this.otherKeys.push(typeof key === 'string' ? detach(key) : key);
    this.buckets[at] = hash;
    this.buckets[at + 1] = slot + 1;
    return slot;
  }

  private add(key: Key): number {
    this.checkRoom();
    this.ledger?.hold(ELEMENT_BYTES + `${key}`.length);
    this.values[this.slotCount] = undefined;
    this.size++;
    return this.slotCount++;
  }

  private checkRoom(): void {
    if (this.size === MOST_ELEMENTS)
      throw new Failure('LIMIT', `an array cannot have over ${MOST_ELEMENTS} elements`);
  }

  private release(key: Key, value: Value | undefined): void {
    this.ledger?.hold(-(ELEMENT_BYTES + `${key}`.length + this.ledger.sizeOf(value)));
  }

  private grow(): void {
    const old = this.buckets;
    const buckets = (this.buckets = new Int32Array(Math.max(FEWEST_BUCKETS, old.length * 2)));
    const mask = buckets.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = old[from] & mask;
      while (buckets[at + 1] !== 0) at = (at + 2) & mask;
      buckets[at] = old[from];
      buckets[at + 1] = old[from + 1];
    }
  }

  /** Closes the gaps that deletions have left. */
  private compact(): void {
    const keys = this.keys();
    const values = this.values.slice(0, this.slotCount).filter((value) => value !== DELETED);
    this.clear();
    keys.forEach((key, index) => this.store(this.slot(key), values[index]));
  }
}
