/** Random numbers, the bit functions and `strtonum`. */

import { Failure } from '../../failure.js';
import { numberToText } from '../../text/decimal.js';
import { type Coercion, numberOf, numericOf, type Value } from '../values.js';

/** Each seed gives its own sequence, which is the same on every machine. The generator is SplitMix, on 32 bits. */
export class Random {
  private seed = 1;
  private state = 1;

  /** From 0 up to, but without, 1. */
  next(): number {
    return ((this.word() >>> 5) * 2 ** 26 + (this.word() >>> 6)) / 2 ** 53;
  }

  /** Gives the seed that held until now. */
  reseed(seed: number): number {
    const previous = this.seed;
    this.seed = Math.trunc(seed) + 0;
    this.state = seed ^ Math.imul(seed / 2 ** 32, 0x85ebca6b);
    return previous;
  }

  private word(): number {
    let word = (this.state = (this.state + 0x9e3779b9) | 0);
    word = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
    word = Math.imul(word ^ (word >>> 15), 0x735a2d97);
    return word ^ (word >>> 15);
  }
}

const WORD = 2 ** 32;
const POWERS_OF_TWO = Array.from({ length: 64 }, (_, power) => 2 ** power);
const MANTISSA = 2n ** 53n - 1n;
const SPARE_BITS = 1n << 11n;

/** Such a number has room for all its bits, and needs no BigInt. */
const isExact = (number: number): boolean => number >= 0 && number <= Number.MAX_SAFE_INTEGER;

function toBits(number: number): bigint {
  if (number < 0)
    throw new Failure('RUNTIME', `a bit function cannot take ${numberToText(number)}, which is negative`);
  return number < 2 ** 64 ? BigInt(Math.trunc(number)) : 0n;
}

/** As in gawk, the highest of the 64 bits are dropped until the rest fit a number exactly. */
function fromBits(bits: bigint): number {
  const marked = bits | SPARE_BITS;
  return Number(bits & (MANTISSA * (marked & -marked)));
}

type Combine<Bits> = (left: Bits, right: Bits) => Bits;

const bitwise =
  (onWords: Combine<number>, onBits: Combine<bigint>) =>
  (...numbers: number[]): number => {
    let result = numbers[0];
    for (let index = 1; index < numbers.length; index++) {
      const number = numbers[index];
      if (!isExact(result) || !isExact(number)) return fromBits(numbers.map(toBits).reduce(onBits));
      result = onWords(result / WORD, number / WORD) * WORD + (onWords(result, number) >>> 0);
    }
    return result;
  };

// prettier-ignore
export const BIT_FUNCTIONS = {
  and: bitwise((left, right) => left & right, (left, right) => left & right),
  or: bitwise((left, right) => left | right, (left, right) => left | right),
  xor: bitwise((left, right) => left ^ right, (left, right) => left ^ right),
  compl: (number: number): number => fromBits(~toBits(number)),
  lshift(number: number, by: number): number {
    const shifted = Math.floor(number) * POWERS_OF_TWO[by];
    return isExact(shifted) ? shifted : fromBits(toBits(number) << (toBits(by) % 64n));
  },
  rshift(number: number, by: number): number {
    const shifted = Math.floor(number / POWERS_OF_TWO[by]);
    return isExact(number) && isExact(shifted) ? shifted : fromBits(toBits(number) >> (toBits(by) % 64n));
  },
};

/** Input that looks like a decimal number is one, as in gawk, even with a leading zero. */
export function strtonum(value: Value, coercion: Coercion): number {
  const digits =
    numericOf(value) === undefined && /^0(?:x([\da-f]+)|[0-7]+(?![\d.e]))/i.exec(coercion.text(value));
  if (!digits) return numberOf(value);
  return digits[1] ? parseInt(digits[1], 16) : parseInt(digits[0], 8);
}
