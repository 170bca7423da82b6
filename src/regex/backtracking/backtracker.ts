import { type ByteString, isAscii } from '../../text/bytes.js';
import { Alphabet } from '../automaton/alphabet.js';
import { holds } from '../automaton/nfa.js';
import { END, matchWithGroups, OPENED, record, SLOTS, START, UNSET } from '../captures.js';
import { LAST_ASCII } from '../char-set.js';
import { needsOneAttempt } from '../facts.js';
import { upper } from '../folding.js';
import type { Engine, Match, Meter } from '../matcher.js';
import { type Assertion, contains, type Pattern } from '../tree.js';
import { decode, isInsideCharacter } from '../utf8.js';
import { Memo } from './memo.js';
import { END_OF_SUBJECT, firstBytesOf, type Instruction, NO, OPENING, Program, YES } from './program.js';

/** What a search is after, and what it may spend. */
export interface Goal {
  /** Any match will do, not just the longest. */
  readonly anyMatch: boolean;
  /** It gives up after this many steps, and this many more for each byte that it has left behind. */
  readonly steps: number;
  readonly stepsPerByte: number;
  /** It remembers where it has been, which makes each step dearer and their number smaller. */
  readonly memoized: boolean;
  /** Where the match is known to end. */
  readonly end?: number;
  /** An engine that matches at least as much, and so can tell that a match cannot be bettered. */
  readonly superset?: Engine;
}

export const GAVE_UP = Symbol('gave up');

const STEPS_PER_VISIT = 8;
const STEPS_PER_METERED_STEP = 8;
const STEPS_PER_CHECK = 4096;
/** Reading 2 to this power bytes in a tight loop counts as a step. */
const BYTES_PER_STEP_LOG = 2;
/** A larger count is looked up in the run around it, rather than counted out. */
const SMALL_COUNT = 32;
const FRAME = 3;
const FIRST_STACK = 128 * FRAME;
const MOST_STACK = 2 ** 27;

/** Whether backtracking fills the groups as the automata do. It may not where a loop's round can be empty. */
export function agreesWithAutomata({ root }: Pattern): boolean {
  return !contains(
    root,
    (node) => node.kind === 'repeat' && node.max === Infinity && node.body.shortest === 0,
  );
}

/** Finds the leftmost longest match by trying the ways through a pattern, the preferred ones first. */
export class Backtracker {
  private readonly program: Program;
  private readonly alphabet: Alphabet;
  private readonly oneAttempt: boolean;
  private readonly utf8: boolean;
  /** The slots of the groups; where any nullable loop last began a round; then, by id, where each did. */
  private readonly slots: Int32Array;
  private readonly roundSlot: number;
  /**
   * Frames of three numbers: a slot (complemented) and the value to put back; or an instruction to go on with,
   * and the last and first position to try it at.
   */
  private stack = new Int32Array(FIRST_STACK);
  private top = 0;
  private subject: ByteString = '';
  private isAscii: boolean | undefined = undefined;
  private missing = 0;
  private memo: Memo | undefined = undefined;
  /** The steps that have not been charged yet, and those that may still be. */
  private steps = 0;
  private allowance = 0;

  constructor(private readonly pattern: Pattern) {
    this.program = new Program(pattern);
    this.alphabet = new Alphabet(pattern, this.program.nfa);
    this.oneAttempt = needsOneAttempt(pattern);
    this.utf8 = pattern.utf8;
    this.roundSlot = (pattern.groupCount + 1) * SLOTS;
    const loops = this.program.instructions.findLastIndex(({ nullable }) => nullable) + 1;
    this.slots = new Int32Array(this.roundSlot + 1 + loops);
  }

