/**
 * Writes one routine as a function of `(pc, depth, ...locals)`, which can be entered at any of its entries.
 *
 * JavaScript has no goto. A forward jump is a `break` out of a block that ends at its target. A backward jump goes
 * round the one loop, to the `switch` that also serves those who enter. To return to the VM, the function leaves
 * its frame in the workspace, and so does each function that had called it.
 */

import type { Instruction, Routine, Selector } from '../compile/program.js';
import { CommandWriter, type Exits } from './commands.js';
import type { WritingContext } from './context.js';
import { ExpressionWriter } from './expressions.js';
import { joinJs, js, type Js, NOTHING } from './source.js';

/** These never fail by themselves, so they need not say where they are. */
const CANNOT_FAIL = new Set<Instruction['op']>([
  'read',
  'endCycle',
  'jump',
  't',
  'T',
  'n',
  'N',
  'p',
  'P',
  'D',
  'g',
  'h',
  'x',
]);

/** The VM may have to run these for each line, and should come back right after. */
const OFTEN_HANDED_OVER = new Set<Instruction['op']>(['read', 'getline', 'call', 'g', 'G', 'x']);

const isLast = (selector: Selector): boolean => selector.kind === 'single' && selector.test.kind === 'last';

/** `firstId` is what `work.at` calls its first instruction. Gives its entries. */
export function writeRoutine(
  context: WritingContext,
  routine: Routine,
  name: Js,
  firstId: number,
): ReadonlySet<number> {
  const { instructions, localCount } = routine;
  const expressions = new ExpressionWriter(context);
  const entries = new Set([0]);
  /** For each target of a forward jump, the first instruction that goes there. */
  const sources = new Map<number, number>();
  const leave = (pc: number): Js => js`{ pc = ${pc}; break running; }`;

  const bodies = instructions.map((instruction, here) => {
    const jump = (target: number): Js => {
      if (target > here) {
        if (!sources.has(target)) sources.set(target, here);
        return js`break to${target};`;
      }
      entries.add(target);
      return js`{ pc = ${target}; if (--work.fuel < 0 && !work.refuel()) break running; continue running; }`;
    };
    const exits: Exits = {
      jump,
      handOver: leave(here),
      suspend: leave(here + 1),
      endsCycle: instructions[here + 1]?.op === 'endCycle',
    };
    expressions.startInstruction();
    const code = new CommandWriter(context, expressions, exits).write(instruction);
    if ((!code || OFTEN_HANDED_OVER.has(instruction.op)) && here + 1 < instructions.length)
      entries.add(here + 1);
    // So it should after `$`, which may be followed by work on all the lines that have been gathered.
    if (instruction.op === 'guard' && isLast(instruction.selector))
      entries.add(here + 1).add(instruction.target);
    const blame = CANNOT_FAIL.has(instruction.op) ? NOTHING : js`work.at = ${firstId + here};`;
    return code ? js`${blame}\n${code}` : leave(here);
  });

  const opened = blocksByStart(entries, sources);
  const open = (start: number): Js[] => (opened.get(start) ?? []).map((target) => js`to${target}: {`);
  const locals = Array.from({ length: localCount }, (_, index) => js`l${index}`);
  context.unit.declare(js`function ${name}(${joinJs([js`pc`, js`depth`, ...locals])}) {
    ${expressions.declarations()}
    running: for (;;) {
      ${open(-1)}
      ${entries.size > 1 ? js`switch (pc) {\n${[...entries].map((entry) => js`case ${entry}: break to${entry};`)}\n}` : NOTHING}
      ${bodies.map((body, here) => js`${entries.has(here) || sources.has(here) ? js`}` : NOTHING}\n${open(here)}\n// ${here}\n${body}`)}
    }
    work.suspend(${context.constant(routine)}, pc, [${joinJs(locals)}]);
  }`);
  return entries;
}

/** The targets of the blocks that open before each instruction, outermost first. Those of entries open at -1. */
function blocksByStart(
  entries: ReadonlySet<number>,
  sources: ReadonlyMap<number, number>,
): Map<number, number[]> {
  const opened = new Map<number, number[]>();
  const outermost: { start: number; target: number }[] = [];
  for (const target of [...new Set([...entries, ...sources.keys()])].sort((one, other) => one - other)) {
    let start = entries.has(target) ? -1 : (sources.get(target) as number);
    // Blocks have to nest, so this one takes in all that end within it.
    for (let inner; (inner = outermost.at(-1)) && inner.target > start; outermost.pop())
      start = Math.min(start, inner.start);
    outermost.push({ start, target });
    opened.set(start, [target, ...(opened.get(start) ?? [])]);
  }
  return opened;
}
