import type { Match, Meter } from './matcher.js';
import { PatternMatcher } from './pattern-matcher.js';
import { choice, contains, group, itemsOf, type Node, type Pattern, repeat, sequence } from './tree.js';
import type { ByteString } from '../text/bytes.js';

/** The offset of each group of the match that starts at `index`. */
export type GroupLocator = (subject: ByteString, index: number, meter: Meter | undefined) => number[];

/** Notes the starts of the groups in a node that matched from `start` to `end`. */
type Locate = (match: Match, start: number, end: number, starts: number[]) => void;

/**
 * A match has the text of its groups, but not their places. These follow from the lengths of what stands
 * around them, which a copy of the regex with other groups measures.
 */
export function groupLocator(pattern: Pattern): GroupLocator {
  // Groups must be numbered in the order in which they open.
  let groupCount = 0;

  function measured(node: Node): { node: Node; locate: Locate; length: (match: Match) => number } {
    const index = ++groupCount;
    const [body, locate] = instrument(node);
    return { node: group(index, body), locate, length: (match) => match[index]?.length ?? 0 };
  }

  function instrument(node: Node): [Node, Locate] {
    if (!contains(node, ({ kind }) => kind === 'group')) return [node, () => {}];
    if (node.kind === 'group') {
      const [body, locate] = instrument(node.body);
      const locateGroup: Locate = (match, start, end, starts) =>
        locate(match, (starts[node.index] = start), end, starts);
      return [body, locateGroup];
    }
    if (node.kind === 'repeat') {
      const round = measured(node.body);
      const locateLast: Locate = (match, _, end, starts) =>
        round.locate(match, end - round.length(match), end, starts);
      return [repeat(round.node, node.min, node.max), locateLast];
    }
    if (node.kind === 'choice') {
      const branches = node.branches.map(instrument);
      const locateAll: Locate = (...place) => branches.forEach(([, locate]) => locate(...place));
      return [choice(branches.map(([branch]) => branch)), locateAll];
    }
    const items = itemsOf(node).map(measured);
    const locateEach: Locate = (match, start, _, starts) => {
      for (const { locate, length } of items) locate(match, start, (start += length(match)), starts);
    };
    return [sequence(items.map((item) => item.node)), locateEach];
  }

  const [root, locate] = instrument(pattern.root);
  const matcher = new PatternMatcher({ ...pattern, root, groupCount });
  return (subject, index, meter) => {
    const starts = [index];
    const match = matcher.exec(subject, index, meter);
    if (match) locate(match, index, index + match[0].length, starts);
    return starts;
  };
}
