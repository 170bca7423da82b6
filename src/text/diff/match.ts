import type { ByteString } from '../bytes.js';
import loadDiff from './load-diff.cjs';

/** Lines that are taken to be the same: `before[i]` is `after[j]`. Both rise from one pair to the next. */
export type Pair = readonly [i: number, j: number];

/** The shortest edit costs the square of its length to find. */
const LONGEST_EXACT_EDIT = 400;

function shortestEdit(before: number[], after: number[]): Pair[] | undefined {
  const changes = loadDiff().diffArrays(before, after, { maxEditLength: LONGEST_EXACT_EDIT });
  if (!changes) return undefined;
  const pairs: Pair[] = [];
  let i = 0;
  let j = 0;
  for (const { added, removed, count } of changes) {
    if (added) j += count;
    else if (removed) i += count;
    else for (let left = count; left > 0; left--) pairs.push([i++, j++]);
  }
  return pairs;
}

/** The nearest pair from `i` and `j` on. It costs no more steps than it passes over. */
function nearestPair(before: number[], after: number[], i: number, j: number): Pair | undefined {
  if (before[i] === after[j]) return [i, j];
  const seenBefore = new Map<number, number>();
  const seenAfter = new Map<number, number>();
  for (; i < before.length || j < after.length; i++, j++) {
    if (i < before.length && !seenBefore.has(before[i])) seenBefore.set(before[i], i);
    if (j < after.length && !seenAfter.has(after[j])) seenAfter.set(after[j], j);
    const inAfter = seenAfter.get(before[i]);
    const inBefore = seenBefore.get(after[j]);
    // Of two that are as near, the better one is followed by another pair.
    if (inBefore !== undefined && (inAfter === undefined || before[inBefore + 1] === after[j + 1]))
      return [inBefore, j];
    if (inAfter !== undefined) return [i, inAfter];
  }
  return undefined;
}

function greedyEdit(before: number[], after: number[]): Pair[] {
  const pairs: Pair[] = [];
  for (let i = 0, j = 0; i < before.length && j < after.length; i++, j++) {
    const pair = nearestPair(before, after, i, j);
    if (!pair) break;
    pairs.push(pair);
    [i, j] = pair;
  }
  return pairs;
}

/** Pairs up the lines that two stretches have in common, in near-linear time. */
export function matchLines(before: readonly ByteString[], after: readonly ByteString[]): Pair[] {
  const ids = new Map<ByteString, number>();
  const beforeIds = before.map((line, index) => ids.get(line) ?? (ids.set(line, index), index));
  const afterIds = after.map((line) => ids.get(line) ?? -1);
  const isShared = new Uint8Array(before.length);
  for (const id of afterIds) if (id >= 0) isShared[id] = 1;

  // A line that is on one side only cannot be paired. Without those, most edits leave nothing to search.
  const beforePlaces = [...before.keys()].filter((index) => isShared[beforeIds[index]]);
  const afterPlaces = [...after.keys()].filter((index) => afterIds[index] >= 0);
  const one = beforePlaces.map((index) => beforeIds[index]);
  const other = afterPlaces.map((index) => afterIds[index]);
  const isPlain = one.length === other.length && one.every((id, index) => id === other[index]);
  const pairs = (isPlain ? undefined : shortestEdit(one, other)) ?? greedyEdit(one, other);
  return pairs.map(([i, j]) => [beforePlaces[i], afterPlaces[j]]);
}
