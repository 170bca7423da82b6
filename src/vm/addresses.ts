/** What each address means. An answer of undefined says that more input has to be read to tell. */

import { isCounted, type Scope, type Selector, type Test } from '../compile/program.js';
import { endsLater, linesToStep, type Range } from '../runtime/range.js';
import type { Runtime } from '../runtime/runtime.js';
import type { Evaluator } from './evaluator.js';

export function selects(run: Runtime, evaluate: Evaluator, selector: Selector): boolean | undefined {
  switch (selector.kind) {
    case 'single':
      return passes(run, evaluate, selector.test, selector.scope);
    case 'range':
      return isInRange(run, evaluate, run.ranges[selector.index]);
    case 'lookahead': {
      const address = run.lookahead.selectors[selector.index];
      return address.selects(run.lookahead.lineFor(address));
    }
  }
}

/** Whether the line that a range has just selected is its last. */
export function endsHere(
  { ranges, lookahead }: Runtime,
  selector: Selector & { index: number },
): boolean | undefined {
  if (selector.kind === 'range') return !ranges[selector.index].isOpen;
  const address = lookahead.selectors[selector.index];
  return address.endsAt(lookahead.lineFor(address));
}

function passes(run: Runtime, evaluate: Evaluator, test: Test, scope: Scope): boolean | undefined {
  const line = run.cursor.lineNumber(scope);
  switch (test.kind) {
    case 'line':
      return line === test.line;
    case 'step':
      return linesToStep(test, line) === 0;
    case 'last':
      return line > 0 && run.cursor.isLast(scope);
    case 'regex':
      return run.regexes.test(run.pattern.text, (run.regexes.previous = evaluate.matcher(test.regex)));
    case 'condition':
      return evaluate.truth(test.term);
  }
}

function isInRange(run: Runtime, evaluate: Evaluator, range: Range): boolean | undefined {
  const { start, end, scope } = range.address;
  const line = run.cursor.lineNumber(scope);
  if (!range.isOpen) {
    const starts = start.kind === 'line' ? line >= range.startLine : passes(run, evaluate, start, scope);
    if (!starts) return starts;
    range.open(line);
    if (endsLater(range.address)) return true;
  }
  const ends =
    isCounted(end) || end.kind === 'line' ? line >= range.endLine : passes(run, evaluate, end, scope);
  return ends === undefined ? undefined : range.goOn(line, ends);
}
