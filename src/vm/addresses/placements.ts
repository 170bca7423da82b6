import { isRelative, type Placement } from '../../compile/program.js';
import type { BlockEntry, Entry } from '../input/backlog.js';
import type { Machine } from '../machine.js';
import { Tail } from '../shortcuts/tail.js';
import type { Task } from '../step.js';
import { Placed } from './placed.js';
import { Scanner } from './scanner.js';
import { Selection } from './selection.js';

/** Keeps the placed addresses of a run in step with its input. */
export class Placements {
  readonly selectors: readonly Placed[];
  /** How many lines `nextfile` has kept from the script. */
  linesLeftOut = 0;

  constructor(private readonly machine: Machine) {
    this.selectors = machine.program.placements.map(({ scope }) => new Placed(machine, scope));
  }

  /** Whether the rest of a file has to be read even though the script has left it. */
  get spanFiles(): boolean {
    return this.selectors.some(({ scope, selection }) => scope === 'stream' && selection);
  }

  leaveFile(): void {
    for (const selector of this.selectors) if (selector.scope === 'file') selector.selection = undefined;
  }

  /** Starts the addresses whose scope begins with this block, the first of its file. Values in them are taken now. */
  *startFile(first: BlockEntry): Task {
    const { machine } = this;
    const tail = new Tail(machine, first.file);
    for (const [index, selector] of this.selectors.entries()) {
      if (selector.selection) continue;
      const selection = this.selectionFor(machine.program.placements[index]);
      for (const scanner of selection.scanners)
        scanner.start(first, yield* tail.survey(scanner, selector.scope));
      selection.combine();
      selector.selection = selection;
    }
    yield* tail.skipToIt();
  }

  keepUp(left: Entry, entered: Entry): void {
    for (const { selection, line } of this.selectors) {
      if (!selection) continue;
      for (const scanner of selection.scanners) scanner.keepUp(left, entered);
      selection.combine();
      selection.intervalFrom(line);
    }
  }

  private selectionFor({ start, end, scope }: Placement): Selection {
    const { machine } = this;
    return new Selection(
      new Scanner(machine, start, scope),
      !end || isRelative(end) ? end : new Scanner(machine, end, scope),
    );
  }
}
