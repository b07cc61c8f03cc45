/** TI's floating-point format: an exponent of 100 plus >40, then seven base-100 digits. */
export interface Float {
  readonly negative: boolean;
  /** 0 to >7F. With >40, the first digit counts units. */
  readonly exponent: number;
  /** The seven digits as one integer, below 10^14. */
  readonly digits: number;
}

export const FLOAT_SIZE = 8;
export const EXPONENT_BIAS = 0x40;
/** The weight of the first digit in `digits`. */
export const FIRST_DIGIT = 1e12;

/** Only the first word says so. The other digits may hold anything. */
export function isZero({ exponent, digits }: Float): boolean {
  return exponent === 0 && digits < FIRST_DIGIT;
}

/** A negative number has its first word negated. A byte over 99 is no digit, and reads as 99. */
export function decodeFloat(bytes: readonly number[]): Float {
  const negative = bytes[0] >= 0x80;
  const word = (bytes[0] << 8) | bytes[1];
  const head = negative ? -word & 0x7fff : word;
  const digits = [head & 0xff, ...bytes.slice(2)].reduce((sum, digit) => sum * 100 + Math.min(digit, 99), 0);
  return { negative, exponent: head >> 8, digits };
}

export function encodeFloat({ negative, exponent, digits }: Float): number[] {
  const [first, ...rest] = Array.from({ length: 7 }, (_, i) => Math.floor(digits / 100 ** (6 - i)) % 100);
  const word = (exponent << 8) | first;
  const head = negative ? -word & 0xffff : word;
  return [head >> 8, head & 0xff, ...rest];
}

/** A double tells any two numbers of 14 decimal digits apart, so this loses nothing. */
export function floatValue(float: Float): number {
  if (isZero(float)) return 0;
  return Number(`${float.negative ? '-' : ''}${float.digits}e${2 * (float.exponent - EXPONENT_BIAS) - 12}`);
}

/** For a value that the format holds exactly. */
export function floatOf(value: number): Float {
  if (value === 0) return { negative: false, exponent: 0, digits: 0 };
  const power = Number(value.toExponential().split('e')[1]);
  const [mantissa] = Math.abs(value)
    .toExponential(12 + (power & 1))
    .split('e');
  return { negative: value < 0, exponent: (power >> 1) + EXPONENT_BIAS, digits: Number(mantissa.replace('.', '')) };
}
