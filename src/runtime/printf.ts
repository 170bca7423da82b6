/** `printf`: each conversion as C has it, with gawk's answers where C has none. */

import { type Amount, type Conversion, parseFormat } from '../compile/format.js';
import type { Span } from '../compile/term.js';
import { Failure } from '../failure.js';
import { type ByteString, toBytes } from '../text/bytes.js';
import { countCharacters, skipCharacters } from '../text/characters.js';
import {
  binaryParts,
  divideToEven,
  fixedNotation,
  generalNotation,
  numberToText,
  scientificNotation,
} from '../text/decimal.js';
import type { Budget } from './budget.js';
import { Coercion, numberOf, numericOf, type Value } from './values.js';

export interface FormatContext {
  readonly utf8: boolean;
  readonly coercion: Coercion;
  readonly budget: Budget;
}

/** Shows a value. A negative width pads on the right, and a negative precision is none. */
type Converter = (value: Value, width: number, precision: number) => ByteString;

const DEFAULT_PRECISION = 6;
const HEX_DECIMALS = 13;
const WIDEST = 100_000_000;

interface NumberFlags {
  readonly alternate: boolean;
  readonly zeros: boolean;
  /** What stands before a number that is not negative. */
  readonly plus: string;
}

function padded(text: ByteString, width: number, length = text.length): ByteString {
  const missing = Math.abs(width) - length;
  if (missing <= 0) return text;
  return width < 0 ? text + ' '.repeat(missing) : ' '.repeat(missing) + text;
}

function paddedNumber(prefix: string, digits: string, width: number, zeros: boolean): string {
  return zeros && width > 0
    ? prefix + digits.padStart(width - prefix.length, '0')
    : padded(prefix + digits, width);
}

function hexNotation(magnitude: number, precision: number): string {
  const [mantissa, exponent] = binaryParts(magnitude);
  const decimals = precision < 0 ? HEX_DECIMALS : Math.min(precision, HEX_DECIMALS);
  const rounded = divideToEven(mantissa, 16n ** BigInt(HEX_DECIMALS - decimals));
  const digits = rounded.toString(16).padStart(decimals + 1, '0');
  const fraction =
    precision < 0 ? digits.slice(1).replace(/0+$/, '') : digits.slice(1).padEnd(precision, '0');
  const power = magnitude === 0 ? 0 : exponent + 52;
  return `${digits[0]}${fraction && '.'}${fraction}p${power < 0 ? '' : '+'}${power}`;
}

function floatConverter(letter: string, { alternate, zeros, plus }: NumberFlags): Converter {
  const notation = (magnitude: number, precision: number): string => {
    if (letter === 'a') return hexNotation(magnitude, precision);
    const digits = precision < 0 ? DEFAULT_PRECISION : precision;
    if (letter === 'f') return fixedNotation(magnitude, digits);
    return letter === 'e'
      ? scientificNotation(magnitude, digits)
      : generalNotation(magnitude, digits, alternate);
  };
  return (value, width, precision) => {
    const number = numberOf(value);
    // gawk pads neither inf nor nan.
    if (!Number.isFinite(number)) return numberToText(number);
    let digits = notation(Math.abs(number), precision);
    if (alternate && !digits.includes('.')) digits = digits.replace(/(?=[ep]|$)/, '.');
    const sign = number < 0 || Object.is(number, -0) ? '-' : plus;
    return paddedNumber(letter === 'a' ? `${sign}0x` : sign, digits, width, zeros);
  };
}

function integerConverter(letter: string, flags: NumberFlags): Converter {
  const { alternate, zeros, plus } = flags;
  const signed = letter === 'd' || letter === 'i';
  const radix = letter === 'o' ? 8 : letter === 'x' || letter === 'X' ? 16 : 10;
  // What no 64-bit integer holds is shown as by %g.
  const outOfRange = floatConverter('g', flags);
  return (value, width, precision) => {
    const exact = numberOf(value);
    const number = Math.trunc(exact);
    if (!(signed ? Number.isFinite(number) : number >= -(2 ** 63) && number < 2 ** 64)) {
      const text = outOfRange(exact, width, precision);
      return letter === 'X' && !Number.isFinite(number) ? text.toUpperCase() : text;
    }
    if ((signed ? number : exact) === 0 && precision === 0 && !(alternate && !signed))
      return padded('', width);
    let digits = signed ? numberToText(Math.abs(number)) : BigInt.asUintN(64, BigInt(number)).toString(radix);
    if (letter === 'X') digits = digits.toUpperCase();
    if (precision > 0) digits = digits.padStart(precision, '0');
    let prefix = signed ? (number < 0 ? '-' : plus) : '';
    if (alternate && exact !== 0 && radix !== 10) prefix = radix === 16 ? `0${letter}` : '0';
    return paddedNumber(prefix, digits, width, zeros && precision < 0);
  };
}

