/**
 * Finds Perl's match: the first, with the ways through the pattern tried in order. A search that has done much
 * work for the text that it has seen starts to remember where it failed, and from then on fails nowhere twice.
 */

import { Failure } from '../../failure.js';
import { type ByteString, characterLength, lengthBefore } from '../../text/bytes.js';
import { ByteSet, MAYBE, NO, YES } from '../backtracking/program.js';
import { END, OPENED, SLOTS, START, UNSET, wholeMatch } from '../captures.js';
import { EVERYTHING, LAST_ASCII } from '../char-set.js';
import { edgeSet, isAnchored, literalsOf, needsOneAttempt } from '../facts.js';
import { findText } from '../literal-matcher.js';
import type { Match, Meter } from '../matcher.js';
import { type Assertion, itemsOf, type Pattern } from '../tree.js';
import { decode } from '../utf8.js';
import { Failures, type StateKey } from './failures.js';
import { type Instruction, Op, Program } from './program.js';
import { folded, wordCharacters } from './sets.js';

const FAILED = -1;
const NEWLINE = 0x0a;

const STEPS_PER_CHECK = 2048;
const STEPS_PER_METERED_STEP = 8;
/** With more steps than this for each byte seen, a search starts to remember. */
const PLAIN_STEPS_PER_BYTE = 32;
/** A search with back-references stops after this many steps, and as many more for each byte as above. */
const MOST_STEPS = 100_000_000;
/** What it costs to spell out a state with its groups. */
const STEPS_PER_KEY = 32;
const MOST_PAGES = 2 ** 22;
/** With back-references most states are met once, so they are forgotten when there are this many. */
const MOST_PAGES_WITH_GROUPS = 2 ** 17;

/** A frame of the stack is one of these, a slot or an instruction, and two numbers. */
// prettier-ignore
const enum Frame { Restore, Try, GiveBack, TakeMore, NoteFailure }
const FRAME = 4;
const FIRST_STACK = 64 * FRAME;
const MOST_STACK = 2 ** 27;

/** Group 0 has no use for its slots, so they hold: where `\K` was passed; where the latest round began, and how many nested rounds began there. */
const [KEPT, ROUND_START, ROUNDS] = [0, 1, 2];
/** More than the rounds that can be nested, and than the bytes of a look-behind. */
const [MOST_ROUNDS, MOST_BEHIND] = [256, 1024];

/** How a look or an atomic group came out: its end, and the slots that it set, each followed by its value. */
type Outcome = readonly number[];

const tooHard = (why: string): Failure =>
  new Failure('LIMIT', `a regex ${why}`, {
    hint: 'anchor the regex, or narrow its repeats, as from .* to [^,]*',
  });

export class PerlBacktracker {
  private readonly program: Program;
  private readonly utf8: boolean;
  private readonly firstBytes: Uint8Array;
  private readonly required: ByteString;
  private readonly prefix: ByteString;
  private readonly oneAttempt: boolean;
  private words: ByteSet | undefined = undefined;
  private readonly slots: Int32Array;
  private stack = new Int32Array(FIRST_STACK);
  private top = 0;

  // Of the current search.
  private subject: ByteString = '';
  private from = 0;
  private leastEnd = 0;
  private meter: Meter | undefined = undefined;
  private steps = 0;
  private spent = 0;
  private furthest = 0;
  private failures: Failures | undefined = undefined;
  private outcomes: Map<string, Outcome> | undefined = undefined;
  /** Of the innermost look or atomic group: how deep it is, and where it has to end if it looks behind. */
  private depth = 0;
  private target = UNSET;

