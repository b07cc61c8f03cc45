/**
 * The elementary functions, by the approximations that MDOS inherited from the TI-99/4. The last digit of a result
 * depends on the coefficients and on the order of the operations, so both follow MDOS.
 */
import { EXPONENT_BIAS, FIRST_DIGIT, floatOf, floatValue, isZero, type Float } from '../../calls/radix100';
import { absolute, MathError, negate, roundToInteger, zeroOver, type Arithmetic } from './arithmetic';

const ONE = floatOf(1);
const HALF = floatOf(0.5);
const ROOT_OF_TEN = floatOf(3.162277660169);
const LOG10_OF_E = floatOf(0.43429448190325);
const LN_OF_TEN = floatOf(2.302585092994);
const HALF_PI = floatOf(1.570796326795);
const QUARTER_PI = floatOf(0.78539816339745);
const QUADRANTS_PER_RADIAN = floatOf(0.63661977236758);
const TAN_OF_PI_EIGHTHS = { one: 0.4142135623731, three: 2.414213562373 };
const LARGEST_POWER_OF_TEN = 127;
const LARGEST_QUADRANT_EXPONENT = EXPONENT_BIAS + 4;

// Coefficients, highest power first.
const ROOT_NUMERATOR = [0.5881229, 0.5267875, 0.0058812].map(floatOf);
const ROOT_DENOMINATOR = [1, 0.0999998].map(floatOf);
const EXP_ODD = [18.312360159275, 831.4067212937, 5178.0919915162].map(floatOf);
const EXP_EVEN = [1, 159.3741523603, 2709.3169408516, 4497.6335574058].map(floatOf);
const LOG_ODD = [0.35670510308844, -11.983033313688, 63.775482288617, -108.8371223558, 57.947381384444].map(floatOf);
const LOG_EVEN = [1, -13.132597728846, 47.451822360261, -64.076458075256, 28.973690692222].map(floatOf);
const SINE = [
  -6.447316e-10, 5.688203332688e-8, -3.598809117031e-6, 1.604411684698e-4, -4.6817541310602e-3, 0.07969262624562,
  -0.64596409750622, 1.570796326795,
].map(floatOf);
const ARCTANGENT = [
  -0.0253571879882, 0.05027913843885, -0.0650699994014, 0.07673712439164, -0.09089547919672, 0.11111049925053,
  -0.14285712697596, 0.19999999978996, -0.33333333333225, 1,
].map(floatOf);

function polynomial(a: Arithmetic, coefficients: readonly Float[], x: Float): Float {
  return coefficients.reduce((sum, coefficient) => a.add(coefficient, a.multiply(x, sum)));
}

function evenPolynomial(a: Arithmetic, coefficients: readonly Float[], x: Float): Float {
  return polynomial(a, coefficients, a.multiply(x, x));
}

function oddPolynomial(a: Arithmetic, coefficients: readonly Float[], x: Float): Float {
  return a.multiply(x, evenPolynomial(a, coefficients, x));
}

/** (x - 1) / (x + 1), which is small around 1. */
function offsetFromOne(a: Arithmetic, x: Float): Float {
  return a.divide(a.subtract(x, ONE), a.add(x, ONE));
}

function timesPowerOfTen(a: Arithmetic, x: Float, power: number): Float {
  return a.multiply(floatOf(Number(`1e${power}`)), x);
}

/** A rational first guess at the root of the digits, then three of Newton's steps. */
export function squareRoot(a: Arithmetic, x: Float): Float {
  if (isZero(x)) return x;
  if (x.negative) return a.fail(MathError.negativeRoot, x);
  const fraction = { ...x, exponent: EXPONENT_BIAS - 1 };
  let root = a.divide(polynomial(a, ROOT_NUMERATOR, fraction), polynomial(a, ROOT_DENOMINATOR, fraction));
  for (let step = 0; step < 3; step++) root = a.multiply(HALF, a.add(root, a.divide(fraction, root)));
  return timesPowerOfTen(a, root, x.exponent - fraction.exponent);
}

/** As a power of ten, whose exponent is reduced to below one half. */
export function exponential(a: Arithmetic, x: Float): Float {
  if (isZero(x)) return ONE;
  const exponent = a.multiply(LOG10_OF_E, x);
  const whole = a.floor(exponent);
  if (floatValue(whole) > LARGEST_POWER_OF_TEN) return a.overflow(false);
  if (floatValue(whole) < -LARGEST_POWER_OF_TEN) return zeroOver(whole);

  const fraction = a.subtract(exponent, whole);
  const isUpperHalf = floatValue(fraction) >= 0.5;
  const reduced = isUpperHalf ? a.subtract(fraction, HALF) : fraction;
  const odd = oddPolynomial(a, EXP_ODD, reduced);
  const even = evenPolynomial(a, EXP_EVEN, reduced);
  const ratio = a.divide(a.add(odd, even), a.subtract(even, odd));
  return timesPowerOfTen(a, isUpperHalf ? a.multiply(ROOT_OF_TEN, ratio) : ratio, floatValue(whole));
}

