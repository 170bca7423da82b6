import type { ByteString } from '../../text/bytes.js';
import { isAnchored, needsOneAttempt } from '../facts.js';
import type { Engine, Match, Meter } from '../matcher.js';
import type { Pattern } from '../tree.js';
import { Alphabet } from './alphabet.js';
import { BackwardScan } from './backward.js';
import { wholeMatch } from '../captures.js';
import { ForwardScan } from './forward.js';
import { CaptureScan, type Transitions } from './capture-scan.js';
import { Nfa } from './nfa.js';

/** A search for `.{1000}` follows a thousand attempts at once, where the first alone would often do. */
const LARGE_PATTERN = 200;

/** Finds the leftmost longest match of a pattern without back-references, in linear time. */
export class LinearEngine implements Engine {
  private readonly nfa: Nfa;
  private readonly alphabet: Alphabet;
  private readonly oneAttempt: boolean;
  private readonly fromEnd: boolean;
  private readonly triesHereFirst: boolean;
  private readonly anchored: ForwardScan;
  private readonly searching: ForwardScan;
  private backwardScan: BackwardScan<Transitions> | undefined = undefined;
  private captureScan: CaptureScan | undefined = undefined;

  constructor(private readonly pattern: Pattern) {
    this.nfa = new Nfa(pattern);
    this.alphabet = new Alphabet(pattern, this.nfa);
    this.oneAttempt = needsOneAttempt(pattern);
    this.fromEnd = !this.oneAttempt && isAnchored(pattern.root, 'end');
    this.triesHereFirst = this.oneAttempt || (!this.fromEnd && pattern.root.size > LARGE_PATTERN);
    this.anchored = new ForwardScan(this.nfa, this.alphabet, true);
    this.searching = this.oneAttempt ? this.anchored : new ForwardScan(this.nfa, this.alphabet, false);
  }

  private get backward(): BackwardScan<Transitions> {
    return (this.backwardScan ??= new BackwardScan(this.nfa, this.alphabet));
  }

  test(subject: ByteString, from: number, meter: Meter | undefined): boolean {
    if (this.fromEnd) return this.backward.findStart(subject, from, subject.length, meter) >= 0;
    return this.searching.findEnd(subject, from, true, meter) >= 0;
  }

  exec(subject: ByteString, from: number, meter: Meter | undefined): Match | null {
    if (this.triesHereFirst) {
      const end = this.furthestEnd(subject, from, meter);
      if (end >= 0) return this.match(subject, from, end, meter);
      if (this.oneAttempt) return null;
    }
    const end = this.fromEnd ? subject.length : this.searching.findEnd(subject, from, false, meter);
    const start = end < 0 ? -1 : this.backward.findStart(subject, from, end, meter);
    return start < 0 ? null : this.match(subject, start, end, meter);
  }

  /** The match whose ends are known, with its groups. */
  match(subject: ByteString, start: number, end: number, meter: Meter | undefined): Match {
    const { groupCount } = this.pattern;
    if (groupCount === 0) return wholeMatch(subject.slice(start, end), start);
    this.captureScan ??= new CaptureScan(this.nfa, this.alphabet, this.backward, groupCount);
    return this.captureScan.match(subject, start, end, meter);
  }

  furthestEnd(subject: ByteString, start: number, meter: Meter | undefined): number {
    return this.anchored.findEnd(subject, start, false, meter);
  }
}
