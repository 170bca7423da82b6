import type { ByteString } from '../../text/bytes.js';
import { looksAround } from '../facts.js';
import type { Meter } from '../matcher.js';
import { contains, type Node, type Pattern, type Repeat, repeat, rewrite, sequence } from '../tree.js';
import { Alphabet, END_OF_INPUT } from './alphabet.js';
import { type Bounds, CountSet } from './count-set.js';
import { holds, Nfa, type State } from './nfa.js';

/** A repeat that comes to more nodes than this is counted, not written out. */
const LARGE_REPEAT = 256;
const FEW_ROUNDS = 8;
const STEPS_PER_CHECK = 4096;
const STEPS_PER_METERED_STEP = 4;

const roundsOf = ({ min, max }: Repeat): number => (max === Infinity ? min : max);

const isLarge = (node: Node): node is Repeat =>
  node.kind === 'repeat' && node.size > LARGE_REPEAT && roundsOf(node) > FEW_ROUNDS;

export const hasLargeCount = ({ root }: Pattern): boolean =>
  root.size > LARGE_REPEAT && contains(root, isLarge);

/** A thread has one counter, so of nested repeats the one with the most rounds gets it. */
const deservesCounter = (node: Repeat): boolean =>
  isLarge(node) && !contains(node.body, (inner) => isLarge(inner) && roundsOf(inner) > roundsOf(node));

/** The same language without groups, with directly nested repeats joined and large counts finite. */
function simplified(root: Node, backwards: boolean): Node {
  const joined = (tree: Node): Node =>
    rewrite(tree, (node) => {
      if (node.kind === 'group') return joined(node.body);
      if (node.kind === 'sequence' && backwards) return sequence(node.items.map(joined).reverse());
      if (node.kind !== 'repeat') return undefined;
      const body = joined(node.body);
      const min = body.shortest === 0 && !looksAround(body) ? 0 : node.min;
      if (node.max === 0 || body.kind !== 'repeat')
        return node.max === 0 ? sequence([]) : repeat(body, min, node.max);
      const leavesNoGap = min === node.max || (min + 1) * body.min <= (min === 0 ? 0 : min * body.max) + 1;
      return leavesNoGap
        ? repeat(body.body, min * body.min, node.max * body.max)
        : repeat(body, min, node.max);
    });
  const finite = (tree: Node): Node =>
    rewrite(tree, (node) => {
      if (!isLarge(node) || node.max < Infinity) return undefined;
      const body = finite(node.body);
      return sequence([repeat(body, node.min, node.min), repeat(body, 0, Infinity)]);
    });
  return finite(joined(root));
}

/**
 * Runs an NFA whose large repeats have counters. All threads at one state move together, whatever their counts,
 * so a character costs about the same for `a{32767}` as for `a+`.
 */
export class CountingScan {
  /** The work that has not been charged yet. */
  steps = 0;
  private readonly nfa: Nfa;
  private readonly alphabet: Alphabet;
  /** By id, the counts of the threads at each state that has been visited at this position. */
  private readonly counts: CountSet[];
  /** The threads that have yet to be followed at this position, and the states that wait for a character. */
  private readonly pending: State[] = [];
  private readonly pendingCounts: CountSet[] = [];
  private readonly waiting: State[] = [];

  constructor(
    pattern: Pattern,
    private readonly backwards: boolean,
  ) {
    this.nfa = new Nfa({ ...pattern, root: simplified(pattern.root, backwards) }, deservesCounter);
    this.alphabet = new Alphabet(pattern, this.nfa);
    this.counts = this.nfa.states.map(() => CountSet.ZERO);
  }

  /**
   * Reads from `from` to `to`, with an attempt at the first position or at each. `onMatch` is told where one
   * succeeds, and says whether to go on.
   */
  scan(
    subject: ByteString,
    [from, to]: readonly [number, number],
    anchored: boolean,
    meter: Meter | undefined,
    onMatch: (at: number) => boolean,
  ): void {
    const { alphabet, backwards, pending, waiting } = this;
    pending.length = this.pendingCounts.length = waiting.length = 0;
    let passed = backwards ? alphabet.after(subject, from) : alphabet.before(subject, from);
    for (let at = from; ; at += backwards ? -alphabet.width : alphabet.width) {
      const symbol = backwards ? alphabet.before(subject, at) : alphabet.after(subject, at);
      if (!anchored || at === from) this.add(this.nfa.start, CountSet.ZERO);
      const behind = alphabet.contexts[backwards ? symbol : passed];
      const ahead = alphabet.contexts[backwards ? passed : symbol];
      if (this.follow(behind, ahead, meter) && !onMatch(at)) break;
      if (symbol === END_OF_INPUT || (backwards ? at <= to : at >= to)) break;
      for (let state = waiting.pop(); state; state = waiting.pop()) {
        if (state.set.has(alphabet.codes[symbol])) this.add(state.next, this.counts[state.id]);
      }
      if (anchored && pending.length === 0) break;
      passed = symbol;
    }
    this.settle(meter);
  }

  private add(state: State, counts: CountSet | undefined): void {
    if (!counts) return;
    this.pending.push(state);
    this.pendingCounts.push(counts);
  }

  /** Moves the pending threads as far as they go without a character, and tells whether one has matched. */
  private follow(behind: number, ahead: number, meter: Meter | undefined): boolean {
    const { nfa, counts, pending } = this;
    let matched = false;
    nfa.forgetVisits();
    for (let state = pending.pop(); state; state = pending.pop()) {
      if (++this.steps > STEPS_PER_CHECK) this.settle(meter);
      const arriving = this.pendingCounts.pop() ?? CountSet.ZERO;
      const counter: Bounds | undefined = state.counter;
      if (nfa.firstVisit(state)) {
        counts[state.id] = arriving;
        if (state.op === 'take') this.waiting.push(state);
      } else {
        const known = counts[state.id];
        if (!counter || (counts[state.id] = known.union(arriving, counter, this)) === known) continue;
      }
      switch (state.op) {
        case 'accept':
          matched = true;
          break;
        case 'count':
          this.add(state.other, arriving);
          if (arriving.most >= state.min) this.add(state.next, CountSet.ZERO);
          break;
        case 'round':
          this.add(state.next, arriving.incremented(state.next));
          break;
        case 'split':
        case 'loop':
          this.add(state.other, arriving);
          this.add(state.next, arriving);
          break;
        case 'assert':
          if (holds(state.assertion, behind, ahead)) this.add(state.next, arriving);
      }
    }
    return matched;
  }

  private settle(meter: Meter | undefined): void {
    const { steps } = this;
    this.steps = 0;
    meter?.spend(Math.ceil(steps / STEPS_PER_METERED_STEP));
  }
}