/** Splits x into a power of ten and a fraction from 0.1 to 1. */
export function logarithm(a: Arithmetic, x: Float): Float {
  if (isZero(x) || x.negative) return a.fail(MathError.logarithm, x);
  const startsWithTens = x.digits >= 10 * FIRST_DIGIT;
  const power = 2 * (x.exponent - EXPONENT_BIAS) + (startsWithTens ? 2 : 1);
  const fraction = { ...x, exponent: EXPONENT_BIAS - 1, digits: startsWithTens ? x.digits : 10 * x.digits };
  const offset = offsetFromOne(a, a.multiply(ROOT_OF_TEN, fraction));
  const ofFraction = a.divide(oddPolynomial(a, LOG_ODD, offset), evenPolynomial(a, LOG_EVEN, offset));
  return a.add(ofFraction, a.multiply(LN_OF_TEN, floatOf(asMdosConverts(a, power) - 0.5)));
}

/** A fault of MDOS, kept so that programs get its results: it puts a power's last two digits in the hundreds' place too. */
function asMdosConverts(a: Arithmetic, power: number): number {
  if (Math.abs(power) < 100) return power;
  a.isWrong = true;
  return power === 100 ? 10_000 : (power % 100) * 101;
}

export function power(a: Arithmetic, base: Float, exponent: Float): Float {
  if (isZero(exponent)) return ONE;
  if (isZero(base)) return exponent.negative ? a.overflow(false) : zeroOver(exponent, 1);
  const whole = a.floor(exponent);
  if (floatValue(whole) === floatValue(exponent)) {
    const count = roundToInteger(whole);
    if (count !== undefined) return integerPower(a, base, count);
  } else if (base.negative || base.exponent === 0) {
    // MDOS looks for a first byte above 0, so it takes the very smallest numbers for negative ones too.
    return a.fail(MathError.negativeBase, whole);
  }
  // Beyond 16 bits MDOS takes every whole exponent for an even one.
  return exponential(a, a.multiply(exponent, logarithm(a, absolute(base))));
}

function integerPower(a: Arithmetic, base: Float, count: number): Float {
  let result = base;
  let square = base;
  for (let remaining = Math.abs(count) - 1; remaining > 0; remaining >>= 1) {
    if (remaining & 1) result = a.multiply(square, result);
    if (remaining > 1) square = a.multiply(square, square);
  }
  if (count > 0) return result;
  if (a.error === MathError.none) return a.divide(ONE, result);
  // The reciprocal of an overflow is an underflow, which is no error.
  a.error = MathError.none;
  return zeroOver(result, 1);
}

export function sine(a: Arithmetic, x: Float): Float {
  const signedQuadrants = a.multiply(QUADRANTS_PER_RADIAN, x);
  const quadrants = absolute(signedQuadrants);
  if (quadrants.exponent > LARGEST_QUADRANT_EXPONENT) return a.fail(MathError.angleTooLarge, quadrants);
  const whole = a.floor(quadrants);
  const quadrant = floatValue(whole) % 4;
  const fraction = a.subtract(quadrants, whole);
  const result = oddPolynomial(a, SINE, quadrant & 1 ? a.subtract(ONE, fraction) : fraction);
  const isLowerHalf = quadrant >= 2;
  return isLowerHalf === signedQuadrants.negative ? result : negate(result);
}

export function cosine(a: Arithmetic, x: Float): Float {
  return sine(a, a.add(HALF_PI, x));
}

export function tangent(a: Arithmetic, x: Float): Float {
  const opposite = sine(a, x);
  const adjacent = cosine(a, x);
  if (a.error === MathError.angleTooLarge) return adjacent;
  return isZero(adjacent) ? a.overflow(opposite.negative) : a.divide(opposite, adjacent);
}

/** The polynomial serves up to an angle of pi/8. Larger ones are measured from pi/4 or pi/2. */
export function arctangent(a: Arithmetic, x: Float): Float {
  const slope = absolute(x);
  let angle: Float;
  if (floatValue(slope) <= TAN_OF_PI_EIGHTHS.one) {
    angle = oddPolynomial(a, ARCTANGENT, slope);
  } else if (floatValue(slope) < TAN_OF_PI_EIGHTHS.three) {
    angle = a.add(QUARTER_PI, oddPolynomial(a, ARCTANGENT, offsetFromOne(a, slope)));
  } else {
    angle = a.add(HALF_PI, oddPolynomial(a, ARCTANGENT, a.divide(negate(ONE), slope)));
  }
  return x.negative ? negate(angle) : angle;
}
