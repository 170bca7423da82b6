import type { ArithmeticOperator, Span, TermOf } from '../../compile/expressions/term.js';
import { Failure } from '../../failure.js';
import { type Code, numberCode } from './code.js';
import type { Scope } from './scope.js';

/** A whole exponent is worked by squaring, as gawk does, so that the last digits agree. */
function power(base: number, exponent: number): number {
  if (!Number.isInteger(exponent) || Math.abs(exponent) >= 2 ** 63) {
    // C has an answer where JavaScript has NaN.
    return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
  }
  let result = 1;
  for (
    let rest = Math.abs(exponent), square = base;
    rest > 0;
    rest = Math.floor(rest / 2), square *= square
  ) {
    if (rest % 2 === 1) result *= square;
  }
  return exponent < 0 ? 1 / result : result;
}

export function operation(operator: ArithmeticOperator, span: Span): (left: number, right: number) => number {
  const divisionByZero = (): never => {
    throw new Failure('RUNTIME', 'division by zero', { span });
  };
  switch (operator) {
    case '+':
      return (left, right) => left + right;
    case '-':
      return (left, right) => left - right;
    case '*':
      return (left, right) => left * right;
    case '/':
      return (left, right) => (right === 0 ? divisionByZero() : left / right);
    case '%':
      return (left, right) => (right === 0 ? divisionByZero() : left % right);
    case '^':
      return power;
  }
}

export function arithmetic(term: TermOf<'arithmetic'>, scope: Scope): Code {
  const left = scope.number(term.left);
  const right = scope.number(term.right);
  // The commonest operators get closures of their own, which saves a call.
  if (term.operator === '+') return numberCode(() => left() + right());
  if (term.operator === '-') return numberCode(() => left() - right());
  if (term.operator === '*') return numberCode(() => left() * right());
  const operate = operation(term.operator, term.span);
  return numberCode(() => operate(left(), right()));
}
