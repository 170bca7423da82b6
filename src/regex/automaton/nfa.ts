import { type CharSet, NOTHING } from '../char-set.js';
import {
  type Assertion,
  choice,
  contains,
  type Group,
  hasFixedLength,
  itemsOf,
  type Node,
  type Pattern,
  type Repeat,
  rewrite,
  sequence,
  type SetNode,
  notPosix,
} from '../tree.js';

/** The bounds within which an alternation is made a trie. */
const FEW_BRANCHES = 4;
const MOST_LEVELS = 8;
const MOST_INITIALS = 256;

/** What an assertion sees on one side of a position. */
export const Context = { outside: 0, separator: 1, word: 2, other: 3 } as const;

export function holds(assertion: Assertion, behind: number, ahead: number): boolean {
  switch (assertion) {
    case 'start':
      return behind === Context.outside;
    case 'end':
      return ahead === Context.outside;
    case 'lineStart':
      return behind <= Context.separator;
    case 'lineEnd':
      return ahead <= Context.separator;
    case 'wordStart':
      return behind !== Context.word && ahead === Context.word;
    case 'wordEnd':
      return behind === Context.word && ahead !== Context.word;
    case 'boundary':
      return (behind === Context.word) !== (ahead === Context.word);
    case 'noBoundary':
      return (behind === Context.word) === (ahead === Context.word);
  }
}

/**
 * `split` and `loop` prefer `next` to `other`; the `next` of a `loop` leads back to it. A `count` is a repeat that
 * is not written out: `other` is its body, which ends in a `round` that leads back to it.
 */
export type Op =
  'take' | 'split' | 'loop' | 'count' | 'round' | 'assert' | 'open' | 'close' | 'reference' | 'accept';

/** All kinds have one shape, which keeps the loops over them fast. */
export class State {
  next: State = this;
  other: State = this;
  set: CharSet = NOTHING;
  assertion: Assertion = 'start';
  group = 0;
  /** It closes a round that a repeat could do without. Such a round, if empty, leaves the group as it was. */
  optional = false;
  /** For a `loop`: a round may take nothing. */
  nullable = false;
  /** The bounds of a `count`; and for it and the states of its body, that `count`. */
  min = 0;
  max = 0;
  counter: State | undefined = undefined;
  visit = 0;

  constructor(
    readonly id: number,
    readonly op: Op,
  ) {}
}

/** A pattern as a graph of states, with counted repeats written out, except those that it is told to keep. */
export class Nfa {
  readonly states: State[] = [];
  readonly accept: State;
  readonly start: State;
  /** A measure of the work done on it. */
  visitCount = 0;
  private visit = 0;
  private counter: State | undefined = undefined;

  constructor(
    private readonly pattern: Pattern,
    private readonly keeps?: (repeat: Repeat) => boolean,
  ) {
    this.accept = this.add('accept');
    this.start = this.build(asTrie(pattern.root), this.accept);
  }

  forgetVisits(): void {
    this.visit++;
  }

  /** Marks a state, and tells whether this is the first time since `forgetVisits`. */
  firstVisit(state: State): boolean {
    if (state.visit === this.visit) return false;
    state.visit = this.visit;
    this.visitCount++;
    return true;
  }

  /** The unvisited `take` and `accept` states that `from` leads to without taking anything, the preferred first. */
  reach(from: State, behind: number, ahead: number): State[] {
    if (from.op === 'take') return this.firstVisit(from) ? [from] : [];
    const reached: State[] = [];
    const pending = [from];
    for (let state = pending.pop(); state; state = pending.pop()) {
      if (!this.firstVisit(state)) continue;
      if (state.op === 'take' || state.op === 'accept') reached.push(state);
      else if (state.op === 'split' || state.op === 'loop') pending.push(state.other, state.next);
      else if (state.op !== 'assert' || holds(state.assertion, behind, ahead)) pending.push(state.next);
    }
    return reached;
  }

  private add(op: Op, next?: State, other?: State): State {
    const state = new State(this.states.length, op);
    if (next) state.next = next;
    if (other) state.other = other;
    state.counter = this.counter;
    this.states.push(state);
    return state;
  }

  private build(node: Node, next: State): State {
    switch (node.kind) {
      case 'set':
        return Object.assign(this.add('take', next), { set: node.set });
      case 'assert':
        return Object.assign(this.add('assert', next), { assertion: node.assertion });
      case 'reference':
        return Object.assign(this.add('reference', next), { group: node.group.index });
      case 'sequence':
        return node.items.reduceRight((after, item) => this.build(item, after), next);
      case 'choice':
        return node.branches
          .map((branch) => this.build(branch, next))
          .reduceRight((later, branch) => this.add('split', branch, later));
      case 'group':
        return this.buildGroup(node, next, false);
      case 'repeat':
        return !this.counter && this.keeps?.(node)
          ? this.buildCount(node, next)
          : this.buildRepeat(node, next);
      default:
        return notPosix(node);
    }
  }

  private buildGroup({ body, index: group }: Group, next: State, optional: boolean): State {
    let close: State = Object.assign(this.add('close', next), { group, optional });
    if (optional && this.pattern.referenced.includes(group)) {
      // A back-reference may need the empty round to count after all.
      close = this.add('split', close, Object.assign(this.add('close', next), { group }));
    }
    return Object.assign(this.add('open', this.build(body, close)), { group });
  }

  private buildOptional(body: Node, next: State): State {
    return body.kind === 'group' ? this.buildGroup(body, next, body.shortest === 0) : this.build(body, next);
  }

  private buildCount({ body, min, max }: Repeat, next: State): State {
    const count: State = Object.assign(this.add('count', next), { min, max });
    count.counter = this.counter = count;
    count.other = this.build(body, this.add('round', count));
    this.counter = undefined;
    return count;
  }

  private buildRepeat({ body, min, max }: Repeat, next: State): State {
    let entry = next;
    let rounds = min;
    if (max === Infinity) {
      const loop = this.add('loop', next, next);
      loop.nullable = body.shortest === 0;
      loop.next = this.buildOptional(body, loop);
      // Entering the loop in its body saves a copy, which would double with each `+` around it.
      entry = min > 0 ? loop.next : loop;
      rounds--;
    } else if (hasFixedLength(body)) {
      for (let round = min; round < max; round++)
        entry = this.add('split', this.buildOptional(body, entry), next);
    } else {
      // The C library settles the number of rounds first, the more the better, and treats only the first as optional.
      for (let round = min, chain = next; round < max; round++) {
        chain = round === max - 1 ? this.buildOptional(body, chain) : this.build(body, chain);
        entry = this.add('split', chain, entry);
      }
    }
    for (; rounds > 0; rounds--) entry = this.build(body, entry);
    return entry;
  }
}

/**
 * Lets branches share their first characters, so that a list of thousands of words costs a few threads
 * instead of thousands. Only branches that cannot both match change places, so the groups stay the same.
 */
function asTrie(root: Node): Node {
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
