/** Loops over whole blocks of lines. Each runs in the kernel where that pays, and has a plain twin. */

import { asArray, asByteString, type Bytes, type ByteString, findStray, isAscii } from './bytes.js';
import { LONGEST_ARGUMENT, scratchFor, startedScratch } from './kernel/scratch.js';
import type { Ending, Separator } from './rules.js';

/** How many lines end in `text` between two indexes. */
export function countLines(text: ByteString, separator: Separator, from = 0, to = text.length): number {
  const scratch = scratchFor(text);
  if (scratch) return scratch.count(text, separator.charCodeAt(0), from, to);
  let count = 0;
  for (let at = from; at < to; count++) {
    at = text.indexOf(separator, at) + 1;
    if (at === 0 || at > to) break;
  }
  return count;
}

/** The start of the line that holds `index`; a separator belongs to the line that it ends. */
export function lineStart(text: ByteString, separator: Separator, index: number): number {
  return index === 0 ? 0 : text.lastIndexOf(separator, index - 1) + 1;
}

/** Takes and returns whole lines. */
export function reverseLines(text: ByteString, separator: Separator): ByteString {
  return (
    scratchFor(text)?.reverseLines(text, separator.charCodeAt(0)) ??
    text.slice(0, -1).split(separator).reverse().join(separator) + separator
  );
}

/** `indexOf`, for a block that is searched many times. The needle is not empty. */
export function findInBlock(text: ByteString, needle: ByteString, from: number): number {
  const scratch = needle.length <= LONGEST_ARGUMENT ? scratchFor(text) : undefined;
  return scratch ? scratch.find(text, needle, from) : text.indexOf(needle, from);
}

/** Turns one line ending into another. */
export function replaceInBlock(text: ByteString, from: Ending, to: Ending): ByteString {
  if (from === to) return text;
  return scratchFor(text)?.replace(text, from, to) ?? text.split(from).join(to);
}

/** Lines with their newlines turned into `ending`, lent until the next call. Undefined where they have to be a string for that. */
export function withEnding(lines: Uint8Array, ending: Ending): Uint8Array | undefined {
  return startedScratch()?.replaceInMemory(lines, '\n', ending);
}

const nodeBuffers = (): typeof import('node:buffer') | undefined =>
  (globalThis as { process?: typeof process }).process?.getBuiltinModule?.('node:buffer');

export function isAsciiBlock(bytes: Bytes): boolean {
  if (typeof bytes === 'string') return scratchFor(bytes)?.isAscii(bytes) ?? isAscii(bytes);
  return nodeBuffers()?.isAscii(bytes) ?? bytes.every((byte) => byte < 128);
}

export function isUtf8Block(bytes: Bytes): boolean {
  return (
    isAsciiBlock(bytes) || (nodeBuffers()?.isUtf8(asArray(bytes)) ?? findStray(asByteString(bytes), 0) < 0)
  );
}
