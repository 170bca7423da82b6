import { toBytes } from '../../text/bytes.js';
import { IS_WINDOWS } from '../system.js';

const SEPARATOR = IS_WINDOWS ? /[\\/]/ : '/';
const NUMBER = /0*(\d+)/g;

/** A number stays where digits sort, and is led by its length, so that text order is numeric order. */
function numberKey(_: string, digits: string): string {
  return `0${String.fromCharCode(digits.length)}${digits}`;
}

/** The component itself comes second, to settle `01` against `1`. */
function componentKey(component: string): string {
  return `${component.replace(NUMBER, numberKey)}\0${component}\0`;
}

/** Sorts by path component, digit runs by value and all else by code point. */
export function inNaturalOrder<Item extends { readonly name: string }>(items: readonly Item[]): Item[] {
  return items
    .map((item) => ({ item, key: toBytes(item.name).split(SEPARATOR).map(componentKey).join('') }))
    .sort((one, other) => (one.key < other.key ? -1 : one.key > other.key ? 1 : 0))
    .map(({ item }) => item);
}
