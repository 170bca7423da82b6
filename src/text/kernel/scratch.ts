import { type ByteString, NodeBuffer } from '../bytes.js';
import { type Kernel, OVERRUN, SCRATCH_START, startKernel } from './kernel.js';

/** Enough for any block but one with a very long line, where a call into V8 for each line costs nothing. */
const LONGEST_TEXT = 320 * 1024;
export const LONGEST_ARGUMENT = 1024;
/** Copying a text in has to pay for itself, and so has starting the kernel. */
const SHORTEST_TEXT = 512;
const SHORTEST_FIRST_TEXT = 16 * 1024;

const NEEDLE = SCRATCH_START;
const REPLACEMENT = NEEDLE + LONGEST_ARGUMENT + OVERRUN;
const TEXT = REPLACEMENT + OVERRUN;
const OUTPUT = TEXT + LONGEST_TEXT + OVERRUN;
const TABLE = OUTPUT + 2 * LONGEST_TEXT + OVERRUN;

/** The kernel's loops for strings. It keeps nothing but a copy of the latest text, so runs share it. */
class Scratch {
  private text: ByteString = '';

  constructor(private readonly kernel: Kernel) {}

  count(text: ByteString, byte: number, from: number, to: number): number {
    this.load(text);
    return this.kernel.loops.count(TEXT + from, TEXT + to, byte);
  }

  isAscii(text: ByteString): boolean {
    return this.kernel.loops.isAscii(TEXT, this.load(text)) === 1;
  }

  find(text: ByteString, needle: ByteString, from: number): number {
    this.kernel.write(needle, NEEDLE);
    const found = this.kernel.loops.find(TEXT + from, this.load(text), NEEDLE, needle.length);
    return found < 0 ? -1 : found - TEXT;
  }

  /** The replacement is at most twice as long as the needle. */
  replace(text: ByteString, needle: ByteString, replacement: ByteString): ByteString {
    return this.kernel.read(OUTPUT, this.replaceBetween(TEXT, this.load(text), needle, replacement));
  }

  /** The same for bytes that are in the kernel's memory already; undefined for others. */
  replaceInMemory(bytes: Uint8Array, needle: ByteString, replacement: ByteString): Uint8Array | undefined {
    const { buffer, byteOffset, length } = bytes;
    if (buffer !== this.kernel.memory || length > LONGEST_TEXT) return undefined;
    return this.kernel.bytes.subarray(
      OUTPUT,
      this.replaceBetween(byteOffset, byteOffset + length, needle, replacement),
    );
  }

  /** Where the rows of CSV end, counted from `start`, lent until the next call. Undefined for quotes that are out of place. */
  indexRows(text: ByteString, start: number, separator: ByteString): Int32Array | undefined {
    const { loops, memory } = this.kernel;
    const byte = separator === '' ? -1 : separator.charCodeAt(0);
    const count = loops.indexRows(TEXT + start, this.load(text), byte, TABLE);
    return count < 0 ? undefined : new Int32Array(memory, TABLE, count);
  }

  reverseLines(text: ByteString, separator: number): ByteString {
    this.kernel.loops.reverseLines(TEXT, this.load(text), separator, TABLE, OUTPUT);
    return this.kernel.read(OUTPUT, OUTPUT + text.length);
  }

  private replaceBetween(from: number, to: number, needle: ByteString, replacement: ByteString): number {
    const { kernel } = this;
    kernel.write(needle, NEEDLE);
    const end = kernel.write(replacement, REPLACEMENT);
    return kernel.loops.replace(from, to, NEEDLE, needle.length, REPLACEMENT, end, OUTPUT);
  }

  /** Returns where the copy ends. */
  private load(text: ByteString): number {
    if (text !== this.text) this.kernel.write(text, TEXT);
    // Even if it is equal: only the very same string compares in constant time.
    this.text = text;
    return TEXT + text.length;
  }
}

let scratch: Scratch | undefined;

export function startedScratch(): Scratch | undefined {
  const kernel = scratch ? undefined : startKernel();
  return kernel ? (scratch = new Scratch(kernel)) : scratch;
}

/** Undefined where the kernel cannot run, or is not worth using on this text. */
export function scratchFor({ length }: ByteString): Scratch | undefined {
  // Without Node's `Buffer`, copying a string in and out costs more than the kernel saves.
  if (length < SHORTEST_TEXT || length > LONGEST_TEXT || !NodeBuffer) return undefined;
  return length >= SHORTEST_FIRST_TEXT ? startedScratch() : scratch;
}
