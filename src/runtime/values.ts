/** The values of expressions, and how each kind turns into the others. */

import { Regex } from '../compile/patterns.js';
import type { ArithmeticOperator, ComparisonOperator, Span } from '../compile/term.js';
import { Failure } from '../failure.js';
import { type ByteString, toBytes, toText } from '../text/bytes.js';
import { lowerCase } from '../text/case.js';
import { numberToText } from '../text/decimal.js';
import { numericValue, textToNumber } from '../text/numbers.js';
import { detach, SHORTEST_SLICE } from '../text/rope.js';
import { type Key, keyOfText, LARGEST_NUMBER_KEY, Table } from './table.js';

/** Text that came from outside the script. It counts as a number if it looks like one, and keeps its spelling. */
export class InputText {
  constructor(readonly text: ByteString) {}
}

/** Undefined is the value of what was never set: both 0 and the empty text. */
export type Value = number | ByteString | InputText | Regex | Table<Value> | undefined;
export type ValueTable = Table<Value>;

/** The text of anything but a number. */
function spellingOf(value: Exclude<Value, number>): ByteString {
  if (typeof value === 'string') return value;
  if (value instanceof InputText) return value.text;
  if (value === undefined) return '';
  if (value instanceof Regex) return value.source;
  throw new Failure('RUNTIME', 'an array is used as a scalar');
}

export function numberOf(value: Value): number {
  if (typeof value === 'number') return value;
  return value === undefined ? 0 : textToNumber(spellingOf(value));
}

/** The number that a value is compared as; undefined if it is compared as text. */
export function numericOf(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  if (value === undefined) return 0;
  return value instanceof InputText ? numericValue(value.text) : undefined;
}

export function isTrue(value: Value): boolean {
  const number = numericOf(value);
  return number === undefined ? spellingOf(value as ByteString) !== '' : number !== 0;
}

export function typeName(value: Value): ByteString {
  if (value === undefined) return 'untyped';
  if (value instanceof Table) return 'array';
  if (value instanceof Regex) return 'regexp';
  return typeof value === 'number' ? 'number' : numericOf(value) === undefined ? 'string' : 'strnum';
}

/** The bytes of text in a value. */
export function sizeOf(value: unknown): number {
  return typeof value === 'string' ? value.length : value instanceof InputText ? value.text.length : 0;
}

export function tableOf(value: Value, span?: Span): ValueTable {
  if (value instanceof Table) return value;
  throw new Failure('RUNTIME', 'a scalar is used as an array', span && { span });
}

export function detachValue(value: Value): Value {
  if (typeof value === 'string') return detach(value);
  return value instanceof InputText && value.text.length >= SHORTEST_SLICE
    ? new InputText(detach(value.text))
    : value;
}

/** What a program can change: by `CONVFMT` and `OFMT` the text of numbers that are not whole, and how texts compare. */
export class Coercion {
  format: (number: number) => ByteString = numberToText;
  outputFormat: (number: number) => ByteString = numberToText;
  /** IGNORECASE */
  ignoresCase = false;

  constructor(private readonly utf8: boolean) {}

  text(value: Value): ByteString {
    if (typeof value !== 'number') return spellingOf(value);
    return (value | 0) === value ? `${value}` : this.format(value);
  }

  /** As `print` shows it. */
  printed(value: Value): ByteString {
    return typeof value === 'number' && (value | 0) !== value ? this.outputFormat(value) : this.text(value);
  }

  key(value: Value): Key {
    const isIndex =
      typeof value === 'number' && (value | 0) === value && value >= 0 && value <= LARGEST_NUMBER_KEY;
    return isIndex ? value | 0 : keyOfText(this.text(value));
  }

  /** Below, at or above 0; NaN for a number that has no order. Both must be numbers to be compared as such. */
  compare(left: Value, right: Value): number {
    const first = typeof right === 'string' ? undefined : numericOf(left);
    const second = first === undefined ? undefined : numericOf(right);
    if (first !== undefined && second !== undefined) return first === second ? 0 : first - second;
    return this.compareTexts(this.text(left), this.text(right));
  }

  compareTexts(left: ByteString, right: ByteString): number {
    if (this.ignoresCase) [left, right] = [this.folded(left), this.folded(right)];
    return left === right ? 0 : left < right ? -1 : 1;
  }

  /** A text as it is compared. */
  folded(text: ByteString): ByteString {
    return this.ignoresCase ? lowerCase(text, this.utf8) : text;
  }
}

// prettier-ignore
export function holds(operator: ComparisonOperator, order: number): boolean {
  switch (operator) {
    case '<': return order < 0;
    case '<=': return order <= 0;
    case '==': return order === 0;
    case '!=': return order !== 0;
    case '>=': return order >= 0;
    case '>': return order > 0;
  }
}

// Arithmetic

function divisionByZero(span: Span): never {
  throw new Failure('RUNTIME', 'division by zero', { span });
}

export const divide = (left: number, right: number, span: Span): number =>
  right === 0 ? divisionByZero(span) : left / right;

export function remainder(left: number, right: number, span: Span): number {
  // On whole numbers the processor's own division is many times faster.
  if (left > 0 && right > 0 && (left | 0) === left && (right | 0) === right) return (left | 0) % (right | 0);
  return right === 0 ? divisionByZero(span) : left % right;
}

/** A whole exponent is worked by squaring, as gawk does, so that the last digits agree. */
export function power(base: number, exponent: number): number {
  if (!Number.isInteger(exponent) || Math.abs(exponent) >= 2 ** 63) {
    // C has an answer where JavaScript has NaN.
    return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
  }
  let result = 1;
  for (let rest = Math.abs(exponent), square = base; rest > 0; square *= square) {
    const half = Math.floor(rest / 2);
    if (rest > half * 2) result *= square;
    rest = half;
  }
  return exponent < 0 ? 1 / result : result;
}

// prettier-ignore
export function calculate(operator: ArithmeticOperator, left: number, right: number, span: Span): number {
  switch (operator) {
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    case '/': return divide(left, right, span);
    case '%': return remainder(left, right, span);
    case '^': return power(left, right);
  }
}

/** For the number of a field, or of fields. */
export function countOf(number: number, what: string, span: Span): number {
  if (number > -1) return Math.trunc(number) + 0;
  throw new Failure('RUNTIME', `${what} cannot be ${numberToText(number)}`, { span });
}

// Values as the host sees them

export const importValue = (value: string | number): Value =>
  typeof value === 'number' ? value : new InputText(toBytes(value));

export const exportValue = (value: Value): string | number =>
  typeof value === 'number' ? value : toText(spellingOf(value));