  search(
    subject: ByteString,
    from: number,
    goal: Goal,
    meter: Meter | undefined,
  ): Match | null | typeof GAVE_UP {
    const { program, slots } = this;
    const memo = goal.memoized ? (this.memo ??= new Memo(program.instructions.length)) : undefined;
    memo?.clear();
    for (let slot = 0; slot < slots.length; slot++) slots[slot] = UNSET;
    this.turnTo(subject);
    this.steps = (slots.length + program.byteSets.length) >> BYTES_PER_STEP_LOG;
    this.allowance = goal.steps;

    const firstBytes = firstBytesOf(program.start);
    const lastStart = this.oneAttempt ? from : subject.length - program.start.shortest;
    let match: Match | null | typeof GAVE_UP = null;
    let start = from;
    for (let paid = from; match === null && start <= lastStart; start++) {
      if (start < subject.length) {
        const byte = subject.charCodeAt(start);
        if (firstBytes[byte] === NO || (byte > LAST_ASCII && this.splitsCharacter(subject, start))) continue;
      }
      this.allowance += goal.stepsPerByte * (start - paid);
      paid = start;
      match = this.attempt(subject, start, goal, memo, meter);
    }
    this.steps += (start - from) >> BYTES_PER_STEP_LOG;
    this.settle(meter);
    if (this.stack.length > MOST_STACK >> 8) this.stack = new Int32Array(FIRST_STACK);
    return match;
  }

  /** What is known of a subject is kept for the further searches of an `s` with `g`. */
  private turnTo(subject: ByteString): void {
    if (subject !== this.subject) {
      for (const members of this.program.byteSets) members.runEnd = -1;
      this.isAscii = undefined;
    }
    // Even if it is equal: only the very same string compares in constant time.
    this.subject = subject;
  }

  private attempt(
    subject: ByteString,
    start: number,
    goal: Goal,
    memo: Memo | undefined,
    meter: Meter | undefined,
  ): Match | null | typeof GAVE_UP {
    const { slots, roundSlot } = this;
    const { instructions } = this.program;
    let lastEnd = goal.end ?? subject.length;
    let best: Match | null = null;
    let bestEnd = goal.end === undefined ? -1 : goal.end - 1;
    let instruction = this.program.start;
    let at = start;
    this.top = 0;

    for (;;) {
      if (++this.steps > this.allowance || this.steps > STEPS_PER_CHECK) {
        if (!this.settle(meter) || this.top > MOST_STACK) return GAVE_UP;
      }
      // An instruction that fails leaves `at` negative.
      switch (instruction.op) {
        case 'take':
          at = this.afterMember(instruction, subject, at);
          break;
        case 'open':
          this.save(instruction.state.group * SLOTS + OPENED);
          record(slots, instruction.state, at);
          break;
        case 'close':
          this.save(instruction.state.group * SLOTS + START);
          this.save(instruction.state.group * SLOTS + END);
          record(slots, instruction.state, at);
          break;
        case 'count':
          at = this.afterRun(instruction, subject, at, lastEnd, memo);
          break;
        case 'reference':
          at = this.afterCopy(instruction.state.group, subject, at);
          break;
        case 'loop':
        case 'split':
          if (instruction.nullable && slots[roundSlot + 1 + instruction.id] === at) {
            // The last round took nothing, and so would the next.
            instruction = instruction.other;
            continue;
          }
          if (
            at + instruction.shortest > lastEnd ||
            instruction.longest <= bestEnd - at ||
            (memo && this.unvisitedEnd(instruction, subject, at, at, memo) < at)
          ) {
            at = -1;
            break;
          }
          this.push(instruction.other.id, at, at);
          if (instruction.nullable) this.beginRound(instruction, at);
          break;
        case 'assert':
          if (!this.holds(instruction.state.assertion, subject, at)) at = -1;
          break;
        case 'accept':
          if (at > bestEnd) {
            if (!best && goal.superset && !goal.anyMatch && at < lastEnd)
              lastEnd = goal.superset.furthestEnd(subject, start, meter);
            best = matchWithGroups(subject, start, (bestEnd = at), this.pattern.groupCount, slots);
            if (goal.anyMatch || at === lastEnd) return best;
          }
          at = -1;
      }
      if (at >= 0) {
        instruction = instruction.next;
        continue;
      }

      const { stack } = this;
      while (at < 0) {
        if (this.top === 0) return best;
        const top = (this.top -= FRAME);
        if (stack[top] < 0) slots[~stack[top]] = stack[top + 1];
        else {
          instruction = instructions[stack[top]];
          const first = Math.max(stack[top + 2], bestEnd + 1 - instruction.longest);
          at = stack[top + 1];
          if (at !== first) at = this.choosePosition(instruction, subject, first, at);
        }
      }
    }
  }

