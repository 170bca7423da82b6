import type { ByteString } from '../text/bytes.js';
import { CountingScan, hasLargeCount } from './automaton/counting.js';
import { LinearEngine } from './automaton/linear.js';
import { agreesWithAutomata, Backtracker, GAVE_UP } from './backtracking/backtracker.js';
import { wholeMatch } from './captures.js';
import { needsOneAttempt } from './facts.js';
import type { Engine, Match, Meter } from './matcher.js';
import type { Pattern } from './tree.js';

/** What backtracking may spend on a search: for each node of the written-out pattern, and each byte passed. */
const STEPS_PER_NODE = 4;
const STEPS_PER_BYTE = 16;
/** What it may spend on the groups of a known match, for each node and each byte. */
const STEPS_TO_FILL_GROUPS = 256;

/**
 * Matches a pattern with a large count and no back-references, for which a DFA would need huge states.
 * A little backtracking settles most searches; automata with counters take the rest.
 */
export class LargeCountEngine implements Engine {
  private readonly forward: CountingScan;
  private readonly oneAttempt: boolean;
  private readonly backtracker: Backtracker | undefined;
  private backward: CountingScan | undefined = undefined;
  private writtenOut: LinearEngine | undefined = undefined;
  /** Where matches start in the last subject that was scanned, for the further searches of an `s` with `g`. */
  private scanned: { subject: ByteString; from: number; starts: Uint8Array } | undefined = undefined;

  constructor(private readonly pattern: Pattern) {
    this.forward = new CountingScan(pattern, false);
    this.oneAttempt = needsOneAttempt(pattern);
    this.backtracker = agreesWithAutomata(pattern) ? new Backtracker(pattern) : undefined;
  }

  test(subject: ByteString, from: number, meter: Meter | undefined): boolean {
    const match = this.backtrackBriefly(subject, from, true, meter);
    if (match !== GAVE_UP) return match !== null;
    let found = false;
    this.forward.scan(subject, [from, subject.length], this.oneAttempt, meter, () => !(found = true));
    return found;
  }

  exec(subject: ByteString, from: number, meter: Meter | undefined): Match | null {
    if (this.scanned && (this.scanned.from > from || this.scanned.subject !== subject))
      this.scanned = undefined;
    const start = this.scanned ? this.scanned.starts.indexOf(1, from) : from;
    if (start < 0) return null;
    const match = this.backtrackBriefly(subject, start, false, meter);
    if (match !== GAVE_UP) return match;
    return this.matchAt(
      subject,
      this.scanned || this.oneAttempt ? start : this.firstStart(subject, from, meter),
      meter,
    );
  }

  furthestEnd(subject: ByteString, start: number, meter: Meter | undefined): number {
    let end = -1;
    this.forward.scan(subject, [start, subject.length], true, meter, (at) => (end = at) >= 0);
    return end;
  }

  private backtrackBriefly(
    subject: ByteString,
    from: number,
    anyMatch: boolean,
    meter: Meter | undefined,
  ): Match | null | typeof GAVE_UP {
    if (!this.backtracker) return GAVE_UP;
    const steps = STEPS_PER_NODE * Math.min(this.pattern.root.size, subject.length - from);
    const goal = { anyMatch, steps, stepsPerByte: STEPS_PER_BYTE, memoized: false };
    return this.backtracker.search(subject, from, goal, meter);
  }

  private firstStart(subject: ByteString, from: number, meter: Meter | undefined): number {
    const starts = new Uint8Array(subject.length + 1);
    this.backward ??= new CountingScan(this.pattern, true);
    this.backward.scan(subject, [subject.length, from], false, meter, (at) => (starts[at] = 1) > 0);
    this.scanned = { subject, from, starts };
    return starts.indexOf(1, from);
  }

  private matchAt(subject: ByteString, start: number, meter: Meter | undefined): Match | null {
    const end = start < 0 ? -1 : this.furthestEnd(subject, start, meter);
    if (end < 0) return null;
    // The groups can cost far more than the match, and are often there only to be repeated.
    const match = wholeMatch(subject.slice(start, end), start);
    let filled: Match | undefined;
    for (let group = 1; group <= this.pattern.groupCount; group++) {
      const get = (): ByteString | undefined =>
        (filled ??= this.withGroups(subject, start, end, meter))[group];
      Object.defineProperty(match, group, { get, enumerable: true });
    }
    return match;
  }

  private withGroups(subject: ByteString, start: number, end: number, meter: Meter | undefined): Match {
    const steps = STEPS_TO_FILL_GROUPS * (this.pattern.root.size + end - start);
    const goal = { anyMatch: true, steps, stepsPerByte: 0, memoized: true, end };
    const match = this.backtracker?.search(subject, start, goal, meter);
    if (match && match !== GAVE_UP) return match;
    return (this.writtenOut ??= new LinearEngine(this.pattern)).match(subject, start, end, meter);
  }
}

/** The engine for a pattern without back-references. */
export function regularEngine(pattern: Pattern): Engine {
  return hasLargeCount(pattern) ? new LargeCountEngine(pattern) : new LinearEngine(pattern);
}
