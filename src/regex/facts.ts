import type { ByteString } from '../text/bytes.js';
import { CharSet, EVERYTHING, NOTHING } from './char-set.js';
import { type Assertion, contains, itemsOf, type Node, type Pattern } from './tree.js';
import { encode } from './utf8.js';

export type Side = 'start' | 'end';

const fromSide = (items: readonly Node[], side: Side): readonly Node[] =>
  side === 'start' ? items : items.toReversed();

/** Whether `test` holds for what every way through the node has at that side. */
function atSide(node: Node, side: Side, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  switch (node.kind) {
    case 'sequence':
      return (
        node.items.length > 0 && atSide(node.items[side === 'start' ? 0 : node.items.length - 1], side, test)
      );
    case 'choice':
      return node.branches.every((branch) => atSide(branch, side, test));
    case 'group':
      return atSide(node.body, side, test);
    default:
      return false;
  }
}

/** Whether every match touches that side of the subject. */
export function isAnchored(node: Node, side: Side): boolean {
  return atSide(node, side, (edge) => edge.kind === 'assert' && edge.assertion === side);
}

/** Whether the node is `.*` or `.+`. */
export function takesEverything(node: Node): boolean {
  return (
    node.kind === 'repeat' && node.max === Infinity && node.body.kind === 'set' && node.body.set.hasAllFrom(0)
  );
}

/** Whether a search that fails where it starts fails everywhere after. */
export function needsOneAttempt({ root, referenced }: Pattern): boolean {
  return isAnchored(root, 'start') || (referenced.length === 0 && atSide(root, 'start', takesEverything));
}

/**
 * The set of a pattern that starts with a run, as `[^=]*=` does. An attempt that fails at the start of a run
 * fails all through it, so the run need not be tried again from each of its characters.
 */
export function leadingRun({ root, referenced }: Pattern): CharSet | undefined {
  let node = root;
  while (node.kind === 'group' || (node.kind === 'sequence' && node.items.length > 0)) {
    node = node.kind === 'group' ? node.body : node.items[0];
  }
  if (node.kind !== 'repeat' || node.max < Infinity || referenced.length > 0) return undefined;
  return node.body.kind === 'set' ? node.body.set : undefined;
}

/** Whether reading back from the end of the subject beats trying each start. */
export function readsFromEnd(pattern: Pattern): boolean {
  const { root, referenced } = pattern;
  return (
    root.longest === Infinity &&
    referenced.length === 0 &&
    isAnchored(root, 'end') &&
    !needsOneAttempt(pattern)
  );
}

export function isWordAssertion(assertion: Assertion): boolean {
  return assertion !== 'start' && assertion !== 'end' && assertion !== 'lineStart' && assertion !== 'lineEnd';
}

export const looksAround = (root: Node): boolean => contains(root, (node) => node.kind === 'assert');

export function looksAtWords(root: Node): boolean {
  return contains(root, (node) => node.kind === 'assert' && isWordAssertion(node.assertion));
}

/** The characters that a match which is not empty may have at that side. */
export function edgeSet(node: Node, side: Side): CharSet {
  switch (node.kind) {
    case 'set':
      return node.set;
    case 'sequence': {
      const sets: CharSet[] = [];
      for (const item of fromSide(node.items, side)) {
        sets.push(edgeSet(item, side));
        if (item.shortest > 0) break;
      }
      return CharSet.union(sets);
    }
    case 'choice':
      return CharSet.union(node.branches.map((branch) => edgeSet(branch, side)));
    case 'repeat':
    case 'group':
    case 'atomic':
      return edgeSet(node.body, side);
    case 'condition':
      return CharSet.union([edgeSet(node.yes, side), edgeSet(node.no, side)]);
    case 'copy':
      return EVERYTHING;
    case 'reference':
      return edgeSet(node.group, side);
    case 'assert':
    case 'look':
    case 'keep':
    case 'resume':
      return NOTHING;
  }
}

function bytesOf(node: Node, utf8: boolean): ByteString | undefined {
  const code = node.kind === 'set' ? node.set.only : undefined;
  if (code === undefined) return undefined;
  return utf8 ? encode(code) : String.fromCharCode(code);
}

/** The text of a pattern that is nothing but text. */
export function plainText({ root, utf8 }: Pattern): ByteString | undefined {
  let text = '';
  for (const item of itemsOf(root)) {
    const bytes = bytesOf(item, utf8);
    if (bytes === undefined) return undefined;
    text += bytes;
  }
  return text;
}

export interface Literals {
  /** What every match starts with. */
  readonly prefix: ByteString;
  /** The longest text that every match holds. */
  readonly required: ByteString;
}

export function literalsOf({ root, utf8 }: Pattern): Literals {
  const runs = [''];
  const visit = (node: Node): void => {
    const bytes = bytesOf(node, utf8);
    if (bytes !== undefined) runs[runs.length - 1] += bytes;
    else if (node.kind === 'sequence') node.items.forEach(visit);
    else if (node.kind === 'group' || node.kind === 'atomic') visit(node.body);
    else if (node.kind !== 'assert' && node.kind !== 'look' && node.kind !== 'keep') {
      if (node.kind === 'repeat' && node.min > 0) visit(node.body);
      runs.push('');
    }
  };
  visit(root);
  return {
    prefix: runs[0],
    required: runs.reduce((best, run) => (run.length > best.length ? run : best)),
  };
}
