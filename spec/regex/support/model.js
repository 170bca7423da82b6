import { wordClass } from '../../../src/regex/classes.js';
import { upper } from '../../../src/regex/folding.js';
import { decode } from '../../../src/regex/utf8.js';
import { characterLength } from '../../../src/text/bytes.js';

/** The leftmost longest match as `[start, end]` in bytes, found by trying every way through the tree. */
export function modelMatch({ root, utf8, separator, referenced, referencesIgnoreCase }, subject) {
  const codes = [];
  const offsets = [0];
  for (let at = 0; at < subject.length; offsets.push(at)) {
    const length = utf8 ? characterLength(subject, at) : 1;
    codes.push(utf8 ? decode(subject, at, length) : subject.charCodeAt(at));
    at += length;
  }
  const isWord = (at) =>
    at in codes && wordClass(utf8).has(codes[at] > 0x10ffff ? codes[at] & 0xff : codes[at]);
  const fold = (code) => (referencesIgnoreCase ? upper(code, utf8) : code);
  const assertions = {
    start: (at) => at === 0,
    end: (at) => at === codes.length,
    lineStart: (at) => at === 0 || codes[at - 1] === separator,
    lineEnd: (at) => at === codes.length || codes[at] === separator,
    wordStart: (at) => !isWord(at - 1) && isWord(at),
    wordEnd: (at) => isWord(at - 1) && !isWord(at),
    boundary: (at) => isWord(at - 1) !== isWord(at),
    noBoundary: (at) => isWord(at - 1) === isWord(at),
  };
  const distinct = (ways) => [...new Map(ways.map((way) => [JSON.stringify(way), way])).values()];
  const afterAll = (node, ways) => distinct(ways.flatMap((way) => after(node, way)));

  /** A way is a position and the text of the groups. */
  function after(node, way) {
    const { at, groups } = way;
    switch (node.kind) {
      case 'set':
        return at in codes && node.set.has(codes[at]) ? [{ at: at + 1, groups }] : [];
      case 'assert':
        return assertions[node.assertion](at) ? [way] : [];
      case 'sequence':
        return node.items.reduce((ways, item) => afterAll(item, ways), [way]);
      case 'choice':
        return node.branches.flatMap((branch) => after(branch, way));
      case 'group':
        if (!referenced.includes(node.index)) return after(node.body, way);
        return after(node.body, way).map((end) => ({
          at: end.at,
          groups: { ...end.groups, [node.index]: codes.slice(at, end.at) },
        }));
      case 'reference': {
        const text = groups[node.group.index];
        const copied = text?.every(
          (code, index) => at + index in codes && fold(codes[at + index]) === fold(code),
        );
        return copied ? [{ at: at + text.length, groups }] : [];
      }
      case 'repeat': {
        const ends = [];
        let ways = [way];
        for (let round = 0; round <= Math.min(node.max, node.min + codes.length + 1); round++) {
          if (round >= node.min) ends.push(...ways);
          ways = afterAll(node.body, ways);
        }
        return ends;
      }
    }
  }

  for (let start = 0; start <= codes.length; start++) {
    const ends = after(root, { at: start, groups: {} }).map(({ at }) => at);
    if (ends.length > 0) return [offsets[start], offsets[Math.max(...ends)]];
  }
  return null;
}
