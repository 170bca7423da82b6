import type { Instruction } from '../compile/program.js';
import { Failure } from '../failure.js';
import { toText } from '../text/bytes.js';
import type { Linked } from './link.js';
import type { Machine } from './machine.js';
import { DONE, SUSPENDED, type Task } from './step.js';

/** Steps between two turns of the driver: a few milliseconds at most, and enough for a turn to cost nothing. */
const SLICE = 16384;

const OPENS_FILES = new Set<Instruction['op']>([
  'r',
  'R',
  'readNow',
  'w',
  'W',
  'printfile',
  'output',
  'e',
  'evaluate',
]);

/** Runs linked routines on a machine. */
export class Interpreter {
  /** The step that ran last. */
  private at = 0;

  constructor(private readonly machine: Machine) {
    this.refuel();
  }

  *run({ routine, steps, entry }: Linked): Task {
    const { machine } = this;
    let at = entry;
    try {
      for (let next = entry; next !== DONE;) {
        const { fuel } = machine;
        try {
          next = this.spin(steps, next);
        } finally {
          at = this.at;
        }
        machine.meter?.spend(fuel - machine.fuel);
        if (next === SUSPENDED) {
          const { task, resumeAt } = machine.suspended as NonNullable<Machine['suspended']>;
          yield* task;
          next = resumeAt;
        }
        if (machine.fuel > 0) continue;
        yield 'paused';
        this.refuel();
      }
    } catch (error) {
      throw this.located(error, routine[at]);
    }
  }

  /** The hot loop. Returns a signal, or the step to go on with when the fuel has run out. */
  private spin(steps: Linked['steps'], from: number): number {
    const { machine } = this;
    let next = from;
    do {
      this.at = next;
      next = steps[next]();
    } while (--machine.fuel > 0 && next >= 0);
    return next;
  }

  private refuel(): void {
    const { options, meter } = this.machine;
    this.machine.fuel = Math.min(options.slice ?? SLICE, (meter?.left ?? SLICE) + 1);
  }

  /** Names the command and the input line, unless the failure has nothing to do with them. */
  private located(error: unknown, instruction: Instruction | undefined): unknown {
    if (!(error instanceof Failure || error instanceof RangeError)) return error;
    const failure = Failure.from(error);
    const isOfOutput = failure.code === 'IO' && !(instruction && OPENS_FILES.has(instruction.op));
    if (isOfOutput || failure.details.inputLine) return failure;
    const { fileName, fileLine, isCounted } = this.machine.cursor;
    if (instruction) failure.at({ span: instruction.span });
    if (isCounted && fileLine > 0)
      Object.assign(failure.details, { file: toText(fileName), inputLine: fileLine });
    return failure;
  }
}
