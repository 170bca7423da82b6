import type { Machine } from '../machine.js';
import { LineRun } from '../shortcuts/line-run.js';
import { DONE, type Linkers, type Site, type Task } from '../step.js';

/** Gets the next line ready. Returns undefined if it is, and otherwise where the step has to go. */
function prepareLine({ machine, here, nextCycle }: Site, printsAtEnd: boolean): number | undefined {
  const { cursor, appends } = machine;
  const isLast = machine.leaving === 'run' || cursor.isLast(machine.program.scope);
  if (isLast === undefined) return machine.suspend(machine.readMore(), here);
  if (isLast) {
    if (printsAtEnd) machine.print();
    return machine.leaving ? DONE : nextCycle;
  }
  if (!appends.isEmpty && !appends.writeAtOnce()) return machine.suspend(appends.write(), here);
  return cursor.hasNext ? undefined : machine.suspend(crossToNextBlock(machine), here);
}

/** Edges may run on the way, and they have a pattern space of their own. */
function* crossToNextBlock(machine: Machine): Task {
  const { pattern, patternTerminated } = machine;
  yield* machine.enterNextBlock();
  machine.pattern = pattern;
  machine.patternTerminated = patternTerminated;
}

/** The commands that read a line in mid-cycle. */
export const READING: Linkers<'n' | 'N'> = {
  n(site) {
    const { machine, next } = site;
    const { cursor, appends } = machine;
    return () => {
      const detour = cursor.hasNext && appends.isEmpty ? undefined : prepareLine(site, false);
      if (detour !== undefined) return detour;
      machine.pattern = machine.takeLine();
      return next;
    };
  },

  N(site) {
    const { machine, next } = site;
    const { cursor, appends, program } = machine;
    const run = new LineRun(cursor);
    const printsAtEnd = !program.quiet && program.settings.posix === 'extended';
    return () => {
      const detour = cursor.hasNext && appends.isEmpty ? undefined : prepareLine(site, printsAtEnd);
      if (detour !== undefined) return detour;
      // Lines that are as they were read lie side by side in the block, so joining them is only a longer slice.
      const start = machine.pattern === cursor.line ? cursor.start : -1;
      machine.takeLine();
      machine.pattern = start < 0 ? run.appendTo(machine.pattern) : cursor.widenFrom(start);
      return next;
    };
  },
};
