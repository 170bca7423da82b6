import { extend, partOf } from '../../text/rope.js';
import { foreseeAppendingHold, foreseeHolding } from '../shortcuts/holding.js';
import { LineRun } from '../shortcuts/line-run.js';
import type { Linkers } from '../step.js';

/** The commands that move text between the pattern space and the hold space, or set it. */
export const SPACES: Linkers<'g' | 'G' | 'h' | 'H' | 'x' | 'z' | 'D' | 'effect'> = {
  g:
    ({ machine, next }) =>
    () => {
      machine.pattern = machine.hold;
      machine.patternTerminated = machine.holdTerminated;
      return next;
    },

  G(site) {
    const { machine, next } = site;
    foreseeAppendingHold(site);
    return () => {
      machine.pattern = extend(partOf(machine.hold, machine.pattern + machine.rules.separator), machine.hold);
      machine.patternTerminated = machine.holdTerminated;
      return next;
    };
  },

  h(site) {
    const { machine, next } = site;
    foreseeHolding(site, 'h');
    return () => {
      machine.hold = machine.pattern;
      machine.holdTerminated = machine.patternTerminated;
      return next;
    };
  },

  H(site) {
    const { machine, next } = site;
    foreseeHolding(site, 'H');
    const { cursor } = machine;
    const run = new LineRun(cursor);
    return () => {
      const { hold, pattern } = machine;
      machine.hold =
        pattern === cursor.line ? run.appendTo(hold) : extend(hold, partOf(hold, cursor.separator + pattern));
      machine.holdTerminated = machine.patternTerminated;
      return next;
    };
  },

  x:
    ({ machine, next }) =>
    () => {
      const { pattern, patternTerminated } = machine;
      machine.pattern = machine.hold;
      machine.patternTerminated = machine.holdTerminated;
      machine.hold = pattern;
      machine.holdTerminated = patternTerminated;
      return next;
    },

  z:
    ({ machine, next }) =>
    () => {
      machine.pattern = '';
      return next;
    },

  D:
    ({ machine, nextCycle }) =>
    () => {
      const end = machine.findLineEnd();
      if (end < 0) return nextCycle;
      machine.pattern = machine.pattern.slice(end + 1);
      return 0;
    },

  effect({ machine, next }, { term }) {
    const perform = machine.evaluator.effect(term);
    return () => {
      perform();
      return next;
    };
  },
};
