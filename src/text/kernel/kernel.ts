import { type ByteString, NodeBuffer } from '../bytes.js';
import { KERNEL_BASE64 } from './binary.js';

/** The functions of kernel.wat. */
interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  indexLines(start: number, end: number, separator: number, table: number): number;
  count(start: number, end: number, byte: number): number;
  isAscii(start: number, end: number): number;
  find(start: number, end: number, text: number, length: number): number;
  replace(...args: [...Range, text: number, length: number, ...Range, separator: number, ...Range]): number;
  translate(...args: [...Range, ...Range, out: number]): void;
  reverseLines(...args: [...Range, separator: number, table: number, out: number]): void;
  fieldEdges(...args: [...Range, separator: number, nth: number, out: number]): void;
}
type Range = [start: number, end: number];

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

/** Enough for any block but one with a very long line, where a call into V8 for each line costs nothing. */
const LONGEST_TEXT = 160 * 1024;
export const LONGEST_ARGUMENT = 1024;
/** Copying a text in has to pay for itself, and so has starting the kernel. */
const SHORTEST_TEXT = 512;
const SHORTEST_FIRST_TEXT = 16 * 1024;

// The layout of its memory.
const PADDING = 64;
const EDGES = 8;
const SEPARATOR = 16;
const REPLACEMENT = 64;
const ROWS = REPLACEMENT + LONGEST_ARGUMENT + PADDING;
const NEEDLES = ROWS + 512;
const SLOTS = 32 * 1024;
const SLOT_SIZE = LONGEST_TEXT + PADDING;
const OUTPUT = SLOTS + 3 * SLOT_SIZE;
const OUTPUT_LIMIT = 2 * 1024 * 1024 - SLOT_SIZE - LONGEST_ARGUMENT;

/** `Buffer`'s own methods for latin1, which skip the checks of `write` and `toString`. */
type Bytes = Buffer & {
  latin1Write(text: string, at: number): number;
  latin1Slice(start: number, end: number): string;
};

/**
 * SIMD loops over byte strings. V8 pays tens of nanoseconds for each `indexOf`, and more for each piece of a
 * replacement; here a line or a match costs a few. It keeps no state but copies of recent texts, so runs share it.
 */
export class Kernel {
  /** Set by `findFieldEdges`. */
  readonly edges: Int32Array;
  private readonly bytes: Bytes;
  /** Two texts that are being searched, and one that is being rewritten. */
  private newer: ByteString = '';
  private newerAt = SLOTS;
  private older: ByteString = '';
  private olderAt = SLOTS + SLOT_SIZE;
  private rewritten: ByteString = '';
  private readonly needles = new Map<ByteString, number>();
  private needlesEnd = NEEDLES;

  constructor(private readonly exports: Exports) {
    this.bytes = (NodeBuffer as typeof Buffer).from(exports.memory.buffer) as Bytes;
    this.edges = new Int32Array(exports.memory.buffer, EDGES, 2);
  }

  /** The index of each separator. The array is good until the next call. */
  indexLines(text: ByteString, separator: number): Int32Array {
    const at = this.toSearch(text);
    return new Int32Array(
      this.bytes.buffer,
      OUTPUT,
      this.exports.indexLines(at, at + text.length, separator, OUTPUT),
    );
  }

  count(text: ByteString, byte: number, from: number, to: number): number {
    const at = this.toSearch(text);
    return this.exports.count(at + from, at + to, byte);
  }

  isAscii(text: ByteString): boolean {
    const at = this.toRewrite(text);
    return this.exports.isAscii(at, at + text.length) === 1;
  }

  find(text: ByteString, needle: ByteString, from: number): number {
    const at = this.toSearch(text);
    const found = this.exports.find(at + from, at + text.length, this.needleAt(needle), needle.length);
    return found < 0 ? -1 : found - at;
  }

  /** With a separator, only the first in each line. Undefined if the result is too long. */
  replace(
    text: ByteString,
    needle: ByteString,
    replacement: ByteString,
    separator?: string,
  ): ByteString | undefined {
    const { bytes } = this;
    const at = this.toRewrite(text);
    if (separator) bytes[SEPARATOR] = separator.charCodeAt(0);
    const end = this.exports.replace(
      at,
      at + text.length,
      this.needleAt(needle),
      needle.length,
      REPLACEMENT,
      REPLACEMENT + bytes.latin1Write(replacement, REPLACEMENT),
      separator ? SEPARATOR : 0,
      OUTPUT,
      OUTPUT_LIMIT,
    );
    return end === 0 ? text : end < 0 ? undefined : bytes.latin1Slice(OUTPUT, end);
  }

  /** `rows` is laid out as kernel.wat says, and is not empty. */
  translate(text: ByteString, rows: Uint8Array): ByteString {
    const at = this.toRewrite(text);
    this.bytes.set(rows, ROWS);
    this.exports.translate(at, at + text.length, ROWS, ROWS + rows.length, OUTPUT);
    return this.bytes.latin1Slice(OUTPUT, OUTPUT + text.length);
  }

  reverseLines(text: ByteString, separator: number): ByteString {
    const at = this.toRewrite(text);
    this.exports.reverseLines(at, at + text.length, separator, OUTPUT + SLOT_SIZE, OUTPUT);
    return this.bytes.latin1Slice(OUTPUT, OUTPUT + text.length);
  }

  findFieldEdges(text: ByteString, start: number, end: number, separator: number, nth: number): void {
    const at = this.toSearch(text);
    this.exports.fieldEdges(at + start, at + end, separator, nth, EDGES);
  }

  private toSearch(text: ByteString): number {
    if (text !== this.newer) {
      const at = this.olderAt;
      if (text !== this.older) this.bytes.latin1Write(text, at);
      this.older = this.newer;
      this.olderAt = this.newerAt;
      this.newerAt = at;
    }
    // Even if it is equal: only the very same string compares in constant time.
    this.newer = text;
    return this.newerAt;
  }

  private toRewrite(text: ByteString): number {
    if (text === this.newer) return this.newerAt;
    const at = SLOTS + 2 * SLOT_SIZE;
    if (text !== this.rewritten) this.bytes.latin1Write(text, at);
    this.rewritten = text;
    return at;
  }

  private needleAt(needle: ByteString): number {
    const known = this.needles.get(needle);
    if (known !== undefined) return known;
    if (this.needlesEnd + needle.length + PADDING > SLOTS) {
      this.needles.clear();
      this.needlesEnd = NEEDLES;
    }
    const at = this.needlesEnd;
    this.needles.set(needle, at);
    this.needlesEnd += this.bytes.latin1Write(needle, at);
    return at;
  }
}

let kernel: Kernel | undefined;
/** Without Node's `Buffer`, copying a string in and out costs more than the kernel saves. */
let mayStart = NodeBuffer !== undefined;

/** The kernel, if it can run here and is worth using on this text. Every use of it has a plain twin. */
export function kernelFor({ length }: ByteString): Kernel | undefined {
  if (length < SHORTEST_TEXT || length > LONGEST_TEXT) return undefined;
  if (mayStart && length >= SHORTEST_FIRST_TEXT) kernel = start();
  return kernel;
}

function start(): Kernel | undefined {
  mayStart = false;
  try {
    const binary = (NodeBuffer as typeof Buffer).from(KERNEL_BASE64, 'base64');
    return new Kernel(new WebAssembly.Instance(new WebAssembly.Module(binary)).exports);
  } catch {
    // No WebAssembly, no SIMD, or too little address space.
    return undefined;
  }
}