  /** Takes a repeat of a set, as much of it as what follows allows, and leaves the shorter ways for later. */
  private afterRun(
    count: Instruction,
    subject: ByteString,
    at: number,
    lastEnd: number,
    memo?: Memo,
  ): number {
    const { min, max } = count.state;
    const first = this.afterMembers(count, subject, at, min);
    if (this.missing > 0) return -1;
    if (min === max) return first;
    let last =
      max === Infinity
        ? this.runEnd(count, subject, first)
        : this.afterMembers(count, subject, first, max - min);
    if (memo && max === Infinity) last = this.unvisitedEnd(count, subject, first, last, memo);
    else if (memo && this.unvisitedEnd(count, subject, first, first, memo) < first) return -1;
    return this.choosePosition(count.next, subject, first, Math.min(last, lastEnd - count.next.shortest));
  }

  /** The last position from `first` to `last` at which an instruction may succeed, or -1. The others are put off. */
  private choosePosition(instruction: Instruction, subject: ByteString, first: number, last: number): number {
    const firstBytes = firstBytesOf(instruction);
    const copied = this.firstCopiedByte(instruction, subject);
    let at = last;
    if (at < subject.length || firstBytes[END_OF_SUBJECT] === NO) {
      for (at = Math.min(at, subject.length - 1); at >= first; at--) {
        const byte = subject.charCodeAt(at);
        if (copied >= 0 ? byte !== copied : firstBytes[byte] === NO) continue;
        if (byte <= LAST_ASCII || !this.splitsCharacter(subject, at)) break;
      }
      this.steps += (last - at) >> BYTES_PER_STEP_LOG;
    }
    if (at > first) this.push(instruction.id, at - 1, first);
    return at < first ? -1 : at;
  }

  /** The byte that an instruction must start with because it is a back-reference, or -1. */
  private firstCopiedByte(instruction: Instruction, subject: ByteString): number {
    let next = instruction;
    while (next.op === 'open' || next.op === 'close') next = next.next;
    const { group } = next.state;
    const isSettled = next.op === 'reference' && (instruction.live & (1 << (group + OPENING))) === 0;
    if (!isSettled || this.pattern.referencesIgnoreCase) return -1;
    const start = this.slots[group * SLOTS + START];
    return start < this.slots[group * SLOTS + END] ? subject.charCodeAt(start) : -1;
  }

  /** Notes a visit to the positions from `first` to `last`, and returns the last one before any that had one. */
  private unvisitedEnd(
    instruction: Instruction,
    subject: ByteString,
    first: number,
    last: number,
    memo: Memo,
  ): number {
    // While a round is still empty, the way on also depends on which loops it is a round of.
    const from = this.slots[this.roundSlot] === first ? first + 1 : first;
    const end = memo.visit(memo.keyOf(instruction, subject, this.slots), from, last) - 1;
    this.steps += STEPS_PER_VISIT + ((end + 1 - first) >> 4);
    return end;
  }

  private afterMember({ members }: Instruction, subject: ByteString, at: number): number {
    if (at >= subject.length) return -1;
    const answer = members.table[subject.charCodeAt(at)];
    if (answer === YES) return at + 1;
    if (answer === NO) return -1;
    const { alphabet } = this;
    const symbol = alphabet.after(subject, at);
    const isMember = (members.bySymbol[symbol] ??= members.set.has(alphabet.codes[symbol]));
    return isMember ? at + alphabet.width : -1;
  }

  /** Takes up to `wanted` members, and notes how many are `missing`. */
  private afterMembers(count: Instruction, subject: ByteString, from: number, wanted: number): number {
    let at = from;
    if (wanted > SMALL_COUNT && (count.members.isNarrow || (this.isAscii ??= isAscii(subject)))) {
      at = Math.min(this.runEnd(count, subject, from), from + wanted);
      wanted -= at - from;
    } else {
      for (let end; wanted > 0 && (end = this.afterMember(count, subject, at)) >= 0; wanted--) at = end;
      this.steps += (at - from) >> BYTES_PER_STEP_LOG;
    }
    this.missing = wanted;
    return at;
  }

