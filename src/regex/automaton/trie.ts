import { choice, contains, itemsOf, type Node, rewrite, sequence, type SetNode } from '../tree.js';

const FEW_BRANCHES = 4;
const MOST_LEVELS = 8;
const MOST_INITIALS = 256;

/**
 * Lets branches share their first characters, so that a list of thousands of words costs a few threads
 * instead of thousands. Only branches that cannot both match change places, so the groups stay the same.
 */
export function asTrie(root: Node): Node {
  const isFlat = (branch: Node): boolean => !contains(branch, (node) => node.kind === 'choice');
  return rewrite(root, (node) =>
    node.kind === 'choice' && node.branches.every(isFlat)
      ? choice(withSharedStarts(node.branches, MOST_LEVELS))
      : undefined,
  );
}

function withSharedStarts(branches: readonly Node[], levels: number): readonly Node[] {
  if (branches.length <= FEW_BRANCHES || levels === 0) return branches;
  const result: Node[] = [];
  const byInitial = new Map<string, { initial: SetNode; tails: Node[] }>();
  const flush = (): void => {
    for (const { initial, tails } of byInitial.values()) {
      result.push(sequence([initial, choice(withSharedStarts(tails, levels - 1))]));
    }
    byInitial.clear();
  };

  for (const branch of branches) {
    const initial = itemsOf(branch).at(0);
    if (initial?.kind !== 'set' || initial.set.filter) {
      flush();
      result.push(branch);
      continue;
    }
    const key = initial.set.ranges.join();
    let shared = byInitial.get(key);
    if (!shared) {
      const others = [...byInitial.values()];
      if (others.length > MOST_INITIALS || others.some((other) => other.initial.set.overlaps(initial.set)))
        flush();
      byInitial.set(key, (shared = { initial, tails: [] }));
    }
    shared.tails.push(sequence(itemsOf(branch).slice(1)));
  }
  flush();
  return result;
}