  constructor(private readonly pattern: Pattern) {
    const { root, utf8 } = pattern;
    this.program = new Program(pattern);
    this.utf8 = utf8;
    this.slots = new Int32Array((pattern.groupCount + 1) * SLOTS);
    this.firstBytes = new ByteSet(root.shortest > 0 ? edgeSet(root, 'start') : EVERYTHING, utf8).table;
    this.oneAttempt = needsOneAttempt(pattern) || isResumed(pattern);
    const isFixed = isAnchored(root, 'start') || isResumed(pattern);
    ({ required: this.required, prefix: this.prefix } = isFixed
      ? { required: '', prefix: '' }
      : literalsOf(pattern));
  }

  search(subject: ByteString, from: number, leastEnd: number, meter: Meter | undefined): Match | null {
    const { firstBytes, prefix, required } = this;
    if (required !== prefix && findText(subject, required, from, meter) < 0) return null;
    this.subject = subject;
    this.from = this.furthest = from;
    this.leastEnd = leastEnd;
    this.meter = meter;
    this.steps = this.spent = this.top = this.depth = 0;
    this.target = UNSET;
    this.slots.fill(UNSET);
    try {
      const last = this.oneAttempt ? from : subject.length - this.pattern.root.shortest;
      for (let start = from; start <= last; start = this.after(start)) {
        if (prefix !== '' && (start = findText(subject, prefix, start, meter)) < 0) break;
        this.steps++;
        if (start < subject.length && firstBytes[subject.charCodeAt(start)] === NO) continue;
        const end = this.run(this.program.start, start);
        if (end !== FAILED) return this.match(start, end);
      }
      return null;
    } finally {
      this.subject = '';
      this.failures = this.outcomes = undefined;
      if (this.stack.length > MOST_STACK >> 8) this.stack = new Int32Array(FIRST_STACK);
      meter?.spend(Math.ceil(this.steps / STEPS_PER_METERED_STEP));
    }
  }

  private match(attempted: number, end: number): Match {
    const { slots, subject } = this;
    const starts = [slots[KEPT] === UNSET ? attempted : slots[KEPT]];
    const match = wholeMatch(subject.slice(starts[0], end), starts[0]);
    for (let slot = SLOTS; slot < slots.length; slot += SLOTS) {
      const start = slots[slot + START];
      match.push(start === UNSET ? undefined : subject.slice(start, slots[slot + END]));
      starts.push(start);
    }
    match.starts = starts;
    return match;
  }

  /** Gives the end of the first way to an `Accept` or a `Return`. If it fails, the stack and the slots are as they were. */
  private run(instruction: Instruction, at: number): number {
    const { slots } = this;
    const base = this.top;
    for (;;) {
      if (++this.steps > STEPS_PER_CHECK) this.check(at);
      let { next } = instruction;
      switch (instruction.op) {
        case Op.Take:
          at = this.afterMember(instruction.members, at);
          break;
        case Op.Run:
        case Op.LazyRun:
          at = this.hasFailed(instruction, at) ? FAILED : this.afterRun(instruction, at);
          break;
        case Op.Split:
          if (this.hasFailed(instruction, at)) at = FAILED;
          else this.push(Frame.Try, instruction.other.id, at, 0);
          break;
        case Op.Open:
          this.set(instruction.groups[0] * SLOTS + OPENED, at);
          break;
        case Op.Close: {
          const slot = instruction.groups[0] * SLOTS;
          this.set(slot + START, slots[slot + OPENED]);
          this.set(slot + END, at);
          break;
        }
        case Op.Unset:
          this.set(instruction.groups[0] * SLOTS + START, UNSET);
          break;
        case Op.BeginRound:
          this.set(ROUNDS, this.emptyRounds(at) + 1);
          this.set(ROUND_START, at);
          break;
        case Op.EndRound:
          if (this.emptyRounds(at) === 0) break;
          this.set(ROUNDS, slots[ROUNDS] - 1);
          next = instruction.other;
          break;
        case Op.Assert:
          if (!this.holds(instruction.assertion, at)) at = FAILED;
          break;
        case Op.Resume:
          if (at !== this.from) at = FAILED;
          break;
        case Op.Keep:
          this.set(KEPT, at);
          break;
        case Op.Copy:
          at = this.afterCopy(instruction, at);
          break;
        case Op.IfSet:
          if (this.firstSet(instruction) === undefined) next = instruction.other;
          break;
        case Op.Look:
          if (this.inner(instruction, at) === FAILED) next = instruction.other;
          break;
        case Op.Atomic:
          at = this.inner(instruction, at);
          break;
        case Op.Accept:
          if (at >= this.leastEnd) return at;
          at = FAILED;
          break;
        case Op.Return:
          if (this.target === UNSET || at === this.target) return at;
          at = FAILED;
          break;
        case Op.Fail:
          at = FAILED;
      }
      instruction = next;
      while (at === FAILED) {
        if (this.top === base) return FAILED;
        const { stack } = this;
        const top = (this.top -= FRAME);
        const frame: Frame = stack[top];
        if (frame === Frame.Restore) {
          slots[stack[top + 1]] = stack[top + 2];
          continue;
        }
        instruction = this.program.instructions[stack[top + 1]];
        const position = stack[top + 2];
        if (frame === Frame.Try) at = position;
        else if (frame === Frame.NoteFailure) this.failures?.add(this.keyOf(instruction, position), position);
        else {
          if (frame === Frame.GiveBack) at = this.giveBack(instruction, position, stack[top + 3]);
          else at = this.takeMore(instruction, position, stack[top + 3]);
          instruction = instruction.next;
        }
      }
    }
  }

