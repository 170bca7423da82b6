import { numberToText } from '../../compile/expressions/decimal.js';
import { type ByteString, toBytes, toText } from '../../text/bytes.js';
import { numericValue, textToNumber } from './numbers.js';

/** Text that came from outside the script. It counts as a number if it looks like one, and keeps its spelling. */
export class InputText {
  constructor(readonly text: ByteString) {}
}

/** Undefined is the value of what was never set: both 0 and the empty text. */
export type Value = number | ByteString | InputText | undefined;

export function numberOf(value: Value): number {
  if (typeof value === 'number') return value;
  return value === undefined ? 0 : textToNumber(typeof value === 'string' ? value : value.text);
}

export function textOf(value: Value): ByteString {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return numberToText(value);
  return value === undefined ? '' : value.text;
}

/** The number that a value is compared as; undefined if it is compared as text. */
export function numericOf(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return undefined;
  return value === undefined ? 0 : numericValue(value.text);
}

export function isTrue(value: Value): boolean {
  const number = numericOf(value);
  return number === undefined ? textOf(value) !== '' : number !== 0;
}

export const importValue = (value: string | number): Value =>
  typeof value === 'number' ? value : new InputText(toBytes(value));

export const exportValue = (value: Value): string | number =>
  typeof value === 'number' ? value : toText(textOf(value));