function characterFor(number: number, utf8: boolean): ByteString {
  const code = Math.trunc(number);
  const isCharacter = utf8 && code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return isCharacter ? toBytes(String.fromCodePoint(code)) : String.fromCharCode(code & 0xff);
}

function characterConverter({ utf8, coercion }: FormatContext): Converter {
  return (value, width) => {
    const number = numericOf(value);
    if (number !== undefined) return padded(characterFor(number, utf8), width, 1);
    const text = coercion.text(value);
    return padded(text.slice(0, skipCharacters(text, 0, 1, utf8)) || '\0', width, 1);
  };
}

function textConverter({ utf8, coercion }: FormatContext): Converter {
  return (value, width, precision) => {
    const whole = coercion.text(value);
    const text = precision < 0 ? whole : whole.slice(0, skipCharacters(whole, 0, precision, utf8));
    return width === 0 ? text : padded(text, width, countCharacters(text, utf8));
  };
}

function converterFor({ letter, flags: written }: Conversion, context: FormatContext): Converter {
  if (letter === 's') return textConverter(context);
  if (letter === 'c') return characterConverter(context);
  const flags: NumberFlags = {
    alternate: written.includes('#'),
    zeros: written.includes('0'),
    plus: written.includes('+') ? '+' : written.includes(' ') ? ' ' : '',
  };
  if ('diouxX'.includes(letter)) return integerConverter(letter, flags);
  const lower = letter.toLowerCase();
  const convert = floatConverter(lower, flags);
  return letter === lower
    ? convert
    : (value, width, precision) => convert(value, width, precision).toUpperCase();
}

type Formatter = (values: readonly Value[]) => ByteString;

const amountOf = (amount: Amount, values: readonly Value[]): number =>
  typeof amount === 'number' ? amount : Math.trunc(numberOf(values[amount.argument])) || 0;

export function conversionFormatter(
  conversion: Conversion,
  span: Span | undefined,
  context: FormatContext,
): Formatter {
  const { budget } = context;
  const convert = converterFor(conversion, context);
  const padsRight = conversion.flags.includes('-');
  const precisionCuts = conversion.letter === 's' || conversion.letter === 'c';
  return (values) => {
    const width = amountOf(conversion.width, values);
    const precision = amountOf(conversion.precision, values);
    const size = Math.max(Math.abs(width), precisionCuts ? 0 : precision);
    if (size > WIDEST) throw new Failure('LIMIT', `a width or precision cannot be over ${WIDEST}`, { span });
    budget.check(size);
    budget.spend(1 + (size >> 4));
    return convert(values[conversion.argument], padsRight ? -Math.abs(width) : width, precision);
  };
}

export function formatter(
  format: ByteString,
  valueCount: number,
  span: Span | undefined,
  context: FormatContext,
): Formatter {
  const parts = parseFormat(format, valueCount, span, 'RUNTIME').map((piece) =>
    typeof piece === 'string' ? piece : conversionFormatter(piece, span, context),
  );
  return (values) => {
    let text = '';
    for (const part of parts) {
      text += typeof part === 'string' ? part : part(values);
      context.budget.check(text.length);
    }
    return text;
  };
}

/** What `CONVFMT` and `OFMT` stand for. Whole numbers, and those that are not finite, have one form only. */
export function numberFormat(
  format: ByteString,
  { utf8, budget }: FormatContext,
): (number: number) => ByteString {
  let show: Formatter | undefined;
  const digits = Number(/^%\.(\d)g$/.exec(format)?.[1]);
  return (number) => {
    if (Number.isInteger(number) || !Number.isFinite(number)) return numberToText(number);
    if (digits > 0)
      return number < 0
        ? `-${generalNotation(-number, digits, false)}`
        : generalNotation(number, digits, false);
    // With conversions of its own, since `%s` would otherwise come back here.
    return (show ??= formatter(format, 1, undefined, { utf8, budget, coercion: new Coercion(utf8) }))([
      number,
    ]);
  };
}
