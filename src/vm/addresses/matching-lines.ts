import type { Matcher } from '../../regex/matcher.js';
import type { ByteString } from '../../text/bytes.js';
import { lineStart } from '../../text/lines.js';
import type { Machine } from '../machine.js';

/** Calls `visit` with each line of `text` that matches, and with where it starts. */
export function visitMatchingLines(
  machine: Machine,
  matcher: Matcher,
  text: ByteString,
  visit: (line: ByteString, start: number) => void,
): void {
  const { separator } = machine.rules;
  const find = machine.takesShortcuts ? matcher.lineFinder() : undefined;
  machine.meter?.spend(text.length >>> 6);
  for (let start = 0; start < text.length;) {
    if (find) {
      const candidate = find(text, start);
      if (candidate < 0) return;
      start = lineStart(text, separator, candidate);
    }
    const end = text.indexOf(separator, start);
    const line = text.slice(start, end);
    if (matcher.test(line, machine.meter)) visit(line, start);
    start = end + 1;
  }
}
