/** The JIT's share of the kernel's memory, and the two spaces as they lie in it. */

import { joinSpaces, makeSpace, type Space } from '../runtime/space.js';
import { type ByteString, fromArray } from '../text/bytes.js';
import { type Kernel, type Loops, MEGABYTE, OVERRUN } from '../text/kernel/kernel.js';
import type { Ending, Separator } from '../text/rules.js';

/** The longest block, and the longest text in a space. What is longer stays a string, and the VM works on it. */
export const CAPACITY = MEGABYTE;
const REGION = CAPACITY + 4 * OVERRUN;

/** The block lies at 0, so that an address in it is also an index in its string. */
export const INPUT_END = CAPACITY + 1;
export const LINE_ENDS = REGION;
export const BUFFERS = [5 * REGION, 6 * REGION, 7 * REGION];
export const OUTPUT = 8 * REGION;
export const FIELDS = 11 * REGION;
/** At most every byte starts a field, which takes eight in the table. */
export const LONGEST_SPLIT = CAPACITY / 4;
/** For a string that is searched. */
export const SUBJECT = 13 * REGION;
const CONSTANTS = 14 * REGION;
const CONSTANTS_END = 19 * REGION;

/** A change of case, as the first of the letters that it changes. */
export const [KEEP, UPPER, LOWER] = [0, 0x61, 0x41];

/** A slice of a string is far cheaper than a copy out of memory, once there is a string of the whole block. */
const SLICES_UNTIL_COPIED = 16;

export class Memory {
  readonly bytes: Uint8Array;
  readonly loops: Loops;
  /** Of the block that lies at 0. */
  blockLength = 0;
  /** Changes with the block, so that what is remembered about one is not taken for the next. */
  epoch = 0;
  readonly words: DataView;
  private block: ByteString | undefined = undefined;
  private slicesUntilCopied = 0;
  private readonly constants = new Map<ByteString, number>();
  private constantsEnd = CONSTANTS;
  private isOwner = false;

  constructor(readonly kernel: Kernel) {
    this.bytes = kernel.bytes;
    this.loops = kernel.loops;
    this.words = new DataView(kernel.memory);
  }

  /** The address of a copy of some bytes that stays for the whole run; -1 if there is no room. */
  constant(content: ByteString | Uint8Array): number {
    const text = typeof content === 'string' ? content : fromArray(content);
    const known = this.constants.get(text);
    if (known !== undefined) return known;
    const address = this.constantsEnd;
    if (text.length > CAPACITY || address + text.length > CONSTANTS_END) return -1;
    this.constants.set(text, address);
    this.constantsEnd += text.length;
    if (this.isOwner) this.kernel.write(text, address);
    return address;
  }

  /** Runs take turns with the one kernel. */
  setOwner(isOwner: boolean): void {
    this.isOwner = isOwner;
    if (isOwner) for (const [text, address] of this.constants) this.kernel.write(text, address);
  }

  /** `text` is the same as a string, if there is one. */
  setBlock(length: number, text: ByteString | undefined): void {
    this.blockLength = length;
    this.block = text;
    this.slicesUntilCopied = SLICES_UNTIL_COPIED;
    this.epoch++;
  }

  blockText(): ByteString {
    return (this.block ??= this.kernel.read(0, this.blockLength));
  }

  text(from: number, to: number): ByteString {
    const isSliced = to < INPUT_END && (this.block !== undefined || this.slicesUntilCopied-- === 0);
    return isSliced ? (this.block ?? this.blockText()).substring(from, to) : this.kernel.read(from, to);
  }

  /** Returns the end of the copy, and may write past it. The copy may not overlap the start of the original. */
  copy(from: number, to: number, out: number): number {
    if (to - from > 16) return this.loops.copy(from, to, out);
    const { words } = this;
    words.setInt32(out, words.getInt32(from, true), true);
    words.setInt32(out + 4, words.getInt32(from + 4, true), true);
    words.setInt32(out + 8, words.getInt32(from + 8, true), true);
    words.setInt32(out + 12, words.getInt32(from + 12, true), true);
    return out + to - from;
  }

  /** Whether `l` neither escapes nor wraps a range. */
  isListedAsItIs(from: number, to: number, width: number): boolean {
    const { bytes } = this;
    let at = to - from < width ? from : to + 1;
    while (at < to && (bytes[at] - 32) >>> 0 < 95 && bytes[at] !== 92) at++;
    return at === to;
  }

  /** Changes the case of the first letter of a range, and of the rest. It declines all but ASCII, and a missing first letter. */
  changeCase(from: number, to: number, first: number, rest: number): boolean {
    const { bytes } = this;
    for (let at = from; at < to; at++) {
      const byte = bytes[at];
      if (byte > 127) return false;
      const change = at === from && first !== KEEP ? first : rest;
      if (change !== KEEP && (byte - change) >>> 0 < 26) bytes[at] = byte ^ 32;
    }
    return from < to || first === KEEP;
  }
}

// The flags of a `SpaceView`.
/** The text is in the run-time only. The range then holds what has been appended to it since, if anything. */
export const AWAY = 1;
export const UNTERMINATED = 2;
/** The run-time has the same text. */
export const STORED = 4;
/** Its fields have been looked for. */
export const SPLIT = 8;
/** Fields have been set, which only `FieldView` knows. It counts as away, and the range holds the text as it was. */
export const EDITED = 16;

