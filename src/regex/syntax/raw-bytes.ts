import { CharSet, LAST_ASCII, LAST_CODE, type Range, STRAY } from '../char-set.js';
import { choice, type Node, oneOf, repeat, rewrite, sequence } from '../tree.js';
import { byteSequences } from '../utf8.js';

/**
 * Spells a UTF-8 pattern in bytes. A pattern that names part of a character, as `\xc3` does, finds that
 * byte anywhere, so it cannot be matched character by character.
 */
export function inBytes(root: Node): Node {
  return rewrite(root, (node) => {
    if (node.kind === 'set') return spell(node.set);
    if (node.kind !== 'repeat' || node.body.kind !== 'set' || node.max < Infinity) return undefined;
    return node.min <= 1 && node.body.set.hasAllFrom(LAST_ASCII + 1)
      ? repeat(node.body, node.min, node.max)
      : undefined;
  });
}

function spell(set: CharSet): Node {
  const ascii = set.between(0, LAST_ASCII);
  if (set.filter) return oneOf(ascii);
  const strays = set.between(STRAY + LAST_ASCII + 1, LAST_CODE).ranges;
  const bytes = [...ascii.ranges, ...strays.map(([first, last]): Range => [first - STRAY, last - STRAY])];
  const spellings = byteSequences(set).map((ranges) =>
    sequence(ranges.map((range) => oneOf(CharSet.of([range])))),
  );
  if (bytes.length > 0 || spellings.length === 0) spellings.push(oneOf(CharSet.of(bytes)));
  return choice(spellings);
}
