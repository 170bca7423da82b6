import type { ByteString } from './bytes.js';
import { kernelFor, LONGEST_ARGUMENT } from './kernel/kernel.js';
import type { Separator } from './rules.js';

/** `indexOf`, for a block that is searched many times. The needle is not empty. */
export function findInBlock(text: ByteString, needle: ByteString, from: number): number {
  const kernel = needle.length <= LONGEST_ARGUMENT ? kernelFor(text) : undefined;
  return kernel ? kernel.find(text, needle, from) : text.indexOf(needle, from);
}

/** Replaces every copy of a text that is not empty; or, given the separator of whole lines, the first in each. */
export function replaceInBlock(
  text: ByteString,
  needle: ByteString,
  replacement: ByteString,
  separator?: Separator,
): ByteString {
  const kernel =
    Math.max(needle.length, replacement.length) <= LONGEST_ARGUMENT ? kernelFor(text) : undefined;
  const replaced = kernel?.replace(text, needle, replacement, separator);
  if (replaced !== undefined) return replaced;
  let result = '';
  let copied = 0;
  for (
    let at = text.indexOf(needle);
    at >= 0;
    at = text.indexOf(needle, separator ? text.indexOf(separator, copied) : copied)
  ) {
    result += text.slice(copied, at) + replacement;
    copied = at + needle.length;
  }
  return result + text.slice(copied);
}
