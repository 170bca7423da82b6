/**
 * Numbers as C's `printf` writes them. JavaScript's own conversions are exact too, but they round a tie
 * up rather than to even, and stop at 100 digits and at 1e21; BigInt covers those cases.
 */

const MOST_NATIVE_DIGITS = 100;
/** Every double ends within this many decimals. */
const MOST_DECIMALS = 1074;
const SIGNIFICANT_DIGITS = 15;

/** A finite number that is not negative, as `mantissa * 2 ** exponent`. */
export function binaryParts(magnitude: number): [mantissa: bigint, exponent: number] {
  const [bits] = new BigUint64Array(Float64Array.of(magnitude).buffer);
  const fraction = BigInt.asUintN(52, bits);
  const biased = Number(bits >> 52n);
  return biased === 0 ? [fraction, -1074] : [fraction | (1n << 52n), biased - 1075];
}

export function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const excess = (dividend % divisor) * 2n - divisor;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The digits of `magnitude * 10 ** decimals`, rounded. */
function scaledDigits(magnitude: number, decimals: number): string {
  if (decimals > MOST_DECIMALS) {
    return scaledDigits(magnitude, MOST_DECIMALS) + '0'.repeat(decimals - MOST_DECIMALS);
  }
  const [mantissa, exponent] = binaryParts(magnitude);
  const scale = (sign: number): bigint =>
    (10n ** BigInt(Math.max(sign * decimals, 0))) << BigInt(Math.max(sign * exponent, 0));
  return String(divideToEven(mantissa * scale(1), scale(-1)));
}

function mayBeTie(magnitude: number, decimals: number): boolean {
  return decimals < 0 ? Number.isInteger(magnitude) : (magnitude * 2 ** (decimals + 1)) % 2 === 1;
}

function withPoint(digits: string, decimals: number): string {
  const padded = digits.padStart(decimals + 1, '0');
  return decimals === 0 ? padded : `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
}

export const POWERS_OF_TEN: readonly number[] = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** `magnitude * 10 ** decimals`, rounded, where a double is sure to get that right and it is a small integer; else -1. */
export function scaled(magnitude: number, decimals: number): number {
  if (decimals >= POWERS_OF_TEN.length) return -1;
  const product = magnitude * POWERS_OF_TEN[decimals];
  const rounded = Math.floor(product + 0.5);
  return product < 2e9 && Math.abs(product - rounded) < 0.4999 ? rounded | 0 : -1;
}

/** The way back from `scaled`. */
function unscaled(digits: number, decimals: number): string {
  if (decimals === 0) return `${digits}`;
  const unit = POWERS_OF_TEN[decimals] | 0;
  const whole = (digits / unit) | 0;
  return `${whole}.${`${unit + digits - whole * unit}`.slice(1)}`;
}

/** `%f` */
export function fixedNotation(magnitude: number, decimals: number): string {
  const digits = scaled(magnitude, decimals);
  if (digits >= 0) return unscaled(digits, decimals);
  return magnitude < 1e21 && decimals <= MOST_NATIVE_DIGITS && !mayBeTie(magnitude, decimals)
    ? magnitude.toFixed(decimals)
    : withPoint(scaledDigits(magnitude, decimals), decimals);
}

/** The first `count` digits, rounded, and the power of ten of the first. */
function leadingDigits(magnitude: number, count: number): [digits: string, power: number] {
  const native = magnitude.toExponential(Math.min(count - 1, MOST_NATIVE_DIGITS));
  const mark = native.indexOf('e');
  const power = Number(native.slice(mark + 1));
  const decimals = count - 1 - power;
  if (count <= MOST_NATIVE_DIGITS && !mayBeTie(magnitude, decimals)) {
    return [native[0] + native.slice(2, mark), power];
  }
  return [scaledDigits(magnitude, decimals).padEnd(count, '0'), power];
}

const powerSuffix = (power: number): string =>
  (power < 0 ? 'e-' : 'e+') + String(Math.abs(power)).padStart(2, '0');

/** `%e` */
export function scientificNotation(magnitude: number, decimals: number): string {
  const [digits, power] = leadingDigits(magnitude, decimals + 1);
  return withPoint(digits, decimals) + powerSuffix(power);
}

/** `%g` for a number of everyday size; undefined for any other. */
function plainGeneral(magnitude: number, count: number): string | undefined {
  if (count >= POWERS_OF_TEN.length || !(magnitude >= 0.001)) return undefined;
  let decimals = magnitude < 0.01 ? count + 2 : magnitude < 0.1 ? count + 1 : count;
  while (decimals >= 0 && magnitude >= POWERS_OF_TEN[Math.max(0, count - decimals)]) decimals--;
  let digits = decimals < 0 ? -1 : scaled(magnitude, decimals);
  if (digits < 0 || digits >= POWERS_OF_TEN[count]) return undefined;
  for (; decimals > 0 && digits % 10 === 0; decimals--) digits = (digits / 10) | 0;
  return unscaled(digits, decimals);
}

/** `%g`, or with `keepZeros` `%#g`. */
export function generalNotation(magnitude: number, precision: number, keepZeros: boolean): string {
  const count = Math.max(precision, 1);
  const plain = keepZeros ? undefined : plainGeneral(magnitude, count);
  if (plain !== undefined) return plain;
  const [digits, power] = leadingDigits(magnitude, count);
  const scientific = power < -4 || power >= count;
  let decimals = scientific ? count - 1 : count - 1 - power;
  let end = count;
  for (; !keepZeros && decimals > 0 && digits[end - 1] === '0'; end--) decimals--;
  return withPoint(digits.slice(0, end), decimals) + (scientific ? powerSuffix(power) : '');
}

/** A number as text: every digit of a whole number, and 15 significant digits of any other. */
export function numberToText(number: number): string {
  if (Number.isSafeInteger(number)) return `${number}`;
  if (Number.isInteger(number)) return `${BigInt(number)}`;
  // JavaScript cannot tell the sign of a NaN. gawk's, on most machines, are negative.
  if (!Number.isFinite(number)) return number > 0 ? '+inf' : number < 0 ? '-inf' : '-nan';
  const magnitude = Math.abs(number);
  const shortest = `${magnitude}`;
  const text =
    magnitude >= 1e-4 && shortest.length <= SIGNIFICANT_DIGITS + 1
      ? shortest
      : generalNotation(magnitude, SIGNIFICANT_DIGITS, false);
  return number < 0 ? `-${text}` : text;
}
