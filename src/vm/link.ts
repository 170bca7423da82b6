import type { Instruction, Routine } from '../compile/program.js';
import { toText } from '../text/bytes.js';
import { CONTROL } from './commands/control.js';
import { FILES } from './commands/files.js';
import { PRINTING } from './commands/printing.js';
import { READING } from './commands/reading.js';
import { SPACES } from './commands/spaces.js';
import { SUBSTITUTION } from './commands/substitution.js';
import { TRANSLITERATION } from './commands/transliteration.js';
import type { Machine } from './machine.js';
import { Skipper } from './shortcuts/skipper.js';
import { DONE, type Linkers, type Shared, type Site, type Step } from './step.js';

const LINKERS: Linkers<Instruction['op']> = {
  ...CONTROL,
  ...SPACES,
  ...READING,
  ...PRINTING,
  ...FILES,
  ...SUBSTITUTION,
  ...TRANSLITERATION,
};

/** A routine bound to a machine. */
export interface Linked {
  readonly routine: Routine;
  /** One for each instruction, then the end of the script, then the start of a cycle. */
  readonly steps: readonly Step[];
  readonly entry: number;
}

function linkInstructions(machine: Machine, routine: Routine, inEdge: boolean, shared: Shared): Step[] {
  const nextCycle = routine.length + 1;
  const { memory } = machine;
  return routine.map((instruction, here) => {
    const linker = LINKERS[instruction.op] as (site: Site, instruction: Instruction) => Step;
    const step = linker({ machine, here, next: here + 1, nextCycle, inEdge, shared }, instruction);
    if (!memory) return step;
    return () => {
      const next = step();
      memory.check(machine.pattern.length + machine.hold.length);
      return next;
    };
  });
}

const nothingShared = (): Shared => ({ foresights: [], selectors: [], loops: [] });

export function linkEdge(machine: Machine, routine: Routine): Linked {
  const steps = linkInstructions(machine, routine, true, nothingShared());
  const done = (): number => DONE;
  return { routine, steps: [...steps, done, done], entry: 0 };
}

export function linkCycle(machine: Machine): Linked {
  const { program, cursor, appends } = machine;
  const { cycle: routine, quiet } = program;
  const { tracer } = machine.options;
  const shared = nothingShared();
  const steps = linkInstructions(machine, routine, false, shared);
  const entry = routine.length + 1;
  const skipper =
    machine.takesShortcuts && program.plan.skipsCycles
      ? new Skipper(machine, routine, shared.foresights)
      : undefined;

  const startCycle: Step = () => {
    if (!appends.isEmpty && !appends.writeAtOnce()) return machine.suspend(appends.write(), entry);
    if (skipper?.backOff.isDue() && cursor.hasNext) skipper.skip();
    if (!cursor.hasNext) return DONE;
    machine.pattern = machine.takeLine();
    tracer?.startCycle(toText(cursor.fileName), cursor.fileLine, machine.pattern);
    return 0;
  };
  const endScript: Step = () => {
    tracer?.endCycle(machine.pattern, machine.hold);
    if (!quiet) machine.print();
    return startCycle();
  };
  steps.push(endScript, startCycle);
  return { routine, steps, entry };
}
