import { EXPONENT_BIAS, FIRST_DIGIT, floatOf, floatValue, isZero, type Float } from '../../calls/radix100';

/** What the math calls return in R0. */
export const MathError = {
  none: 0,
  overflow: 1,
  divisionByZero: 2,
  integerOverflow: 3,
  negativeRoot: 4,
  negativeBase: 5,
  logarithm: 6,
  angleTooLarge: 7,
} as const;

export const LARGEST_EXPONENT = 0x7f;
const LARGEST_DIGITS = 100 * FIRST_DIGIT - 1;
/** An addition carries two base-100 digits more than a number has, and cuts the smaller operand off there. */
const GUARD = 100n ** 2n;

export function negate(x: Float): Float {
  return isZero(x) ? x : { ...x, negative: !x.negative };
}

export function absolute(x: Float): Float {
  return { ...x, negative: false };
}

/** MDOS makes a zero by clearing only the first `words` of a number. Programs can see the digits that remain. */
export function zeroOver(x: Float, words: 1 | 2 = 2): Float {
  return { negative: false, exponent: 0, digits: x.digits % 100 ** (8 - 2 * words) };
}

/** Halves go up, towards plus infinity. Undefined if the result needs more than 16 bits. */
export function roundToInteger(x: Float): number | undefined {
  const rounded = Math.round(floatValue(x));
  return rounded >= -0x8000 && rounded <= 0x7fff ? rounded : undefined;
}

/**
 * The basic operations within one call, rounded as MDOS rounds them. They share one error code: a failure sets it,
 * and a later product, quotient or floor clears it again.
 */
export class Arithmetic {
  error: number = MathError.none;
  /** The result is that of MDOS, but not the true one. */
  isWrong = false;

  add(x: Float, y: Float): Float {
    if (isZero(x)) return y;
    if (isZero(y)) return x;
    const [large, small] = (x.exponent - y.exponent || x.digits - y.digits) > 0 ? [x, y] : [y, x];
    const shift = large.exponent - small.exponent;
    if (shift > 7) return large;
    const aligned = (BigInt(small.digits) * GUARD) / 100n ** BigInt(shift);
    const sum = BigInt(large.digits) * GUARD + (x.negative === y.negative ? aligned : -aligned);
    return this.round(large.negative, sum, large.exponent - 8);
  }

  subtract(x: Float, y: Float): Float {
    return this.add(x, negate(y));
  }

  multiply(x: Float, y: Float): Float {
    if (isZero(x) || isZero(y)) return zeroOver(y);
    this.error = MathError.none;
    const product = BigInt(x.digits) * BigInt(y.digits);
    return this.round(x.negative !== y.negative, product, x.exponent + y.exponent - EXPONENT_BIAS - 12);
  }

  divide(x: Float, y: Float): Float {
    if (isZero(y) || y.digits === 0) return this.overflow(x.negative, MathError.divisionByZero);
    if (isZero(x)) return zeroOver(y);
    this.error = MathError.none;
    const quotient = (BigInt(x.digits) * 100n ** 8n) / BigInt(y.digits);
    return this.round(x.negative !== y.negative, quotient, x.exponent - y.exponent + EXPONENT_BIAS - 8);
  }

  floor(x: Float): Float {
    this.error = MathError.none;
    const hasNoFraction = x.exponent >= EXPONENT_BIAS + 6;
    return hasNoFraction ? x : floatOf(Math.floor(floatValue(x)));
  }

  /** Keeps seven base-100 digits of `magnitude`, rounding by the eighth. `exponent` is that of its last digit. */
  round(negative: boolean, magnitude: bigint, exponent: number): Float {
    if (magnitude === 0n) return floatOf(0);
    const text = magnitude.toString();
    const length = Math.ceil(text.length / 2);
    const padded = text.padStart(2 * length, '0').padEnd(16, '0');
    const digits = Number(padded.slice(0, 14)) + (padded[14] >= '5' ? 1 : 0);
    const result =
      digits > LARGEST_DIGITS
        ? { negative, exponent: exponent + length, digits: FIRST_DIGIT }
        : { negative, exponent: exponent + length - 1, digits };
    if (result.exponent < 0) return zeroOver(result);
    return result.exponent > LARGEST_EXPONENT ? this.overflow(negative) : result;
  }

  /** The largest number of that sign. */
  overflow(negative: boolean, error: number = MathError.overflow): Float {
    return this.fail(error, { negative, exponent: LARGEST_EXPONENT, digits: LARGEST_DIGITS });
  }

  fail(error: number, result: Float): Float {
    this.error = error;
    return result;
  }
}
