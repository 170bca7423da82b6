import { contains, type Node } from '../tree.js';

/** The groups that are set once the node has matched, given those that were before. */
function setAfter(node: Node, before: readonly number[], onUnset: () => void): readonly number[] {
  switch (node.kind) {
    case 'sequence':
      return node.items.reduce((known, item) => setAfter(item, known, onUnset), before);
    case 'choice':
      for (const branch of node.branches) setAfter(branch, before, onUnset);
      return before;
    case 'repeat': {
      const after = setAfter(node.body, before, onUnset);
      return node.min > 0 ? after : before;
    }
    case 'group':
      return [...setAfter(node.body, before, onUnset), node.index];
    case 'reference':
      if (!before.includes(node.group.index)) onUnset();
      return before;
    default:
      return before;
  }
}

/** A reference to a group that took no part matches nothing in POSIX, and the empty string in V8. */
export function mayReferToUnsetGroup(root: Node): boolean {
  let may = false;
  setAfter(root, [], () => (may = true));
  return may;
}

/** V8 clears the groups inside a repeat at each round; in sed they keep their text. */
export function mayForgetGroup(root: Node): boolean {
  return contains(root, (node) => {
    if (node.kind !== 'repeat' || node.max < 2 || node.body.kind === 'set') return false;
    const always = setAfter(node.body, [], () => undefined);
    return contains(node.body, (inner) => inner.kind === 'group' && !always.includes(inner.index));
  });
}