  // Repeats of a set

  private afterRun(run: Instruction, from: number): number {
    const { members, min, max } = run;
    let first = from;
    for (let count = 0; count < min && first !== FAILED; count++, this.steps++)
      first = this.afterMember(members, first);
    if (first === FAILED || min === max) return first;
    if (run.op === Op.LazyRun) {
      this.push(Frame.TakeMore, run.id, first, max === Infinity ? first : max - min);
      return first;
    }
    const key = this.tailKeyOf(run);
    let at = first;
    if (key === undefined && max === Infinity && members.terminator !== undefined) {
      at = members.terminator === '' ? -1 : this.subject.indexOf(members.terminator, first);
      if (at < 0) at = this.subject.length;
    } else {
      for (let left = max - min, end; left > 0 && (end = this.afterMember(members, at)) !== FAILED; left--) {
        if (key !== undefined && this.failures?.has(key, end)) break;
        at = end;
      }
    }
    this.steps += (at - first) >> 2;
    if (at > this.furthest) this.furthest = at;
    if (at > first) this.push(Frame.GiveBack, run.id, at, first);
    return at;
  }

  /** What follows the run has failed at `at`. */
  private giveBack(run: Instruction, at: number, first: number): number {
    const { subject } = this;
    const key = this.tailKeyOf(run);
    const wanted = run.next.op === Op.Take ? run.next.members.table : undefined;
    do {
      if (key !== undefined) this.failures?.add(key, at);
      at = this.before(at);
      this.steps++;
    } while (at > first && wanted?.[subject.charCodeAt(at)] === NO);
    if (at > first) this.push(Frame.GiveBack, run.id, at, first);
    return at;
  }

  /** `note` is the first position of a run that has no bound, and otherwise how many members it may still take. */
  private takeMore(run: Instruction, at: number, note: number): number {
    const isBounded = run.max < Infinity;
    const key = this.tailKeyOf(run);
    const end = isBounded && note === 0 ? FAILED : this.afterMember(run.members, at);
    if (end !== FAILED && (key === undefined || !this.failures?.has(key, end))) {
      this.push(Frame.TakeMore, run.id, end, isBounded ? note - 1 : note);
      return end;
    }
    if (key !== undefined) for (; at > note; at = this.before(at)) this.failures?.add(key, at);
    return FAILED;
  }

  // Looks and atomic groups

