import { CharSet, NOTHING } from '../char-set.js';
import { edgeSet, needsOneAttempt, takesEverything } from '../facts.js';
import {
  type Choice,
  hasFixedLength,
  itemsOf,
  type Node,
  notPosix,
  type Pattern,
  type Repeat,
} from '../tree.js';

/** The steps that one search may take at worst: this many in all, or this many for each byte. */
const STEPS = 2 ** 22;
const STEPS_PER_BYTE = 512;
/** V8's backtracking stack holds 64 MB, and a repeat may put some words on it for each node and round. */
const STACK_ENTRIES = 2 ** 20;
/** Counted repeats that can take more than this in vain make each attempt too dear for a long subject. */
const LARGE_COUNT = 256;
const MOST_BRANCHES = 200;
const MOST_UNROLLED = 8;
/** An ambiguous count up to here is a constant factor; a larger one is as good as no bound. */
const SMALL_COUNT = 64;

/** What is known of the rest of a pattern, from some point to its end. */
interface Continuation {
  /** The characters that it may take first. */
  readonly first: CharSet;
  /** It may match without taking any. */
  readonly open: boolean;
  /** Where it cannot fail. */
  readonly sure: 'anywhere' | 'atEnd' | 'nowhere';
  /** On n bytes it wastes at most about `paths` times (n choose `degree`) steps. */
  readonly paths: number;
  readonly degree: number;
}

const DONE: Continuation = { first: NOTHING, open: true, sure: 'anywhere', paths: 1, degree: 0 };

export interface Cost {
  /** The longest subject that backtracking may be given; -1 if none. */
  readonly longestSubject: number;
  /** The work on n bytes may grow as n to this power. */
  readonly degree: number;
  /** The next character settles every choice, and stopping comes last: the first match is the longest. */
  readonly predictable: boolean;
  /** Backtracking tries the ways through the pattern in the order of the C library. */
  readonly sameOrder: boolean;
}

/** Bounds the work of a backtracking search, by walking the pattern from its end. */
export function costOf(pattern: Pattern): Cost {
  const analysis = new CostAnalysis(pattern);
  const { paths, degree } = analysis.before(pattern.root, DONE);
  const total = degree + (needsOneAttempt(pattern) ? 0 : 1);
  const byStack = analysis.stackPerByte > 0 ? STACK_ENTRIES / analysis.stackPerByte : Infinity;
  const byCounts =
    total > 0 && analysis.counted > LARGE_COUNT
      ? Math.max(STEPS / analysis.counted, 2 * STEPS_PER_BYTE)
      : Infinity;
  return {
    longestSubject: analysis.intractable ? -1 : Math.min(longestAffordable(paths, total), byStack, byCounts),
    degree: total,
    predictable: analysis.ambiguities === 0 && !analysis.stopsEarly,
    sameOrder: analysis.sameOrder,
  };
}

function longestAffordable(paths: number, degree: number): number {
  if (paths > STEPS) return -1;
  if (degree <= 1) return paths <= STEPS_PER_BYTE ? Infinity : STEPS / paths;
  let orders = 1;
  for (let factor = 2; factor <= degree; factor++) orders *= factor;
  return Math.min(((STEPS / paths) * orders) ** (1 / degree), 2 * STEPS_PER_BYTE) - degree;
}

class CostAnalysis {
  intractable = false;
  /** Counts the choices that the next character does not settle. */
  ambiguities = 0;
  stopsEarly = false;
  sameOrder = true;
  stackPerByte = 0;
  /** The characters that counted repeats may take in vain, in one attempt. */
  counted = 0;

  constructor(private readonly pattern: Pattern) {}

  before(node: Node, rest: Continuation): Continuation {
    if ((this.intractable ||= rest.paths > STEPS)) return rest;
    switch (node.kind) {
      case 'set':
        return { first: node.set, open: false, sure: 'nowhere', paths: rest.paths, degree: rest.degree };
      case 'sequence':
        return node.items.reduceRight((after, item) => this.before(item, after), rest);
      case 'group':
        return this.before(node.body, rest);
      case 'choice':
        return this.beforeChoice(node, rest);
      case 'repeat':
        return this.beforeRepeat(node, rest);
      case 'reference':
        return {
          ...entering(node, rest),
          sure: 'nowhere',
          degree: Math.max(rest.degree, node.longest > SMALL_COUNT ? 1 : 0),
        };
      case 'assert':
        if (node.assertion === 'end')
          return { ...rest, first: NOTHING, sure: rest.sure === 'nowhere' ? 'nowhere' : 'atEnd' };
        if (node.assertion === 'lineEnd')
          return { ...rest, first: CharSet.single(this.pattern.separator), sure: 'nowhere' };
        return { ...rest, sure: 'nowhere' };
      default:
        return notPosix(node);
    }
  }

