/** The kernel is a few SIMD loops in WebAssembly, and the memory that they work in. One serves the whole process. */

import { type ByteString, fromCodes, NodeBuffer } from '../bytes.js';
import { KERNEL_BASE64 } from './binary.js';

/** The functions of kernel.wat, which says what they do. */
export interface Loops {
  copy(from: number, to: number, out: number): number;
  count(from: number, to: number, byte: number): number;
  isAscii(from: number, to: number): number;
  findByte(from: number, to: number, byte: number): number;
  find(from: number, to: number, text: number, length: number): number;
  findPrefix(from: number, to: number, tables: number): number;
  indexLines(from: number, to: number, separator: number, table: number): number;
  indexRows(from: number, to: number, separator: number, table: number): number;
  reverseLines(from: number, to: number, separator: number, table: number, out: number): void;
  replace(
    from: number,
    to: number,
    text: number,
    length: number,
    by: number,
    byEnd: number,
    out: number,
  ): number;
  replaced(): number;
  translate(from: number, to: number, rows: number, rowsEnd: number, out: number): void;
  splitAtBlanks(from: number, to: number, table: number, wanted: number): number;
  splitAtByte(from: number, to: number, byte: number, table: number, wanted: number): number;
  splitRow(from: number, to: number, separator: number, table: number, wanted: number): number;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Loops & { memory: { buffer: ArrayBuffer } } };
};

export const MEGABYTE = 1024 * 1024;
/** The memory never grows, so that views of it stay good. The JIT has it up to here, and `scratch.ts` the rest. */
export const SCRATCH_START = 20 * MEGABYTE;
/** The loops may read and write this far past the end of a range. */
export const OVERRUN = 64;
const SHORT = 12;

/** Node's own methods for Latin-1, which skip the checks of `write` and `toString`. */
interface Latin1 {
  latin1Write(text: string, at: number, length: number): number;
  latin1Slice(start: number, end: number): string;
}

export class Kernel {
  readonly bytes: Uint8Array;
  private readonly latin1: Latin1 | undefined;

  constructor(
    readonly loops: Loops,
    readonly memory: ArrayBuffer,
  ) {
    this.bytes = new Uint8Array(memory);
    const buffer = NodeBuffer?.from(memory) as Partial<Latin1> | undefined;
    this.latin1 = buffer?.latin1Write && buffer.latin1Slice ? (buffer as Latin1) : undefined;
  }

  /** Returns where the text ends. */
  write(text: ByteString, at: number): number {
    const { bytes, latin1 } = this;
    const { length } = text;
    // A call out of JavaScript costs as much as this many bytes.
    if (latin1 && length > 20) latin1.latin1Write(text, at, length);
    else for (let index = 0; index < length; index++) bytes[at + index] = text.charCodeAt(index);
    return at + length;
  }

  /** For a long range, where Node's own search is the faster. */
  includes(from: number, to: number, byte: number): boolean {
    return (
      NodeBuffer?.from(this.memory, from, to - from).includes(byte) ??
      this.loops.findByte(from, to, byte) >= 0
    );
  }

  read(from: number, to: number): ByteString {
    if (to - from <= SHORT) return this.readShort(from).substring(0, to - from);
    return this.latin1 ? this.latin1.latin1Slice(from, to) : fromCodes(this.bytes.subarray(from, to));
  }

  /** Half the cost of a call out of JavaScript. */
  private readShort(at: number): ByteString {
    const { bytes } = this;
    // prettier-ignore
    return String.fromCharCode(
      bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3], bytes[at + 4], bytes[at + 5],
      bytes[at + 6], bytes[at + 7], bytes[at + 8], bytes[at + 9], bytes[at + 10], bytes[at + 11],
    );
  }
}

let kernel: Kernel | null | undefined;

/** Starts it, which takes a millisecond. Undefined where there is no WebAssembly, no SIMD or too little address space. */
export function startKernel(): Kernel | undefined {
  try {
    if (kernel === undefined) {
      const binary = Uint8Array.from(atob(KERNEL_BASE64), (byte) => byte.charCodeAt(0));
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary));
      kernel = new Kernel(exports, exports.memory.buffer);
    }
  } catch {
    kernel = null;
  }
  return kernel ?? undefined;
}
