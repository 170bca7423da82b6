/** Works out whether all but the end of an input can be left unread. */

import { seesPlainLines } from '../text/rules.js';
import {
  type CountedEnd,
  type Endpoint,
  fixedText,
  type Instruction,
  type Program,
  routinesOf,
  type Selector,
  type Test,
} from './program.js';

const BY_NUMBER = new Set(['line', 'step', 'multiple']);

function endsOf(selector: Selector, program: Program): (Test | CountedEnd | undefined)[] {
  if (selector.kind === 'single') return [selector.test];
  const { start, end } = (selector.kind === 'range' ? program.ranges : program.lookaheads)[selector.index];
  return [start, end];
}

function needsLineNumber(instruction: Instruction, program: Program): boolean {
  switch (instruction.op) {
    case 'guard':
      return endsOf(instruction.selector, program).some((end) => end && BY_NUMBER.has(end.kind));
    // The first prints it; the others can fail, and the message names the line.
    case '=':
    case 'output':
    case 'printfile':
    case 'getline':
      return true;
    case 'print':
    case 'printf':
      return instruction.destination !== undefined;
    case 'w':
    case 'W':
      return fixedText(instruction.file) === undefined;
    default:
      return false;
  }
}

function countsLines(program: Program): boolean {
  const { symbols, text } = program;
  // The message of a failure names its line.
  if (symbols?.usesLineNumbers || symbols?.mayFail || text.inputEncoding || text.outputEncoding) return true;
  return routinesOf(program).some(({ instructions }) =>
    instructions.some((one) => needsLineNumber(one, program)),
  );
}

function isFromEnd({ kind, pick }: Endpoint): boolean {
  return kind === 'last' || ((pick?.from ?? 0) < 0 && (pick?.to ?? -1) < 0);
}

/** Whether all that the address selects can be found by reading backwards. */
function liesInTail(selector: Selector, { lookaheads }: Program): boolean {
  if (selector.kind !== 'lookahead') return selector.kind === 'single' && selector.test.kind === 'last';
  const { start, end, within } = lookaheads[selector.index];
  return (
    within === undefined && isFromEnd(start) && (!end || !('pick' in end) || !end.pick || isFromEnd(end))
  );
}

/** Follows the way of a line that no address selects. */
export function planTail(program: Program): Program['tailOnly'] {
  const { cycle, lookaheads, quiet, dialect } = program;
  // awk's END still sees the last line.
  if (!dialect.clearsAtEdges || !seesPlainLines(program.text)) return undefined;
  if (program.upserts.length > 0) return undefined;
  if (!lookaheads.every((_, index) => liesInTail({ kind: 'lookahead', index }, program))) return undefined;
  for (let index = 1; ;) {
    const instruction = cycle.instructions[index];
    const isDropped = instruction.op === 'jump' && instruction.target === 0;
    if (isDropped || instruction.op === 'endCycle')
      return countsLines(program) ? undefined : { printed: !isDropped && !quiet };
    if (instruction.op !== 'guard' || !liesInTail(instruction.selector, program)) return undefined;
    index = instruction.negated ? index + 1 : instruction.target;
  }
}
