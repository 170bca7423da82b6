import { Failure } from '../failure.js';
import type { ByteString } from '../text/bytes.js';
import { Backtracker, GAVE_UP } from './backtracking/backtracker.js';
import { CharSet, EVERYTHING } from './char-set.js';
import { regularEngine } from './large-counts.js';
import type { Engine, Match, Meter } from './matcher.js';
import { contains, type Group, type Node, oneOf, type Pattern, repeat, rewrite } from './tree.js';

/** A search gets this many steps, and this many more for each byte, before it starts again with a memo. */
const PLAIN_STEPS = 1024;
const PLAIN_STEPS_PER_BYTE = 4;
/** With the memo it gives up after this many, and this many more for each byte. */
const MOST_STEPS = 100_000_000;
const STEPS_PER_BYTE = 32;

/** Matches a pattern with back-references. Most searches are short, so only the others pay for precautions. */
export class BackReferenceEngine implements Engine {
  private readonly backtracker: Backtracker;
  private widened: Engine | undefined = undefined;

  constructor(private readonly pattern: Pattern) {
    this.backtracker = new Backtracker(pattern);
  }

  test(subject: ByteString, from: number, meter: Meter | undefined): boolean {
    return this.search(subject, from, true, meter) !== null;
  }

  exec(subject: ByteString, from: number, meter: Meter | undefined): Match | null {
    return this.search(subject, from, false, meter);
  }

  furthestEnd(subject: ByteString, start: number, meter: Meter | undefined): number {
    return this.superset.furthestEnd(subject, start, meter);
  }

  /** It matches all that the pattern does, in linear time. */
  private get superset(): Engine {
    return (this.widened ??= regularEngine(withoutReferences(this.pattern)));
  }

  private search(
    subject: ByteString,
    from: number,
    anyMatch: boolean,
    meter: Meter | undefined,
  ): Match | null {
    const { backtracker } = this;
    const length = subject.length - from;
    const plain = {
      anyMatch,
      steps: PLAIN_STEPS + PLAIN_STEPS_PER_BYTE * length,
      stepsPerByte: STEPS_PER_BYTE,
      memoized: false,
    };
    let match = backtracker.search(subject, from, plain, meter);
    if (match !== GAVE_UP) return match;

    const { superset } = this;
    const candidate = superset.exec(subject, from, meter);
    if (!candidate) return null;
    const thorough = {
      anyMatch,
      steps: MOST_STEPS + STEPS_PER_BYTE * length,
      stepsPerByte: 0,
      memoized: true,
      superset,
    };
    match = backtracker.search(subject, candidate.index, thorough, meter);
    if (match !== GAVE_UP) return match;
    throw new Failure('LIMIT', 'a regex with back-references has too many ways to match this text', {
      hint: 'anchor the regex, or narrow its repeats, as from .* to [^,]*',
    });
  }
}

/** The pattern with each back-reference widened to any text that its group's characters could make. */
function withoutReferences(pattern: Pattern): Pattern {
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