  private beforeChoice({ branches }: Choice, rest: Continuation): Continuation {
    if ((this.intractable ||= branches.length > MOST_BRANCHES)) return rest;
    const ways = branches.map((branch) => this.before(branch, rest));
    const conflict = (a: number, b: number): boolean =>
      (branches[a].shortest === 0 && branches[b].shortest === 0) ||
      (ways[a].first.overlaps(ways[b].first) && !differEarly(branches[a], branches[b]));
    let paths = 0;
    ways.forEach((way, at) => {
      let together = way.paths;
      for (let later = at + 1; later < ways.length; later++)
        if (conflict(at, later)) together += ways[later].paths;
      if (together > way.paths) this.ambiguities++;
      this.stopsEarly ||= way.open && at < ways.length - 1;
      paths = Math.max(paths, together);
    });
    return {
      first: CharSet.union(ways.map((way) => way.first)),
      open: ways.some((way) => way.open),
      sure: ways.some((way) => way.sure === 'anywhere') ? 'anywhere' : 'nowhere',
      paths,
      degree: Math.max(...ways.map((way) => way.degree)),
    };
  }

  private beforeOptional(body: Node, rest: Continuation): Continuation {
    const taken = this.before(body, rest);
    const ambiguous = body.shortest === 0 || taken.first.overlaps(rest.first);
    if (ambiguous) this.ambiguities++;
    const paths = ambiguous ? taken.paths + rest.paths : taken.paths;
    const first = CharSet.union([taken.first, rest.first]);
    return {
      first,
      open: rest.open,
      sure: rest.sure === 'anywhere' ? 'anywhere' : 'nowhere',
      paths,
      degree: taken.degree,
    };
  }

  private beforeRepeat(node: Repeat, rest: Continuation): Continuation {
    const { body, min, max } = node;
    if (max === 0) return rest;
    if (max === 1) return this.beforeOptional(body, rest);
    const own = edgeSet(body, 'start');
    if (body.kind !== 'set') {
      if (node.size > STACK_ENTRIES || max === Infinity)
        this.stackPerByte = Math.max(this.stackPerByte, body.size);
      const ambiguities = this.ambiguities;
      this.before(body, {
        ...DONE,
        first: CharSet.union([own, rest.first]),
        open: rest.open,
        sure: 'nowhere',
      });
      if (body.shortest === 0 || this.ambiguities > ambiguities) return this.beforeUnrolled(node, rest);
    }

    const ambiguous = min < max && own.overlaps(rest.first);
    if (ambiguous) this.ambiguities++;
    const sure = rest.sure === 'anywhere' || (rest.sure === 'atEnd' && takesEverything(node));
    const long = max > SMALL_COUNT;
    let { paths, degree } = rest;
    if (ambiguous && !sure) {
      if (long) degree++;
      else paths *= max - min + 1;
    }
    // What a repeat takes is not wasted if the match is then sure to hold it.
    const wasted = sure ? (min + 1) * body.longest : node.longest;
    if (wasted === Infinity) degree = Math.max(degree + (ambiguous && !sure && !long ? 1 : 0), 1);
    else this.counted += wasted;
    return { ...entering(node, rest), sure: sure && min === 0 ? 'anywhere' : 'nowhere', paths, degree };
  }

  /** An ambiguity inside a repeat multiplies with every round. */
  private beforeUnrolled({ body, min, max }: Repeat, rest: Continuation): Continuation {
    this.intractable ||= max > MOST_UNROLLED || body.shortest === 0;
    this.sameOrder &&= min === max || hasFixedLength(body);
    let before = rest;
    for (let round = max; round > 0 && !this.intractable; round--) {
      before = round > min ? this.beforeOptional(body, before) : this.before(body, before);
    }
    return before;
  }
}

function entering(node: Node, rest: Continuation): Continuation {
  const own = edgeSet(node, 'start');
  if (node.shortest > 0) return { ...rest, first: own, open: false };
  return { ...rest, first: CharSet.union([own, rest.first]) };
}

/** Whether the characters that two branches start with tell them apart, as in `int` and `if`. */
function differEarly(a: Node, b: Node): boolean {
  const others = itemsOf(b);
  for (const [at, item] of itemsOf(a).entries()) {
    const other = others.at(at);
    if (item.kind !== 'set' || other?.kind !== 'set') return false;
    if (!item.set.overlaps(other.set)) return true;
  }
  return false;
}
