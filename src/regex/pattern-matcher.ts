import type { ByteString } from '../text/bytes.js';
import { hasLargeCount } from './automaton/counting.js';
import { BackReferenceEngine } from './back-references.js';
import { agreesWithAutomata, Backtracker, GAVE_UP } from './backtracking/backtracker.js';
import { isAnchored, literalsOf, readsFromEnd } from './facts.js';
import { regularEngine } from './large-counts.js';
import { findText } from './literal-matcher.js';
import type { Engine, Match, Matcher, Meter } from './matcher.js';
import { NativeForms } from './native/forms.js';
import type { Native } from './native/native.js';
import type { Pattern } from './tree.js';

/** Checking a longer subject for ASCII could cost far more than the search. */
const LONGEST_CHECKED = 8192;
const SHORT_SUBJECT = 32;
const LONG_SUBJECT = 256;

/** A first search pays for the automaton, which counted repeats can make far larger than the regex looks. */
const STEPS_PER_NODE = 16;
const FREE_NODES = 256;

/** Chooses an engine for each search. Nothing is built before a search needs it. */
export class PatternMatcher implements Matcher {
  readonly groupCount: number;
  private nativeForms: NativeForms | undefined = undefined;
  private ownEngine: Engine | undefined = undefined;
  private backtracker: Backtracker | undefined | null = null;
  /** Text that every match holds, and text that every match starts with. */
  private required: ByteString = '';
  private prefix: ByteString = '';
  private fromEnd = false;

  constructor(readonly pattern: Pattern) {
    this.groupCount = pattern.groupCount;
  }

  test(subject: ByteString, meter?: Meter): boolean {
    const native = this.nativeFor(subject, 0, meter);
    if (native && native.degree <= 1) return native.test(subject);
    const from = this.firstCandidate(subject, 0, meter);
    if (from < 0) return false;
    return native && !this.failsSlowly(native, subject)
      ? native.test(subject)
      : this.engine.test(subject, from, meter);
  }

  exec(subject: ByteString, from: number, meter?: Meter): Match | null {
    if (from > subject.length) return null;
    const native = this.nativeFor(subject, from, meter);
    if (!native || native.degree > 1) {
      const isFirst = from === 0;
      from = this.firstCandidate(subject, from, meter);
      if (from < 0) return null;
      if (!native) {
        const match = isFirst && !meter ? this.backtrackBriefly(subject, from) : GAVE_UP;
        return match === GAVE_UP ? this.engine.exec(subject, from, meter) : match;
      }
      if (this.failsSlowly(native, subject) && !this.engine.test(subject, from, meter)) return null;
    }
    const match = native.exec(subject, from);
    if (match === null || (native.hasRightGroups && this.isLongest(match, subject, native))) return match;
    return this.engine.exec(subject, match.index, meter);
  }

  private get forms(): NativeForms {
    return this.nativeForms ?? this.study();
  }

  private study(): NativeForms {
    const { pattern } = this;
    const { root } = pattern;
    // An anchored search may fail at once, where a look for its text would read the whole subject.
    if (!isAnchored(root, 'start')) ({ required: this.required, prefix: this.prefix } = literalsOf(pattern));
    this.fromEnd = readsFromEnd(pattern);
    return (this.nativeForms = new NativeForms(pattern));
  }

  private get engine(): Engine {
    const { pattern } = this;
    return (this.ownEngine ??=
      pattern.referenced.length > 0 ? new BackReferenceEngine(pattern) : regularEngine(pattern));
  }

  /** V8's work cannot be counted, so a metered search never goes to it. */
  private nativeFor(subject: ByteString, from: number, meter: Meter | undefined): Native | undefined {
    if (meter && !this.nativeForms)
      meter.spend(Math.max(0, this.pattern.root.size - FREE_NODES) * STEPS_PER_NODE);
    const { forms } = this;
    if (meter || this.fromEnd) return undefined;
    const native = forms.for(subject, LONGEST_CHECKED);
    return native && subject.length - from <= native.longestSubject ? native : undefined;
  }

  /**
   * The automata read a match four times to fill its groups, where backtracking can often leap over a `.*`.
   * It gets as long as one reading would take, once for a subject.
   */
  private backtrackBriefly(subject: ByteString, from: number): Match | null | typeof GAVE_UP {
    const { pattern } = this;
    if (subject.length < LONG_SUBJECT || this.fromEnd) return GAVE_UP;
    if (this.backtracker === null) {
      const helps = pattern.groupCount > 0 && pattern.referenced.length === 0 && !hasLargeCount(pattern);
      this.backtracker = helps && agreesWithAutomata(pattern) ? new Backtracker(pattern) : undefined;
    }
    const goal = { anyMatch: false, steps: subject.length >> 1, stepsPerByte: 0, memoized: false };
    return this.backtracker ? this.backtracker.search(subject, from, goal, undefined) : GAVE_UP;
  }

  /** No match starts between `from` and this; -1 if there is none at all. */
  private firstCandidate(subject: ByteString, from: number, meter: Meter | undefined): number {
    if (subject.length - from < this.pattern.root.shortest) return -1;
    if (this.required === '' || this.fromEnd) return from;
    const found = findText(subject, this.required, from, meter);
    return found < 0 || this.required === this.prefix ? found : from;
  }

  /** With several repeats that overlap, the automaton is much quicker to say that there is no match. */
  private failsSlowly(native: Native, subject: ByteString): boolean {
    return native.degree > 2 && subject.length > SHORT_SUBJECT && this.pattern.referenced.length === 0;
  }

  private isLongest(match: Match, subject: ByteString, native: Native): boolean {
    const end = match.index + match[0].length;
    return (
      end === subject.length ||
      native.findsLongest ||
      (this.pattern.referenced.length === 0 &&
        end === this.engine.furthestEnd(subject, match.index, undefined))
    );
  }
}
