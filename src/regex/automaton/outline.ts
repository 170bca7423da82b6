import { CharSet, EVERYTHING } from '../char-set.js';
import { contains, type Group, type Node, oneOf, type Pattern, repeat, rewrite } from '../tree.js';

/** The pattern with each back-reference widened to any text that its group's characters could make. */
export function withoutReferences(pattern: Pattern): Pattern {
  const members = new Map<number, CharSet>();
  const membersOf = (group: Group): CharSet => {
    const sets = new Set<CharSet>();
    if (!members.has(group.index)) {
      contains(group, (node) => {
        if (node.kind === 'set' || node.kind === 'reference')
          sets.add(node.kind === 'set' ? node.set : membersOf(node.group));
        return false;
      });
      members.set(group.index, CharSet.union([...sets]));
    }
    return members.get(group.index) ?? EVERYTHING;
  };
  const widen = (node: Node): Node | undefined => {
    if (node.kind !== 'reference') return undefined;
    const character = oneOf(membersOf(node.group));
    return repeat(character, Math.min(node.shortest, 1), node.longest <= 1 ? node.longest : Infinity);
  };
  return { ...pattern, root: rewrite(pattern.root, widen), referenced: [], groupCount: 0 };
}
