import { PRESET_SLOTS, type Term, type TermOf } from '../../compile/expressions/term.js';
import { operation } from './arithmetic.js';
import { anyCode, asValue, type Code, mapText, numberCode } from './code.js';
import { concatenation } from './concatenation.js';
import { access } from './places.js';
import type { Scope } from './scope.js';
import { type Cell, detach } from './storage.js';
import { numberOf } from './value.js';

/** The code of a value that may be held for long, and so must be no slice of the input. */
function lasting(term: Term, scope: Scope, isHeld: (part: Term) => boolean): Code {
  if (term.kind === 'concat') {
    return concatenation(
      term.parts.map((part) => lasting(part, scope, isHeld)),
      scope,
    );
  }
  const code = scope.code(term);
  return term.kind === 'text' || isHeld(term) ? code : mapText(code, detach);
}

function assignedValue({ target, value }: TermOf<'assign'>, scope: Scope): Code {
  if (target.kind === 'element') return lasting(value, scope, ({ kind }) => kind === 'element');
  // A scalar holds on to one block of input at most, unless it grows by `let s = s $1`.
  const isTarget = (part: Term): boolean =>
    part.kind === 'variable' && target.kind === 'variable' && part.slot === target.slot;
  const grows = value.kind === 'concat' && value.parts.some(isTarget);
  return grows ? lasting(value, scope, isTarget) : scope.code(value);
}

/** As in gawk, the value is worked out before the place is: `a[k] = length(a)` does not count `k`. */
export function assign(term: TermOf<'assign'>, scope: Scope): Code {
  const evaluate = asValue(assignedValue(term, scope));
  const { set } = access(term.target, scope);
  return anyCode(() => {
    const value = evaluate();
    set(value, false);
    return value;
  });
}

export function update(term: TermOf<'update'>, scope: Scope): Code {
  const operand = scope.number(term.value);
  const operate = operation(term.operator, term.span);
  const { get, set } = access(term.target, scope);
  const { yieldsOld } = term;
  return numberCode(() => {
    const right = operand();
    const old = numberOf(get());
    const result = operate(old, right);
    set(result, true);
    return yieldsOld ? old : result;
  });
}

/** Counting and summing, `x += e` and `a[k]++`, where the result is not used. Undefined for other terms. */
export function accumulation(term: Term, scope: Scope): (() => void) | undefined {
  if (term.kind !== 'update' || term.operator !== '+' || scope.context.memory) return undefined;
  const { target } = term;
  const add = (cell: Cell, amount: number): void => {
    cell.value = numberOf(cell.value) + amount;
  };
  if (target.kind === 'variable' && target.slot !== PRESET_SLOTS.FS && target.slot !== PRESET_SLOTS.OFS) {
    const cell = scope.storage.cell(target.slot);
    const amount = scope.number(term.value);
    return () => add(cell, amount());
  }
  if (target.kind !== 'element') return undefined;
  const table = scope.storage.table(target.array.slot);
  const key = scope.text(target.key);
  const amount = scope.number(term.value);
  return () => {
    const value = amount();
    add(table.cell(key()), value);
  };
}