  /** Searches the body once, and keeps none of its other ways. */
  private inner(instruction: Instruction, at: number): number {
    const { slots, target, top } = this;
    // Nested searches would multiply their work.
    const isKept = this.failures && this.depth > 0 && this.pattern.referenced.length === 0;
    const key = isKept ? `${instruction.id} ${at}` : '';
    const known = isKept ? this.outcomes?.get(key) : undefined;
    if (known) {
      for (let index = 1; index < known.length; index += 2) this.set(known[index], known[index + 1]);
      return known[0];
    }

    const roundStart = slots[ROUND_START];
    const rounds = slots[ROUNDS];
    slots[ROUND_START] = UNSET;
    this.target = instruction.isBehind ? at : UNSET;
    this.depth++;
    const end = instruction.isBehind ? this.lookBehind(instruction, at) : this.run(instruction.body, at);
    this.depth--;
    this.target = target;
    slots[ROUND_START] = roundStart;
    slots[ROUNDS] = rounds;

    const changed = this.cut(top);
    if (isKept) {
      if (!this.outcomes || this.outcomes.size > MOST_PAGES) this.outcomes = new Map();
      this.outcomes.set(key, [end, ...changed.flatMap((slot) => [slot, slots[slot]])]);
    }
    return end;
  }

  /** As in Perl, the longest way is tried first. */
  private lookBehind({ body, min, max }: Instruction, end: number): number {
    let at = end;
    let length = 0;
    for (; length < max && at > 0; length++) at = this.before(at);
    for (; length >= min; length--, at = this.after(at)) if (this.run(body, at) !== FAILED) return end;
    return FAILED;
  }

  /** Drops the frames above `base`, but for the first that restores each slot. Gives those slots. */
  private cut(base: number): number[] {
    const { stack, top } = this;
    const changed: number[] = [];
    this.top = base;
    for (let at = base; at < top; at += FRAME) {
      const frame: Frame = stack[at];
      const slot = stack[at + 1];
      if (frame !== Frame.Restore || slot === ROUND_START || slot === ROUNDS || changed.includes(slot))
        continue;
      changed.push(slot);
      this.push(frame, slot, stack[at + 2], 0);
    }
    return changed;
  }

  // What is remembered

  /** How many of the repeats around this place are in a round that has taken nothing yet. */
  private emptyRounds(at: number): number {
    return this.slots[ROUND_START] === at ? this.slots[ROUNDS] : 0;
  }

  /** If it has not, that is noted once it has. */
  private hasFailed(instruction: Instruction, at: number): boolean {
    if (!this.failures) return false;
    if (this.failures.has(this.keyOf(instruction, at), at)) return true;
    this.push(Frame.NoteFailure, instruction.id, at, 0);
    return false;
  }

  private keyOf({ id }: Instruction, at: number): StateKey {
    return this.withContext(id + this.program.instructions.length * (1 + this.emptyRounds(at)));
  }

  /** The state inside a run that has no bound: it fails where the rest fails from there to the run's end. */
  private tailKeyOf({ id, max }: Instruction): StateKey | undefined {
    return this.failures && max === Infinity ? this.withContext(id) : undefined;
  }

  /** Adds all else that the outcome depends on. The positions of a look-behind are too near to share a remainder. */
  private withContext(state: number): StateKey {
    const { slots, target } = this;
    const states = this.program.instructions.length * (MOST_ROUNDS + 2);
    let key: StateKey = target === UNSET ? state : state + states * (1 + (target % MOST_BEHIND));
    for (const group of this.pattern.referenced) {
      const slot = group * SLOTS;
      key = `${key} ${slots[slot + START]} ${slots[slot + END]} ${slots[slot + OPENED]}`;
      this.steps += STEPS_PER_KEY;
    }
    return key;
  }

