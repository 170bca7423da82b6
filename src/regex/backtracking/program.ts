import { LONGEST_CHARACTER } from '../../text/bytes.js';
import { Nfa, type Op, type State } from '../automaton/nfa.js';
import { type CharSet, LAST_ASCII } from '../char-set.js';
import type { Pattern } from '../tree.js';

/** What a byte table says of a byte. `MAYBE`: its character has to be decoded. */
export const NO = 0;
export const YES = 1;
export const MAYBE = 2;
/** The entry of a byte table for the end of the subject. */
export const END_OF_SUBJECT = 256;

/** In `Instruction.live`, bit n stands for the text of group n, and bit n + `OPENING` for where it opened. */
export const OPENING = 10;

/** More than any subject's length, and still a small integer to V8. */
const UNBOUNDED = 2 ** 30 - 1;
/** The look for an instruction's first bytes gives up after this many instructions. */
const MOST_LOOKAHEAD = 64;
const ANY_BYTE = new Uint8Array(END_OF_SUBJECT + 1).fill(YES);

/** A state of the NFA, with what a backtracking search wants to know of it. */
export class Instruction {
  readonly op: Op;
  readonly id: number;
  readonly nullable: boolean;
  next: Instruction = this;
  other: Instruction = this;
  /** Bounds on the bytes from here to the end of a match. */
  shortest = 0;
  longest = 0;
  /** The captures on which a back-reference may still depend. */
  live = 0;
  firstBytes: Uint8Array | undefined = undefined;

  constructor(
    readonly state: State,
    readonly members: ByteSet,
  ) {
    this.op = state.op;
    this.id = state.id;
    this.nullable = state.nullable;
  }
}

/** A set of characters, by their first byte. */
export class ByteSet {
  readonly table = new Uint8Array(END_OF_SUBJECT + 1);
  /** The answers for the symbols of the alphabet that have been met. */
  readonly bySymbol: (boolean | undefined)[] = [];
  /** It has all that is not ASCII, or reads bytes: a run of it needs no decoding. */
  readonly isBytewise: boolean;
  /** For `.` and `[^x]`, the text that ends a run of it: the empty string, or `x`. */
  readonly terminator: string | undefined;
  /** Each member is one byte long. */
  readonly isNarrow: boolean;
  /** The last run of members that was found in the subject. */
  runStart = 0;
  runEnd = -1;

  constructor(
    readonly set: CharSet,
    utf8: boolean,
  ) {
    for (let byte = 0; byte < END_OF_SUBJECT; byte++) {
      if (utf8 && byte > LAST_ASCII) this.table[byte] = set.isAscii ? NO : MAYBE;
      else if (set.has(byte)) this.table[byte] = YES;
    }
    this.isNarrow = !utf8 || set.isAscii;
    this.isBytewise = !utf8 || set.hasAllFrom(LAST_ASCII + 1);
    const first = this.table.indexOf(NO);
    if (!this.isBytewise) this.terminator = undefined;
    else if (first === END_OF_SUBJECT) this.terminator = '';
    else if (this.table.indexOf(NO, first + 1) === END_OF_SUBJECT)
      this.terminator = String.fromCharCode(first);
  }
}

/** A pattern as instructions for the backtracker. A repeat of one set is a single `count`. */
export class Program {
  readonly nfa: Nfa;
  readonly instructions: readonly Instruction[];
  readonly start: Instruction;
  readonly byteSets: readonly ByteSet[];

  constructor(pattern: Pattern) {
    this.nfa = new Nfa(pattern, ({ body }) => body.kind === 'set');
    const byteSets = new Map<CharSet, ByteSet>();
    const instructions = this.nfa.states.map((state) => {
      const { set } = state.op === 'count' ? state.other : state;
      const members = byteSets.get(set) ?? new ByteSet(set, pattern.utf8);
      byteSets.set(set, members);
      return new Instruction(state, members);
    });
    for (const instruction of instructions) {
      instruction.next = instructions[instruction.state.next.id];
      instruction.other = instructions[instruction.state.other.id];
      measure(instruction);
    }
    if (pattern.referenced.length > 0) markLiveCaptures(instructions);
    this.instructions = instructions;
    this.start = instructions[this.nfa.start.id];
    this.byteSets = [...byteSets.values()];
  }
}

/** Each state is numbered after those that it leads to, except that a loop comes before its body. */
function measure(instruction: Instruction): void {
  const { op, state, members, next, other } = instruction;
  const width = members.isNarrow ? 1 : LONGEST_CHARACTER;
  let { shortest, longest } = next;
  if (op === 'take') [shortest, longest] = [shortest + 1, longest + width];
  else if (op === 'count') {
    shortest += state.min;
    longest += Math.min(state.max, UNBOUNDED) * width;
  } else if (op === 'split') {
    shortest = Math.min(shortest, other.shortest);
    longest = Math.max(longest, other.longest);
  } else if (op === 'loop') [shortest, longest] = [other.shortest, UNBOUNDED];
  else if (op === 'reference') longest = UNBOUNDED;
  instruction.shortest = shortest;
  instruction.longest = Math.min(longest, UNBOUNDED);
}

function markLiveCaptures(instructions: readonly Instruction[]): void {
  for (let changed = true; changed;) {
    changed = false;
    for (const instruction of instructions) {
      const { op, state, next, other } = instruction;
      const text = state.group < OPENING ? 1 << state.group : 0;
      let live = op === 'split' || op === 'loop' ? next.live | other.live : next.live;
      if (op === 'reference') live |= text;
      else if (op === 'open') live &= ~(text << OPENING);
      else if (op === 'close' && live & text)
        live = (state.optional ? live : live & ~text) | (text << OPENING);
      changed ||= live !== instruction.live;
      instruction.live = live;
    }
  }
}

/** A byte table that says `NO` where the instruction is sure to fail. */
export function firstBytesOf(instruction: Instruction): Uint8Array {
  return (instruction.firstBytes ??= findFirstBytes(instruction));
}

function findFirstBytes(from: Instruction): Uint8Array {
  const tables = new Set<Uint8Array>();
  const reached = new Set([from]);
  let allowsEnd = false;
  for (const { op, state, members, next, other } of reached) {
    if (op === 'accept' || op === 'reference' || reached.size > MOST_LOOKAHEAD) return ANY_BYTE;
    if (op === 'take' || op === 'count') tables.add(members.table);
    if (op === 'assert' && state.assertion === 'end') allowsEnd = true;
    else if (op !== 'take' && (op !== 'count' || state.min === 0)) reached.add(next);
    if (op === 'split' || op === 'loop') reached.add(other);
  }
  if (tables.size === 1 && !allowsEnd) return [...tables][0];
  const union = new Uint8Array(END_OF_SUBJECT + 1);
  for (const table of tables) for (let byte = 0; byte < END_OF_SUBJECT; byte++) union[byte] |= table[byte];
  if (allowsEnd) union[END_OF_SUBJECT] = YES;
  return union;
}
