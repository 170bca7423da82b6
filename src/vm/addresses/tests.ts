import type { Pattern, Scope, Test } from '../../compile/program.js';
import type { Machine } from '../machine.js';
import { linkPattern } from '../operands.js';
import { Seeker } from '../shortcuts/seeker.js';
import type { Selector } from './selector.js';

/** The addresses that look at one line, and remember nothing. */
export function linkTest(machine: Machine, test: Test, scope: Scope): Selector {
  const { cursor } = machine;
  switch (test.kind) {
    case 'line':
      return {
        selects: () => cursor.lineNumber(scope) === test.line,
        foresee(stretch) {
          const ahead = test.line - cursor.lineNumber(scope);
          return ahead <= 0 ? false : stretch.holdsFor(ahead - 1, false);
        },
      };
    case 'step':
      return {
        selects: () => linesToStep(test, cursor.lineNumber(scope)) === 0,
        foresee: (stretch) => stretch.holdsFor(linesToStep(test, cursor.lineNumber(scope) + 1), false),
      };
    case 'last':
      return {
        selects: () => cursor.lineNumber(scope) > 0 && cursor.isLast(scope),
        foresee: (stretch) =>
          cursor.isLastBlock(scope) === false
            ? false
            : stretch.holdsFor(cursor.lines.count - cursor.taken - 1, false),
      };
    case 'regex':
      return regexTest(machine, test.pattern);
    case 'condition':
      return { selects: machine.evaluator.condition(test.term), foresee: () => undefined };
  }
}

/** How far it is from a line to the next one, itself included, that `first~step` selects. */
export function linesToStep({ first, step }: { first: number; step: number }, line: number): number {
  return line <= first ? first - line : (step - ((line - first) % step)) % step;
}

function regexTest(machine: Machine, pattern: Pattern): Selector {
  const currentMatcher = linkPattern(machine, pattern);
  const seeker = Seeker.for(machine, pattern);
  const recordsGroups = machine.program.symbols?.usesGroups ?? false;
  const { meter } = machine;
  return {
    selects() {
      const matcher = (machine.previousRegex = currentMatcher());
      if (seeker?.rulesOut(matcher)) return false;
      const subject = machine.pattern;
      machine.chargeFor(subject);
      if (!matcher.test(subject, meter)) return false;
      if (recordsGroups) machine.lastMatch.record(matcher, subject);
      return true;
    },
    foresee: (stretch) => seeker?.foreseeNoMatch(currentMatcher(), stretch),
  };
}
