const EXPONENT_BIAS = 0x40;
const DIGITS = 7;

/** A decimal number as TI's eight bytes, with further digits cut off. Undefined if it is none, or out of range. */
export function radix100(text: string): number[] | undefined {
  const match = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:E([-+]?\d+))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', power = '0'] = match;
  const significant = (whole + fraction).replace(/^0+/, '');
  if (significant === '') return new Array<number>(1 + DIGITS).fill(0);

  const beforePoint = significant.length - fraction.length + Number(power);
  const exponent = Math.floor((beforePoint - 1) / 2) + EXPONENT_BIAS;
  if (exponent < 0 || exponent > 0x7f) return undefined;
  const digits = ((beforePoint & 1 ? '0' : '') + significant).padEnd(2 * DIGITS, '0');
  const [first, ...rest] = Array.from({ length: DIGITS }, (_, i) => Number(digits.slice(2 * i, 2 * i + 2)));
  const word = ((exponent << 8) | first) * (sign === '-' ? -1 : 1);
  return [(word >> 8) & 0xff, word & 0xff, ...rest];
}