  private runEnd(count: Instruction, subject: ByteString, from: number): number {
    const { members } = count;
    const { table, terminator, isBytewise } = members;
    if (terminator === '') return subject.length;
    if (from >= members.runStart && from <= members.runEnd) return members.runEnd;
    const stop = from < members.runStart && members.runEnd >= 0 ? members.runStart : subject.length;
    let at = from;
    if (terminator !== undefined && stop === subject.length) {
      at = subject.indexOf(terminator, from);
      if (at < 0) at = stop;
    } else if (isBytewise) while (at < stop && table[subject.charCodeAt(at)] !== NO) at++;
    else for (let end; at < stop && (end = this.afterMember(count, subject, at)) >= 0;) at = end;
    this.steps += (at - from) >> BYTES_PER_STEP_LOG;
    if (at < stop || stop === subject.length) members.runEnd = at;
    members.runStart = from;
    return members.runEnd;
  }

  /** Where a copy of the group's text at `at` ends, or -1. */
  private afterCopy(group: number, subject: ByteString, at: number): number {
    const start = this.slots[group * SLOTS + START];
    const length = this.slots[group * SLOTS + END] - start;
    if (start === UNSET) return -1;
    if (this.pattern.referencesIgnoreCase) return this.afterCopyInAnyCase(subject, start, start + length, at);
    if (length > subject.length - at) return -1;
    let same = 0;
    while (same < length && subject.charCodeAt(start + same) === subject.charCodeAt(at + same)) same++;
    this.steps += same >> BYTES_PER_STEP_LOG;
    return same < length || this.splitsCharacter(subject, at + length) ? -1 : at + length;
  }

  private afterCopyInAnyCase(subject: ByteString, start: number, end: number, at: number): number {
    const { alphabet } = this;
    for (let original = start; original < end; at += alphabet.width, this.steps++) {
      const wanted = this.codeAt(subject, original);
      original += alphabet.width;
      if (at >= subject.length) return -1;
      const found = this.codeAt(subject, at);
      if (found !== wanted && upper(found, this.utf8) !== upper(wanted, this.utf8)) return -1;
    }
    return at;
  }

  /** Leaves the character's length in the alphabet. */
  private codeAt(subject: ByteString, at: number): number {
    this.alphabet.after(subject, at);
    return this.utf8 ? decode(subject, at, this.alphabet.width) : subject.charCodeAt(at);
  }

  private splitsCharacter(subject: ByteString, at: number): boolean {
    return this.utf8 && at < subject.length && isInsideCharacter(subject, at);
  }

  private holds(assertion: Assertion, subject: ByteString, at: number): boolean {
    if (assertion === 'start') return at === 0;
    if (assertion === 'end') return at === subject.length;
    const { alphabet } = this;
    const behind = alphabet.contexts[alphabet.before(subject, at)];
    return holds(assertion, behind, alphabet.contexts[alphabet.after(subject, at)]);
  }

  private beginRound(loop: Instruction, at: number): void {
    const own = this.roundSlot + 1 + loop.id;
    this.save(this.roundSlot);
    this.save(own);
    this.slots[this.roundSlot] = this.slots[own] = at;
  }

  private save(slot: number): void {
    this.push(~slot, this.slots[slot], 0);
  }

  private push(first: number, second: number, third: number): void {
    const { top } = this;
    if (top === this.stack.length) {
      const larger = new Int32Array(top * 2);
      larger.set(this.stack);
      this.stack = larger;
    }
    this.stack[top] = first;
    this.stack[top + 1] = second;
    this.stack[top + 2] = third;
    this.top = top + FRAME;
  }

  /** Charges the steps taken, and tells whether there are any left. */
  private settle(meter: Meter | undefined): boolean {
    const { steps } = this;
    this.steps = 0;
    meter?.spend(Math.ceil(steps / STEPS_PER_METERED_STEP));
    return (this.allowance -= steps) >= 0;
  }
}
