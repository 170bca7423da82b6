/** Works out what a run over many small files can spare itself. Beginning and ending one costs more than its lines. */

import { literalsOf } from '../regex/facts.js';
import type { ByteString } from '../text/bytes.js';
import type { Instruction, Op, Program, RegexOperand, Selector } from './program.js';
import type { Settings } from './settings.js';

export interface FilePlan {
  /** The script cannot tell where one file ends and the next begins. */
  readonly joinsFiles?: boolean;
  /** In place, the script does nothing at all to a file that holds none of these texts. */
  readonly triggers?: readonly ByteString[];
}

/** Each takes a search of its own. */
const MOST_TRIGGERS = 8;

/** Any other setting may give a file's start or end a meaning, or change a line that no command touches. */
// prettier-ignore
const NEUTRAL_SETTINGS: ReadonlySet<string> = new Set<keyof Settings>([
  'dialect', 'quiet', 'separate', 'inPlace', 'binary', 'utf8', 'posix', 'lineWrap', 'replace', 'vars', 'functions', 'denied',
]);

/** These neither ask about the current file, nor touch another, nor keep later ones from being read. */
// prettier-ignore
const BLIND_TO_FILES = new Set<Op>([
  'read', 'endCycle', 'flush', 'guard', 'jump', 'unlessRangeEnds',
  '=', 'a', 'D', 'g', 'G', 'h', 'H', 'i', 'l', 'n', 'N', 'p', 'P', 's', 't', 'T', 'x', 'y', 'z',
]);

/** It works on lines alone, and all its addresses have the scope of the run. */
function isSimple({ settings, symbols, edges, lookaheads, upserts, ranges, cycle, scope }: Program): boolean {
  if (settings.dialect !== 'sed' || symbols || lookaheads.length > 0 || upserts.length > 0) return false;
  return (
    Object.entries(settings).every(([name, value]) => !value || NEUTRAL_SETTINGS.has(name)) &&
    Object.values(edges).every((routines) => routines.length === 0) &&
    ranges.every((range) => range.scope === scope) &&
    cycle.instructions.every(
      (one) => one.op !== 'guard' || one.selector.kind !== 'single' || one.selector.scope === scope,
    )
  );
}

const isBlindToFiles = (instruction: Instruction): boolean =>
  instruction.op === 'replace' ? instruction.table.linesAhead === 0 : BLIND_TO_FILES.has(instruction.op);

/** Empty if nothing is known. */
const requiredText = (regex: RegexOperand): ByteString =>
  regex.kind === 'fixed' ? literalsOf(regex.matcher.pattern).required : '';

function textToSelect(selector: Selector, { ranges }: Program): ByteString {
  const test = selector.kind === 'single' ? selector.test : ranges[selector.index].start;
  return test.kind === 'regex' ? requiredText(test.regex) : '';
}

/** Follows the way of a line that nothing matches, and gathers what would have turned it aside. */
function triggersOf(program: Program): ByteString[] | undefined {
  const { instructions } = program.cycle;
  const triggers: ByteString[] = [];
  for (let index = 1; instructions[index].op !== 'endCycle';) {
    const instruction = instructions[index++];
    if (instruction.op === 's') {
      triggers.push(requiredText(instruction.regex));
      index = instruction.target;
    } else if (instruction.op === 'guard') {
      triggers.push(textToSelect(instruction.selector, program));
      if (!instruction.negated) index = instruction.target;
    } else if (instruction.op === 'replace' && instruction.table.pairs.size <= MOST_TRIGGERS) {
      triggers.push(...instruction.table.pairs.keys());
    } else return undefined;
  }
  // The script may see a line's ending otherwise than the file has it.
  const areUsable = triggers.length <= MOST_TRIGGERS && triggers.every((text) => /^[^\r\n]+$/.test(text));
  return areUsable ? triggers : undefined;
}

export function planFiles(program: Program): FilePlan {
  if (!isSimple(program)) return {};
  if (program.scope === 'stream') return { joinsFiles: program.cycle.instructions.every(isBlindToFiles) };
  return program.quiet ? {} : { triggers: triggersOf(program) };
}
