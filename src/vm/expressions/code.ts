import { numberToText } from '../../compile/expressions/decimal.js';
import type { ByteString } from '../../text/bytes.js';
import { numericValue, textToNumber } from './numbers.js';
import { InputText, isTrue, numberOf, textOf, type Value } from './value.js';

/** A term as a closure, with what is known of its type. Only `any` needs a test of the type at run time. */
export type Code =
  | { readonly type: 'number'; readonly run: () => number }
  | { readonly type: 'boolean'; readonly run: () => boolean }
  | { readonly type: 'text'; readonly run: () => ByteString }
  | {
      readonly type: 'input';
      readonly run: () => ByteString;
      /** Present where the number can be had without making the text. */
      readonly number?: () => number;
    }
  | { readonly type: 'any'; readonly run: () => Value };

export const numberCode = (run: () => number): Code => ({ type: 'number', run });
export const booleanCode = (run: () => boolean): Code => ({ type: 'boolean', run });
export const textCode = (run: () => ByteString): Code => ({ type: 'text', run });
export const inputCode = (run: () => ByteString, number?: () => number): Code => ({
  type: 'input',
  run,
  number,
});
export const anyCode = (run: () => Value): Code => ({ type: 'any', run });

export const isNumeric = ({ type }: Code): boolean => type === 'number' || type === 'boolean';

export function asNumber(code: Code): () => number {
  if (code.type === 'input' && code.number) return code.number;
  const { type, run } = code;
  if (type === 'number') return run;
  if (type === 'boolean') return () => (run() ? 1 : 0);
  return type === 'any' ? () => numberOf(run()) : () => textToNumber(run());
}

export function asText({ type, run }: Code): () => ByteString {
  if (type === 'number') return () => numberToText(run());
  if (type === 'boolean') return () => (run() ? '1' : '0');
  return type === 'any' ? () => textOf(run()) : run;
}

export function asCondition({ type, run }: Code): () => boolean {
  if (type === 'boolean') return run;
  if (type === 'number') return () => run() !== 0;
  if (type === 'text') return () => run() !== '';
  if (type === 'any') return () => isTrue(run());
  return () => {
    const text = run();
    return text !== '' && numericValue(text) !== 0;
  };
}

export function asValue(code: Code): () => Value {
  const { type, run } = code;
  if (type === 'boolean') return asNumber(code);
  return type === 'input' ? () => new InputText(run()) : run;
}

/** Passes the text of a code, where it has any, through `change`. What counted as input still does. */
export function mapText(code: Code, change: (text: ByteString) => ByteString): Code {
  const { type, run } = code;
  if (type === 'text' || type === 'input') return { type, run: () => change(run()) };
  if (type !== 'any') return code;
  return anyCode(() => {
    const value = run();
    if (typeof value === 'string') return change(value);
    return value instanceof InputText ? new InputText(change(value.text)) : value;
  });
}

/** Makes something of a text, and again only when the text changes. */
export function derived<T>(source: () => ByteString, make: (text: ByteString) => T): () => T {
  let last: ByteString | undefined;
  let made: T;
  return () => {
    const text = source();
    if (text !== last) made = make(text);
    last = text;
    return made;
  };
}