  /** Charges the steps taken, and looks at the limits. */
  private check(at: number): void {
    const { steps, subject } = this;
    this.steps = 0;
    this.spent += steps;
    this.meter?.spend(Math.ceil(steps / STEPS_PER_METERED_STEP));
    if (at > this.furthest) this.furthest = at;
    if (this.spent > PLAIN_STEPS_PER_BYTE * (this.furthest - this.from)) this.failures ??= new Failures();
    const pages = this.failures?.size ?? 0;
    if (pages > MOST_PAGES) throw tooHard('needs too much memory to match this text');
    if (this.pattern.referenced.length === 0) return;
    if (pages > MOST_PAGES_WITH_GROUPS) this.failures = new Failures();
    if (this.spent > MOST_STEPS + PLAIN_STEPS_PER_BYTE * subject.length)
      throw tooHard('with back-references has too many ways to match this text');
  }

  // Characters

  private after(at: number): number {
    const { subject } = this;
    return at + (this.utf8 && subject.charCodeAt(at) > LAST_ASCII ? characterLength(subject, at) : 1);
  }

  private before(at: number): number {
    const { subject } = this;
    return at - (this.utf8 && subject.charCodeAt(at - 1) > LAST_ASCII ? lengthBefore(subject, at) : 1);
  }

  private codeAt(at: number): number {
    return this.utf8 ? decode(this.subject, at, this.after(at) - at) : this.subject.charCodeAt(at);
  }

  private afterMember(members: ByteSet, at: number): number {
    if (at >= this.subject.length) return FAILED;
    const answer = members.table[this.subject.charCodeAt(at)];
    if (answer === YES) return at + 1;
    return answer === MAYBE && members.set.has(this.codeAt(at)) ? this.after(at) : FAILED;
  }

  private firstSet({ groups }: Instruction): number | undefined {
    return groups.find((group) => this.slots[group * SLOTS + START] !== UNSET);
  }

  private afterCopy(copy: Instruction, at: number): number {
    const { subject, slots, utf8 } = this;
    const group = this.firstSet(copy);
    if (group === undefined) return FAILED;
    const end = slots[group * SLOTS + END];
    for (let from = slots[group * SLOTS + START]; from < end; from = this.after(from), at = this.after(at)) {
      if (at >= subject.length) return FAILED;
      const wanted = this.codeAt(from);
      const found = this.codeAt(at);
      if (found !== wanted && !(copy.ignoreCase && folded(found, utf8) === folded(wanted, utf8)))
        return FAILED;
      this.steps++;
    }
    return at;
  }

  private holds(assertion: Assertion, at: number): boolean {
    const { subject } = this;
    if (assertion === 'start') return at === 0;
    if (assertion === 'end') return at === subject.length;
    if (assertion === 'lineStart') return at === 0 || subject.charCodeAt(at - 1) === NEWLINE;
    if (assertion === 'lineEnd') return at === subject.length || subject.charCodeAt(at) === NEWLINE;
    const words = (this.words ??= new ByteSet(wordCharacters(this.utf8), this.utf8));
    const isAfterWord = at > 0 && this.afterMember(words, this.before(at)) !== FAILED;
    return (isAfterWord !== (this.afterMember(words, at) !== FAILED)) === (assertion === 'boundary');
  }

  // The stack

  private set(slot: number, value: number): void {
    this.push(Frame.Restore, slot, this.slots[slot], 0);
    this.slots[slot] = value;
  }

  private push(frame: Frame, subject: number, first: number, second: number): void {
    const { top } = this;
    if (top === this.stack.length) {
      if (top >= MOST_STACK) throw tooHard('needs too much memory to match this text');
      const larger = new Int32Array(top * 2);
      larger.set(this.stack);
      this.stack = larger;
    }
    const { stack } = this;
    stack[top] = frame;
    stack[top + 1] = subject;
    stack[top + 2] = first;
    stack[top + 3] = second;
    this.top = top + FRAME;
  }
}

/** Whether the pattern starts with `\G`. */
const isResumed = ({ root }: Pattern): boolean => itemsOf(root).at(0)?.kind === 'resume';
