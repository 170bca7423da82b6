import { type ErrorCode, Failure } from '../failure.js';
import type { ByteString } from '../text/bytes.js';
import type { Span } from './term.js';

/** A width or a precision: written out, or taken from a value by `*`. */
export type Amount = number | { readonly argument: number };

export interface Conversion {
  readonly letter: string;
  readonly flags: string;
  readonly width: Amount;
  /** Negative where there is none. */
  readonly precision: Amount;
  /** The index of the value that it shows. */
  readonly argument: number;
}

export type Format = readonly (ByteString | Conversion)[];

const CONVERSION =
  /%(?:([1-9]\d*)\$)?([-+ #0']*)(\d+|\*(?:[1-9]\d*\$)?)?(?:\.(\*(?:[1-9]\d*\$)?|\d*))?[hlLjzt]{0,2}([%cdiouxXeEfFgGaAs])/y;

/** Parses a format of `printf` that is given `valueCount` values. A `%` that starts no conversion is text. */
export function parseFormat(
  source: ByteString,
  valueCount: number,
  span: Span | undefined,
  code: ErrorCode,
): Format {
  const pieces: (ByteString | Conversion)[] = [];
  let nextArgument = 0;
  let needed = 0;
  const take = (position: string | undefined): number => {
    const argument = position ? parseInt(position) - 1 : nextArgument++;
    needed = Math.max(needed, argument + 1);
    return argument;
  };
  const amount = (text: string): Amount =>
    text.startsWith('*') ? { argument: take(text.slice(1)) } : Number(text);

  let from = 0;
  for (let at = source.indexOf('%'); at >= 0; at = source.indexOf('%', Math.max(from, at + 1))) {
    CONVERSION.lastIndex = at;
    const found = CONVERSION.exec(source);
    if (!found) continue;
    const [whole, position, flags, width = '', precision = '-1', letter] = found;
    pieces.push(
      source.slice(from, at),
      letter === '%'
        ? letter
        : { letter, flags, width: amount(width), precision: amount(precision), argument: take(position) },
    );
    from = at + whole.length;
  }
  pieces.push(source.slice(from));

  if (needed > valueCount) {
    const message = `the format needs ${needed} value${needed > 1 ? 's' : ''}, but gets ${valueCount}`;
    throw new Failure(code, message, { span, hint: 'write %% for a percent sign' });
  }
  return pieces.filter((piece) => piece !== '');
}
