import { Failure } from '../../failure.js';
import type { ByteString } from '../../text/bytes.js';
import { isAnchored } from '../facts.js';
import { upper } from '../folding.js';
import type { Match, Meter } from '../matcher.js';
import type { Pattern } from '../tree.js';
import { decode } from '../utf8.js';
import { Alphabet } from './alphabet.js';
import { END, matchWithGroups, OPENED, record, SLOTS, START, UNSET } from './captures.js';
import { type Engine, LinearEngine } from './linear.js';
import { holds, Nfa, type State } from './nfa.js';
import { withoutReferences } from './outline.js';

/** One search gives up after this many steps, and this many more for each byte. */
const MOST_STEPS = 50_000_000;
const STEPS_PER_BYTE = 32;
const STEPS_PER_CHECK = 4096;
const STEPS_PER_METERED_STEP = 8;
/** An attempt that has taken this many steps beyond its share starts to note where it has been. */
const STEPS_BEFORE_NOTES = 50_000;
const STEPS_PER_NOTE = 128;
const MOST_NOTES = 500_000;
const MOST_STACK = 2 ** 27;

function tooHard(): Failure {
  return new Failure('LIMIT', 'a regex with back-references has too many ways to match this text', {
    hint: 'anchor the regex, or narrow its repeats, as from .* to [^,]*',
  });
}

/** Finds the leftmost longest match of a pattern with back-references, by trying every way through it. */
export class BacktrackingEngine implements Engine {
  private readonly nfa: Nfa;
  private readonly alphabet: Alphabet;
  /** It rules out subjects and starts, and says when a match cannot be bettered. */
  private readonly outline: LinearEngine;
  /** The slots of the groups; then, by id, where each loop last began a round. */
  private readonly slots: Int32Array;
  private readonly loopSlots: number;
  /** Pairs: a state's id and a position to try later, or a slot (complemented) and the value to put back. */
  private stack = new Int32Array(256);
  private top = 0;
  private stepsLeft = 0;
  private compared = 0;

  constructor(private readonly pattern: Pattern) {
    this.nfa = new Nfa(pattern);
    this.alphabet = new Alphabet(pattern, this.nfa);
    this.outline = new LinearEngine(withoutReferences(pattern));
    this.loopSlots = (pattern.groupCount + 1) * SLOTS;
    this.slots = new Int32Array(this.loopSlots + this.nfa.states.length);
  }

  test(subject: ByteString, from: number, meter: Meter | undefined): boolean {
    return this.search(subject, from, true, meter) !== null;
  }

  exec(subject: ByteString, from: number, meter: Meter | undefined): Match | null {
    return this.search(subject, from, false, meter);
  }

  furthestEnd(subject: ByteString, start: number, meter: Meter | undefined): number {
    return this.outline.furthestEnd(subject, start, meter);
  }

  private search(
    subject: ByteString,
    from: number,
    anyMatch: boolean,
    meter: Meter | undefined,
  ): Match | null {
    if (!this.outline.test(subject, from, meter)) return null;
    const lastStart = isAnchored(this.pattern.root, 'start') ? from : subject.length;
    this.stepsLeft = MOST_STEPS + STEPS_PER_BYTE * (subject.length - from);
    this.slots.fill(UNSET);
    meter?.spend(this.slots.length >> 6);
    for (let start = from; start <= lastStart; start += this.alphabet.width) {
      const match = this.attempt(subject, start, anyMatch, meter);
      if (match) return match;
      this.alphabet.after(subject, start);
    }
    return null;
  }

