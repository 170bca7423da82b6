/** The orders of `asort`, `asorti` and `PROCINFO["sorted_in"]`. */

import { Failure } from '../../failure.js';
import { type ByteString, toText } from '../../text/bytes.js';
import type { Budget } from '../budget.js';
import { type Key, Table } from '../table.js';
import { type Coercion, numberOf, numericOf, type Value, type ValueTable } from '../values.js';

export interface SortContext {
  readonly coercion: Coercion;
  readonly budget: Budget;
  /** The function of the script that has this name. */
  functionNamed(name: string): ((args: Value[]) => Value) | undefined;
}

const [UNSET, NUMBER, TEXT, ARRAY] = [0, 1, 2, 3];

export class Element {
  /** What a built-in order compares: the rank first, then the number, then the text of `shown`. */
  rank = NUMBER;
  number = 0;
  shown: Value = undefined;

  constructor(
    readonly key: Key,
    readonly value: Value,
  ) {}
}

const BUILT_IN_ORDER = /^@(ind_str|ind_num|val_type|val_str|val_num)_(asc|desc)$/;

function classify(element: Element, order: string): void {
  const value = order.startsWith('ind') ? element.key : element.value;
  if (value === undefined || value instanceof Table) {
    element.rank = value === undefined ? UNSET : ARRAY;
    return;
  }
  const number =
    order === 'val_type' ? numericOf(value) : order.endsWith('num') ? numberOf(value) : undefined;
  if (number === undefined) element.rank = TEXT;
  else element.number = number;
  if (number === undefined || order !== 'val_type')
    element.shown = order === 'ind_str' ? `${element.key}` : value;
}

/** What is not a number comes last. */
const compareNumbers = (left: number, right: number): number =>
  left === right
    ? 0
    : left < right
      ? -1
      : left > right
        ? 1
        : Number(Number.isNaN(left)) - Number(Number.isNaN(right));

/**
 * Ties go by the text of the keys. But where an array began with a whole number for a key, gawk holds such keys
 * without a text, and so leaves them counting up, in either direction.
 */
function inBuiltInOrder(
  elements: Element[],
  order: string,
  direction: number,
  coercion: Coercion,
): Element[] {
  const isCounted = typeof elements[0].key === 'number';
  const keyText = (key: Key): ByteString => (typeof key === 'string' ? key : isCounted ? '' : `${key}`);
  const compareKeys = (left: Key, right: Key): number =>
    isCounted && typeof left === 'number' && typeof right === 'number'
      ? left - right
      : direction * coercion.compareTexts(keyText(left), keyText(right));
  const compareShown = (left: Value, right: Value): number =>
    typeof left === 'number' && left === right
      ? 0
      : coercion.compareTexts(coercion.text(left), coercion.text(right));
  for (const element of elements) classify(element, order);
  return elements.sort(
    (left, right) =>
      direction *
        (left.rank - right.rank ||
          compareNumbers(left.number, right.number) ||
          compareShown(left.shown, right.shown)) || compareKeys(left.key, right.key),
  );
}

/** `order` is a built-in one, such as `@val_num_desc`, or names a function that takes two keys with their values. */
export function sortedElements(table: ValueTable, order: ByteString, context: SortContext): Element[] {
  const elements = table.keys().map((key) => new Element(key, table.get(key)));
  if (order === '@unsorted' || elements.length === 0) return elements;
  context.budget.spend(Math.ceil(elements.length * Math.log2(elements.length)));
  const builtIn = BUILT_IN_ORDER.exec(order);
  if (builtIn) return inBuiltInOrder(elements, builtIn[1], builtIn[2] === 'asc' ? 1 : -1, context.coercion);
  const compare = context.functionNamed(order);
  if (!compare) {
    throw new Failure('RUNTIME', `cannot sort by "${toText(order)}": there is no such order or function`, {
      hint: 'the orders are @ind_str, @ind_num, @val_type, @val_str and @val_num, each with _asc or _desc',
    });
  }
  return elements.sort((left, right) =>
    numberOf(compare([`${left.key}`, left.value, `${right.key}`, right.value])),
  );
}
