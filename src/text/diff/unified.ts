/**
 * Unified diffs of contents of any size. A window of lines from each side (`lines.ts`) is paired up
 * (`match.ts`), and the pairs become hunks (`hunks.ts`).
 */
import { toBytes, type ByteString } from '../bytes.js';
import { Hunks, type Scratch } from './hunks.js';
import { LineWindow, type Content, type WindowSize } from './lines.js';
import { matchLines, type Pair } from './match.js';

const WINDOW: WindowSize = { lines: 8192, bytes: 1024 * 1024 };

/** Lines near the end of a window may have better partners beyond it. */
const TRUSTED_SHARE = 0.75;

/** Quotes a name as a C string where `patch` would otherwise misread it. */
function quoteName(name: ByteString): ByteString {
  if (!/[\0- "\\\x7f]/.test(name)) return name;
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${name.replace(/["\\]/g, '\\$&').replace(/[\0-\x1f\x7f]/g, octal)}"`;
}

function commonStart(one: readonly ByteString[], other: readonly ByteString[]): number {
  let count = 0;
  while (count < one.length && one[count] === other[count]) count++;
  return count;
}

function trustedPairs(before: LineWindow, after: LineWindow): Pair[] {
  const pairs = matchLines(before.lines, after.lines);
  if (before.reachesEnd && after.reachesEnd) return pairs;
  const [oldEnd, newEnd] = [before, after].map(({ lines }) => lines.length * TRUSTED_SHARE);
  return pairs.filter(([i, j], index) => index === 0 || (i < oldEnd && j < newEnd));
}

/** Works through some lines of both windows, one at least. */
function* advance(before: LineWindow, after: LineWindow, hunks: Hunks): Generator<ByteString> {
  let i = commonStart(before.lines, after.lines);
  let j = i;
  const changeUpTo = (oldEnd: number, newEnd: number): void => {
    while (i < oldEnd) hunks.remove(before.lines[i++]);
    while (j < newEnd) hunks.add(after.lines[j++]);
  };
  if (i > 0) {
    yield* hunks.keep(before.lines, 0, i);
  } else {
    const pairs = trustedPairs(before, after);
    for (let index = 0; index < pairs.length;) {
      changeUpTo(...pairs[index]);
      const from = i;
      for (; index < pairs.length && pairs[index][0] === i && pairs[index][1] === j; index++, j++) i++;
      yield* hunks.keep(before.lines, from, i);
    }
    // With nothing in common, the longer side is the one that has a stretch of its own here.
    if (pairs.length === 0) {
      if (before.bytesLeft >= after.bytesLeft) changeUpTo(Math.ceil(before.lines.length / 2), 0);
      else changeUpTo(0, Math.ceil(after.lines.length / 2));
    }
  }
  before.drop(i);
  after.drop(j);
}

/**
 * The unified diff between two contents, in pieces of whole lines. Only a window of each is in memory,
 * and an empty piece comes after each step of the work. Equal contents give no text.
 */
export function* unifiedDiff(
  name: string,
  oldContent: Content,
  newContent: Content,
  createScratch: () => Scratch,
  windowSize = WINDOW,
): Generator<ByteString> {
  const before = new LineWindow(oldContent, windowSize);
  const after = new LineWindow(newContent, windowSize);
  const hunks = new Hunks(createScratch);
  const label = quoteName(toBytes(name));
  let heading = `--- ${label}\n+++ ${label}\n`;
  try {
    for (let isLast = false; !isLast; yield '') {
      before.fill();
      after.fill();
      isLast = before.bytesLeft + after.bytesLeft === 0;
      for (const piece of isLast ? hunks.end() : advance(before, after, hunks)) {
        yield heading + piece;
        heading = '';
      }
    }
  } finally {
    hunks.close();
  }
}

function inMemory(text = ''): Scratch {
  return {
    get size() {
      return text.length;
    },
    readAt: (position, length) => text.slice(position, position + length),
    write: (bytes) => void (text += bytes),
    close() {},
  };
}

/** The unified diff between two byte strings. */
export function diffText(
  name: string,
  before: ByteString,
  after: ByteString,
  windowSize = WINDOW,
): ByteString {
  return [...unifiedDiff(name, inMemory(before), inMemory(after), inMemory, windowSize)].join('');
}
