import { numberToText } from '../../compile/expressions/decimal.js';
import type { ComparisonOperator, TermOf } from '../../compile/expressions/term.js';
import type { ByteString } from '../../text/bytes.js';
import { asNumber, asText, asValue, isNumeric } from './code.js';
import { constantField } from './places.js';
import type { Scope } from './scope.js';
import { numericOf, textOf } from './value.js';

type Relation<T> = (left: T, right: T) => boolean;

// Text has relations of its own, so that V8 can compile these for numbers alone.
const OF_NUMBERS: Record<ComparisonOperator, Relation<number>> = {
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '>=': (left, right) => left >= right,
  '>': (left, right) => left > right,
};

function ofTexts(operator: ComparisonOperator): Relation<ByteString> {
  if (operator === '==') return (left, right) => left === right;
  if (operator === '!=') return (left, right) => left !== right;
  const holds = OF_NUMBERS[operator];
  return (left, right) => holds(left < right ? -1 : left === right ? 0 : 1, 0);
}

/** Two values compare as numbers if both are numbers or input that looks like one, and else as text. */
export function comparison(term: TermOf<'comparison'>, scope: Scope): () => boolean {
  const numbers = OF_NUMBERS[term.operator];
  const texts = ofTexts(term.operator);

  const index = constantField(term.left);
  if (index && term.right.kind === 'number' && !scope.context.meter) {
    const { fields } = scope;
    const { value } = term.right;
    const text = numberToText(value);
    return () => {
      const number = fields.number(index, true);
      return number === undefined ? texts(fields.text(index), text) : numbers(number, value);
    };
  }

  const operands = [scope.scanned(term.left), scope.scanned(term.right)];
  if (operands.every(isNumeric)) {
    const [left, right] = operands.map(asNumber);
    return () => numbers(left(), right());
  }
  if (operands.some(({ type }) => type === 'text')) {
    const [left, right] = operands.map(asText);
    return () => texts(left(), right());
  }
  const [left, right] = operands.map(asValue);
  return () => {
    const first = left();
    const second = right();
    const firstNumber = numericOf(first);
    if (firstNumber !== undefined) {
      const secondNumber = numericOf(second);
      if (secondNumber !== undefined) return numbers(firstNumber, secondNumber);
    }
    return texts(textOf(first), textOf(second));
  };
}
