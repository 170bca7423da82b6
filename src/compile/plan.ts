import type { TextRules } from '../text/rules.js';
import type { Symbols } from './expressions/index.js';
import type {
  Address,
  Instruction,
  Landmark,
  Placement,
  Plan,
  RelativeEnd,
  Routine,
  Test,
} from './program.js';

interface Parts {
  readonly cycle: Routine;
  /** The instructions of the cycle and of every edge. */
  readonly all: Routine;
  readonly placements: readonly Placement[];
  readonly symbols?: Symbols;
  readonly quiet: boolean;
  readonly text: TextRules;
}

const BY_NUMBER = new Set(['line', 'step', 'multiple']);

/** Works out which shortcuts are safe. */
export function makePlan(parts: Parts): Plan {
  const { all, symbols, text } = parts;
  // The message of a failure names its line.
  const mayFail = symbols?.mayFail || text.inputEncoding || text.outputEncoding;
  const countsLines =
    Boolean(symbols?.usesLineNumbers || mayFail) || all.some((one) => needsLineNumber(one, parts));
  const skipsCycles = setsRegexBeforeReuse(parts);
  return { skipsCycles, tailOnly: countsLines || !skipsCycles ? undefined : tailOnly(parts) };
}

function endsOf(address: Address, { placements }: Parts): (Test | RelativeEnd | undefined)[] {
  if (address.kind === 'single') return [address.test];
  const { start, end } = address.kind === 'range' ? address : placements[address.placement];
  return [start, end];
}

function needsLineNumber(instruction: Instruction, parts: Parts): boolean {
  switch (instruction.op) {
    case 'guard':
      return endsOf(instruction.address, parts).some((end) => end && BY_NUMBER.has(end.kind));
    // The first prints it; the others can fail, and the message names the line.
    case '=':
    case 'output':
    case 'printfile':
      return true;
    case 'w':
    case 'W':
      return instruction.file.some((part) => typeof part !== 'string');
    default:
      return false;
  }
}

const isPrevious = (end: Test | RelativeEnd | undefined): boolean =>
  end?.kind === 'regex' && end.pattern.kind === 'previous';

function reusesRegex(instruction: Instruction, parts: Parts): boolean {
  if (instruction.op === 'substitute') return instruction.pattern.kind === 'previous';
  return instruction.op === 'guard' && endsOf(instruction.address, parts).some(isPrevious);
}

/** Whether the instruction tries a regex of its own on every way through it that leads to the next one. */
function setsRegex(instruction: Instruction, parts: Parts): boolean {
  if (reusesRegex(instruction, parts)) return false;
  if (instruction.op === 'substitute') return true;
  if (instruction.op !== 'guard' || (instruction.negated && instruction.address.kind !== 'single'))
    return false;
  return endsOf(instruction.address, parts).every(
    (end) => !end || end.kind === 'regex' || (end.kind === 'line' && end.line === 0),
  );
}

/** Whether every empty regex comes, within its own cycle, after a regex that it can stand for. */
function setsRegexBeforeReuse(parts: Parts): boolean {
  const { cycle, all } = parts;
  const reusers = all.filter((instruction) => reusesRegex(instruction, parts));
  if (reusers.length === 0) return true;
  const reachedUnset = new Set<number>([0]);
  for (const index of reachedUnset) {
    const instruction = cycle[index];
    if (!instruction) continue;
    const sets = setsRegex(instruction, parts);
    if (!sets && instruction.op !== 'b') reachedUnset.add(index + 1);
    const alwaysTries = sets && (instruction.op !== 'guard' || instruction.address.kind === 'single');
    if ('target' in instruction && !alwaysTries) reachedUnset.add(instruction.target);
  }
  const safe = new Set(cycle.filter((_, index) => !reachedUnset.has(index)));
  return reusers.every((instruction) => safe.has(instruction));
}

function isFromEnd({ kind, pick }: Landmark): boolean {
  return kind === 'last' || ((pick?.from ?? 0) < 0 && (pick?.to ?? -1) < 0);
}

/** Whether all that the address selects can be found by reading backwards. */
function liesInTail(address: Address, { placements }: Parts): boolean {
  if (address.kind !== 'placed') return address.kind === 'single' && address.test.kind === 'last';
  const { start, end } = placements[address.placement];
  return isFromEnd(start) && (!end || !('pick' in end) || !end.pick || isFromEnd(end));
}

/** Follows the way of a line that no address selects. */
function tailOnly(parts: Parts): Plan['tailOnly'] {
  const { cycle, placements, quiet } = parts;
  if (!placements.every((_, placement) => liesInTail({ kind: 'placed', placement }, parts))) return undefined;
  for (let index = 0; index < cycle.length;) {
    const instruction = cycle[index];
    if (instruction.op === 'd') return { printed: false };
    if (instruction.op !== 'guard' || !liesInTail(instruction.address, parts)) return undefined;
    index = instruction.negated ? index + 1 : instruction.target;
  }
  return { printed: !quiet };
}
