import type { CharSet } from './char-set.js';

export type Assertion =
  'start' | 'end' | 'lineStart' | 'lineEnd' | 'wordStart' | 'wordEnd' | 'boundary' | 'noBoundary';

interface Measures {
  /** Bounds on the characters that a match takes. */
  readonly shortest: number;
  readonly longest: number;
  /** The number of nodes once counted repeats are written out. */
  readonly size: number;
  readonly depth: number;
}

export type SetNode = Measures & { readonly kind: 'set'; readonly set: CharSet };
export type Sequence = Measures & { readonly kind: 'sequence'; readonly items: readonly Node[] };
/** Of two ways to the same longest match, the one through the earlier branch fills the groups. */
export type Choice = Measures & { readonly kind: 'choice'; readonly branches: readonly Node[] };
export type Repeat = Measures & {
  readonly kind: 'repeat';
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  /** Perl's `*?`: fewer rounds are tried first. */
  readonly isLazy: boolean;
};
export type Group = Measures & { readonly kind: 'group'; readonly body: Node; readonly index: number };
export type Reference = Measures & { readonly kind: 'reference'; readonly group: Group };
export type AssertNode = Measures & { readonly kind: 'assert'; readonly assertion: Assertion };

export type Look = Measures & {
  readonly kind: 'look';
  readonly body: Node;
  readonly isBehind: boolean;
  readonly isNegated: boolean;
};
/** Once its body has matched, no other way through it is tried. */
type Atomic = Measures & { readonly kind: 'atomic'; readonly body: Node };
/** `\K` and `\G`. */
type Marker = Measures & { readonly kind: 'keep' | 'resume' };
/** A back-reference of which nothing is known beforehand: to the first of some groups that is set. */
type Copy = Measures & {
  readonly kind: 'copy';
  readonly groups: readonly number[];
  readonly ignoreCase: boolean;
};
/** Its test is a look, or whether one of some groups is set. */
type Condition = Measures & {
  readonly kind: 'condition';
  readonly test: Look | readonly number[];
  readonly yes: Node;
  readonly no: Node;
};

/** Only Perl's regexes have these, and only `perl/` and the JIT search for those. */
type PerlNode = Look | Atomic | Marker | Copy | Condition;

export type Node = SetNode | Sequence | Choice | Repeat | Group | Reference | AssertNode | PerlNode;

/** For an engine of POSIX regexes, where it has dealt with all their nodes. */
export function notPosix(node: PerlNode): never {
  throw new TypeError(`a POSIX regex has no ${node.kind}`);
}

/** A parsed regex. Case, `M` and the dialect have been resolved into its sets and assertions. */
export interface Pattern {
  readonly root: Node;
  readonly groupCount: number;
  /** The groups that back-references name. */
  readonly referenced: readonly number[];
  readonly referencesIgnoreCase: boolean;
  /** Its sets hold code points; otherwise bytes. */
  readonly utf8: boolean;
  /** The text is UTF-8, but the pattern had to be spelled in bytes. */
  readonly namesStrayByte: boolean;
  /** The code of what ends a line. */
  readonly separator: number;
  /** It is Perl's: its match is the first and not the longest, and its groups may have names. */
  readonly perl?: { readonly names: ReadonlyMap<string, readonly number[]> };
}

export function oneOf(set: CharSet): SetNode {
  return { kind: 'set', set, shortest: 1, longest: 1, size: 1, depth: 0 };
}

export function assert(assertion: Assertion): AssertNode {
  return { kind: 'assert', assertion, shortest: 0, longest: 0, size: 1, depth: 0 };
}

export function sequence(parts: readonly Node[]): Node {
  if (parts.length === 1) return parts[0];
  const items: Node[] = [];
  let shortest = 0;
  let longest = 0;
  let size = 1;
  let depth = 0;
  for (const part of parts) {
    if (part.kind === 'sequence') for (const item of part.items) items.push(item);
    else items.push(part);
    shortest += part.shortest;
    longest += part.longest;
    size += part.size;
    depth = Math.max(depth, part.depth);
  }
  return { kind: 'sequence', items, shortest, longest, size, depth };
}

