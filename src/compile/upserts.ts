/** Works out what each `upsert` has to know of the input. `routine.ts` emits its instructions. */

import type * as ast from '../../grammar/ast.js';
import { type AddressCompiler, presenceOf } from './addresses.js';
import type { Gate, Nesting, UpsertCommand } from './nesting.js';
import type { OperandCompiler } from './operands.js';
import type { Endpoint, RegexOperand, Scope, UpsertPlan } from './program.js';

export interface Upsert {
  readonly command: UpsertCommand;
  readonly scope: Scope | 'range';
  /** Those around it that are asked again before its text is added. */
  readonly gates: readonly Gate[];
  readonly plan: UpsertPlan;
}

const isCondition = ({ start, end }: ast.LineAddress): boolean => start.kind === 'condition' && !end;

/** These can hold without a line. */
const holdsAtEnd = ({ address }: Gate): boolean => isCondition(address) || presenceOf(address) !== undefined;

const lastMatch = (regex: RegexOperand): Endpoint => ({
  kind: 'regex',
  regex,
  pick: { from: -1, to: -1 },
  offset: 0,
});

function notBlank(span: ast.Span): ast.Regex {
  return {
    parts: [{ kind: 'syntax', source: '[^[:space:]]', span }],
    ignoreCase: false,
    multiline: false,
    span,
  };
}

export function planUpserts(
  nesting: Nesting,
  addresses: AddressCompiler,
  operands: OperandCompiler,
): Upsert[] {
  return Array.from(nesting.upserts, ([command, gates]): Upsert => {
    const { address, negated, span } = command;
    const { scope, within } = addresses.placeOf(address);
    const selector = negated || isCondition(address) ? undefined : addresses.compile(address);
    const own = selector?.kind === 'lookahead' ? selector.index : undefined;
    if (within === undefined) {
      const asked = gates.filter((gate) => holdsAtEnd(gate) && gate.address.scope !== 'range');
      return { command, scope, gates: asked, plan: { scope, address: own, span } };
    }

    const inRun = (start: Endpoint): number => addresses.addLookahead({ start, scope, within });
    const depth = gates.findIndex((gate) => gate.address === nesting.rangeAround(address));
    const test = selector?.kind === 'single' ? selector.test : undefined;
    const regex = test?.kind === 'regex' && test.regex.kind !== 'previous' ? test.regex : undefined;
    const run = {
      lastFilled: inRun(lastMatch(operands.regex(notBlank(span)))),
      last: inRun({ kind: 'last', offset: 0 }),
      gate: depth > 0 ? within : undefined,
    };
    const plan = { scope, address: regex ? inRun(lastMatch(regex)) : own, run, span };
    return { command, scope: 'range', gates: gates.slice(depth).filter(holdsAtEnd), plan };
  });
}
