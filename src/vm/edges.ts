import type { EdgeName } from '../compile/program.js';
import type { Interpreter } from './interpreter.js';
import { linkEdge, type Linked } from './link.js';
import type { Machine } from './machine.js';
import type { Task } from './step.js';

/** Runs the commands of `BEGIN`, `END` and their kin. */
export class Edges {
  private readonly linked: Partial<Record<EdgeName, Linked[]>> = {};

  constructor(
    private readonly machine: Machine,
    private readonly interpreter: Interpreter,
  ) {}

  has(name: EdgeName): boolean {
    return this.machine.program.edges[name].length > 0;
  }

  mayQuit(name: EdgeName): boolean {
    return this.machine.program.edges[name].flat().some(({ op }) => op === 'q' || op === 'Q');
  }

  /** They run even when the script is already leaving; leaving from one of them skips the others. */
  *run(name: EdgeName): Task {
    const { machine } = this;
    const { leaving } = machine;
    const edges = (this.linked[name] ??= machine.program.edges[name].map((routine) =>
      linkEdge(machine, routine),
    ));
    machine.leaving = undefined;
    for (const edge of edges) {
      machine.setEdited('');
      machine.patternTerminated = true;
      machine.replaced = false;
      yield* this.interpreter.run(edge);
      if (machine.leaving) break;
    }
    machine.leaving = leaving === 'run' ? leaving : (machine.leaving ?? leaving);
  }
}