export function choice(branches: readonly Node[]): Node {
  if (branches.length === 1) return branches[0];
  let shortest = Infinity;
  let longest = 0;
  let size = 1;
  let depth = 0;
  for (const branch of branches) {
    shortest = Math.min(shortest, branch.shortest);
    longest = Math.max(longest, branch.longest);
    size += branch.size;
    depth = Math.max(depth, branch.depth);
  }
  return { kind: 'choice', branches, shortest, longest, size, depth };
}

export function repeat(body: Node, min: number, max: number, isLazy = false): Node {
  if (min === 1 && max === 1) return body;
  return {
    kind: 'repeat',
    body,
    min,
    max,
    isLazy,
    shortest: body.shortest * min,
    longest: body.longest === 0 || max === 0 ? 0 : body.longest * max,
    size: 1 + body.size * Math.max(1, max === Infinity ? min : max),
    depth: body.depth + 1,
  };
}

export function group(index: number, body: Node): Group {
  const { shortest, longest, size, depth } = body;
  return { kind: 'group', body, index, shortest, longest, size: size + 1, depth: depth + 1 };
}

export function reference(target: Group): Reference {
  const { shortest, longest } = target;
  return { kind: 'reference', group: target, shortest, longest, size: 1, depth: 0 };
}

export function look(body: Node, isBehind: boolean, isNegated: boolean): Look {
  return {
    kind: 'look',
    body,
    isBehind,
    isNegated,
    shortest: 0,
    longest: 0,
    size: body.size + 1,
    depth: body.depth + 1,
  };
}

export function atomic(body: Node): Node {
  const { shortest, longest, size, depth } = body;
  return { kind: 'atomic', body, shortest, longest, size: size + 1, depth: depth + 1 };
}

export function marker(kind: Marker['kind']): Node {
  return { kind, shortest: 0, longest: 0, size: 1, depth: 0 };
}

export function copy(groups: readonly number[], ignoreCase: boolean): Node {
  return { kind: 'copy', groups, ignoreCase, shortest: 0, longest: Infinity, size: 1, depth: 0 };
}

export function condition(test: Condition['test'], yes: Node, no: Node): Node {
  const { shortest, longest, size, depth } = choice([yes, no]);
  return {
    kind: 'condition',
    test,
    yes,
    no,
    shortest,
    longest,
    size: size + ('kind' in test ? test.size : 0),
    depth: depth + 1,
  };
}

export const hasFixedLength = (node: Node): boolean => node.shortest === node.longest;

export const itemsOf = (node: Node): readonly Node[] => (node.kind === 'sequence' ? node.items : [node]);

/** Whether `test` holds for the node or anything inside it. */
export function contains(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  switch (node.kind) {
    case 'sequence':
      return node.items.some((item) => contains(item, test));
    case 'choice':
      return node.branches.some((branch) => contains(branch, test));
    case 'repeat':
    case 'group':
    case 'look':
    case 'atomic':
      return contains(node.body, test);
    case 'condition':
      return (
        ('kind' in node.test && contains(node.test, test)) ||
        contains(node.yes, test) ||
        contains(node.no, test)
      );
    default:
      return false;
  }
}

/** A copy in which `change` has replaced the nodes for which it has an answer. */
export function rewrite(root: Node, change: (node: Node) => Node | undefined): Node {
  const groups = new Map<number, Group>();
  const copy = (node: Node): Node => {
    const changed = change(node);
    if (changed) return changed;
    switch (node.kind) {
      case 'sequence':
        return sequence(node.items.map(copy));
      case 'choice':
        return choice(node.branches.map(copy));
      case 'repeat':
        return repeat(copy(node.body), node.min, node.max, node.isLazy);
      case 'group': {
        const copied = group(node.index, copy(node.body));
        groups.set(node.index, copied);
        return copied;
      }
      case 'reference':
        return reference(groups.get(node.group.index) ?? node.group);
      default:
        return node;
    }
  };
  return copy(root);
}
