/** The orders of `asort`, `asorti` and `PROCINFO["sorted_in"]`. */

import { Failure } from '../../failure.js';
import { type ByteString, toText } from '../../text/bytes.js';
import { textToNumber } from '../../text/numbers.js';
import type { Budget } from '../budget.js';
import { type Key, Table } from '../table.js';
import { type Coercion, numberOf, numericOf, type Value, type ValueTable } from '../values.js';

export interface SortContext {
  readonly coercion: Coercion;
  readonly budget: Budget;
  /** The function of the script that has this name. */
  functionNamed(name: string): ((args: Value[]) => Value) | undefined;
}

export interface Element {
  readonly key: Key;
  readonly value: Value;
}

/** What a built-in order compares: the rank first, then the number, then the text. */
type SortKey = readonly [rank: number, number: number, text: ByteString];

const [UNSET, NUMBER, TEXT, ARRAY] = [0, 1, 2, 3];

const BUILT_IN_ORDER = /^@(ind_str|ind_num|val_type|val_str|val_num)_(asc|desc)$/;

function sortKeyOf({ key, value }: Element, order: string, coercion: Coercion): SortKey {
  if (order === 'ind_str') return [TEXT, 0, `${key}`];
  if (order === 'ind_num')
    return typeof key === 'number' ? [NUMBER, key, `${key}`] : [NUMBER, textToNumber(key), key];
  if (value === undefined) return [UNSET, 0, ''];
  if (value instanceof Table) return [ARRAY, 0, ''];
  if (order === 'val_num') return [NUMBER, numberOf(value), coercion.text(value)];
  const number = order === 'val_type' ? numericOf(value) : undefined;
  return number === undefined ? [TEXT, 0, coercion.text(value)] : [NUMBER, number, ''];
}

/** What is not a number comes last. */
const compareNumbers = (left: number, right: number): number =>
  left < right ? -1 : left > right ? 1 : Number(Number.isNaN(left)) - Number(Number.isNaN(right));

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
  return elements
    .map((element) => {
      const { key, value } = element;
      const [rank, number, text] = sortKeyOf(element, order, coercion);
      const hasText = !isCounted || typeof key === 'string';
      return { key, value, rank, number, text, keyText: hasText ? `${key}` : '', place: hasText ? 0 : key };
    })
    .sort(
      (left, right) =>
        direction *
          (left.rank - right.rank ||
            compareNumbers(left.number, right.number) ||
            coercion.compareTexts(left.text, right.text) ||
            coercion.compareTexts(left.keyText, right.keyText)) || left.place - right.place,
    );
}

/** `order` is a built-in one, such as `@val_num_desc`, or names a function that takes two keys with their values. */
export function sortedElements(table: ValueTable, order: ByteString, context: SortContext): Element[] {
  const elements = table.keys().map((key) => ({ key, value: table.get(key) }));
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