/** Lines that are added to so short a text are better gathered here. */
const SHORT = 4096;

/** Where the run-time keeps a space. */
export interface Home {
  space: Space;
  noteChange?(): void;
}

/**
 * The pattern space or the hold space as a range of memory: whole lines of the block until it is changed, and from
 * then on in a buffer of its own. It is brought here only when it is needed, and so `N` and `H` can go on gathering
 * lines for a text that is far too long to fit. All its lines end like those of the block.
 */
export class SpaceView {
  start: number;
  end: number;
  flags = AWAY | STORED;
  /** Tells the run-time of the fields that have been set, once it has the text as it was. */
  storeEdits = (): void => {};
  private stored: Space | undefined = undefined;

  constructor(
    private readonly memory: Memory,
    private readonly home: Home,
    private readonly lines: { readonly separator: Separator; readonly ending: Ending },
    public buffer: number,
  ) {
    this.start = this.end = buffer;
  }

  get isInBlock(): boolean {
    return this.end < INPUT_END;
  }

  /** Brings the text here, unless it is longer than `most` or its endings differ. */
  load(most: number): boolean {
    if ((this.flags & AWAY) === 0) return this.end - this.start <= most;
    this.store();
    const { space } = this.home;
    if (space.text.length > most || space.innerEndings !== '' || space.ending !== this.lines.ending)
      return false;
    this.end = this.memory.kernel.write(space.text, (this.start = this.buffer));
    this.flags = space.terminated ? STORED : STORED | UNTERMINATED;
    this.stored = space;
    return true;
  }

  /** Makes sure that the run-time has the text. */
  store(): void {
    const { flags, home, lines } = this;
    if (flags & STORED) return;
    if (flags & EDITED) {
      this.flags = 0;
      this.store();
      this.storeEdits();
      return this.forget();
    }
    const text = this.memory.text(flags & AWAY ? this.start + 1 : this.start, this.end);
    const space = makeSpace(text, lines.ending, (flags & UNTERMINATED) === 0);
    if (flags & AWAY) {
      home.space = joinSpaces(home.space, space, lines.separator);
      return this.forget();
    }
    home.space = this.stored = space;
    if (!this.isInBlock) home.noteChange?.();
    this.flags |= STORED;
  }

  /** The run-time's text is the one that counts. */
  forget(): void {
    this.start = this.end = this.buffer;
    this.flags = AWAY | STORED;
    this.stored = undefined;
  }

  /** The block is about to be overwritten. */
  leaveBlock(): void {
    if (!this.isInBlock) return;
    this.store();
    this.forget();
  }

  /** After the run-time may have changed it. */
  follow(): void {
    if (this.flags & AWAY || this.home.space !== this.stored) this.forget();
  }

  text(): ByteString {
    if ((this.flags & (AWAY | STORED)) === 0) return this.memory.text(this.start, this.end);
    this.store();
    return this.home.space.text;
  }

  /** Adds a separator and a range, unless that does not fit. */
  append(from: number, to: number, unterminated: number): boolean {
    if (this.flags & EDITED) this.store();
    if (this.flags === (AWAY | STORED)) this.load(SHORT);
    if (this.flags === (AWAY | STORED) && to < INPUT_END) this.start = this.end = from - 1;
    if (from === this.end + 1 && to < INPUT_END) this.end = to;
    else if (!this.appendCopy(from, to)) return false;
    this.flags = (this.flags & AWAY) | unterminated;
    return true;
  }

  assign(other: SpaceView): void {
    const { start, end } = other;
    this.start = end < INPUT_END ? start : this.buffer;
    this.end = end < INPUT_END ? end : this.memory.copy(start, end, this.buffer);
    this.flags = other.flags & UNTERMINATED;
  }

  exchange(other: SpaceView): void {
    const { start, end, buffer, flags } = this;
    this.start = other.start;
    this.end = other.end;
    this.buffer = other.buffer;
    this.flags = other.flags & UNTERMINATED;
    other.start = start;
    other.end = end;
    other.buffer = buffer;
    other.flags = flags & UNTERMINATED;
  }

  /** The new text lies at the start of another buffer. Returns the one that this leaves free. */
  moveTo(buffer: number, end: number): number {
    const free = this.buffer;
    this.start = this.buffer = buffer;
    this.end = end;
    this.flags &= UNTERMINATED;
    return free;
  }

  private appendCopy(from: number, to: number): boolean {
    const { memory, buffer } = this;
    if (this.end - this.start + to - from >= CAPACITY) return false;
    if (this.end < INPUT_END) {
      // What is appended to a text that is away starts with a separator, which the block may not have.
      const skipped = this.flags & AWAY ? 1 : 0;
      this.end = memory.copy(this.start + skipped, this.end, buffer + skipped);
      this.start = buffer;
    } else if (this.end + to - from >= buffer + CAPACITY) {
      memory.bytes.copyWithin(buffer, this.start, this.end);
      this.end -= this.start - buffer;
      this.start = buffer;
    }
    memory.bytes[this.end] = this.lines.separator === '\n' ? 10 : 0;
    this.end = from === to ? this.end + 1 : memory.copy(from, to, this.end + 1);
    return true;
  }
}