  private attempt(
    subject: ByteString,
    start: number,
    anyMatch: boolean,
    meter: Meter | undefined,
  ): Match | null {
    const { alphabet, slots, nfa } = this;
    const notesFrom = this.stepsLeft - STEPS_BEFORE_NOTES - STEPS_PER_BYTE * (subject.length - start);
    let notes: Set<string> | undefined;
    let best: Match | null = null;
    let bestEnd = -1;
    let furthest = -1;
    let steps = 0;
    let state = nfa.start;
    let at = start;
    this.top = 0;

    for (;;) {
      if (++steps >= STEPS_PER_CHECK) {
        this.spend(steps, meter);
        steps = 0;
        if (this.stepsLeft < notesFrom && (!notes || notes.size > MOST_NOTES)) notes = new Set();
      }
      let goesOn = true;
      switch (state.op) {
        case 'take':
          goesOn = state.set.has(alphabet.codes[alphabet.after(subject, at)]);
          at += alphabet.width;
          break;
        case 'loop':
          if (slots[this.loopSlots + state.id] === at) {
            // The last round took nothing, and so would the next.
            state = state.other;
            continue;
          }
          if (notes) {
            steps += STEPS_PER_NOTE;
            goesOn = notes.size < notes.add(this.situation(state, at)).size;
            if (!goesOn) break;
          }
          this.push(state.other.id, at);
          if (state.next.op === 'take') break;
          this.save(this.loopSlots + state.id);
          slots[this.loopSlots + state.id] = at;
          break;
        case 'split':
          this.push(state.other.id, at);
          break;
        case 'assert': {
          const behind = alphabet.contexts[alphabet.before(subject, at)];
          goesOn = holds(state.assertion, behind, alphabet.contexts[alphabet.after(subject, at)]);
          break;
        }
        case 'open':
          this.save(state.group * SLOTS + OPENED);
          record(slots, state, at);
          break;
        case 'close':
          this.save(state.group * SLOTS + START);
          this.save(state.group * SLOTS + END);
          record(slots, state, at);
          break;
        case 'reference':
          at = this.afterCopy(subject, at, state.group);
          goesOn = at >= 0;
          steps += this.compared;
          break;
        case 'accept':
          goesOn = false;
          if (at <= bestEnd) break;
          best = matchWithGroups(subject, start, (bestEnd = at), this.pattern.groupCount, slots);
          if (furthest < 0)
            furthest = anyMatch || at === subject.length ? at : this.furthestEnd(subject, start, meter);
          if (at >= furthest) this.top = 0;
      }
      if (goesOn) {
        state = state.next;
        continue;
      }

      const { stack } = this;
      let { top } = this;
      for (; top > 0 && stack[top - 2] < 0; top -= 2) slots[~stack[top - 2]] = stack[top - 1];
      if (top === 0) break;
      state = nfa.states[stack[top - 2]];
      at = stack[top - 1];
      this.top = top - 2;
    }
    this.spend(steps, meter);
    return best;
  }

  /** All that the rest of an attempt depends on. */
  private situation(state: State, at: number): string {
    let key = `${state.id} ${at}`;
    for (const group of this.pattern.referenced) {
      for (let slot = group * SLOTS; slot < (group + 1) * SLOTS; slot++) key += ` ${this.slots[slot]}`;
    }
    return key;
  }

  /** Where a copy of the group's text at `at` ends, or -1. */
  private afterCopy(subject: ByteString, at: number, group: number): number {
    const { utf8, referencesIgnoreCase } = this.pattern;
    const end = this.slots[group * SLOTS + END];
    let original = this.slots[group * SLOTS + START];
    this.compared = 0;
    if (original === UNSET || (!referencesIgnoreCase && end - original > subject.length - at)) return -1;
    for (; original < end; this.compared++) {
      if (at >= subject.length) return -1;
      const wanted = this.codeAt(subject, original);
      original += this.alphabet.width;
      const found = this.codeAt(subject, at);
      at += this.alphabet.width;
      if (found !== wanted && !(referencesIgnoreCase && upper(found, utf8) === upper(wanted, utf8)))
        return -1;
    }
    return at;
  }

  private codeAt(subject: ByteString, at: number): number {
    this.alphabet.after(subject, at);
    return this.pattern.utf8 ? decode(subject, at, this.alphabet.width) : subject.charCodeAt(at);
  }

  private save(slot: number): void {
    this.push(~slot, this.slots[slot]);
  }

  private push(first: number, second: number): void {
    if (this.top === this.stack.length) {
      if (this.top >= MOST_STACK) throw tooHard();
      const larger = new Int32Array(this.top * 2);
      larger.set(this.stack);
      this.stack = larger;
    }
    this.stack[this.top++] = first;
    this.stack[this.top++] = second;
  }

  private spend(steps: number, meter: Meter | undefined): void {
    meter?.spend(Math.ceil(steps / STEPS_PER_METERED_STEP));
    if ((this.stepsLeft -= steps) < 0) throw tooHard();
  }
}
