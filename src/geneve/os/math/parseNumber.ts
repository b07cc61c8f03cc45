import { EXPONENT_BIAS, floatOf, type Float } from '../../calls/radix100';
import type { Arithmetic } from './arithmetic';

interface ParsedInteger {
  /** Signed. After an overflow, one of the two limits. */
  value: number;
  /** How many characters were taken. */
  used: number;
  overflow: boolean;
}

/** An optional sign and digits, up to the first other character. */
export function parseInteger(text: string): ParsedInteger {
  const negative = text.startsWith('-');
  let used = negative || text.startsWith('+') ? 1 : 0;
  let magnitude = 0;
  for (; /\d/.test(text.charAt(used)); used++) {
    // MDOS loses the sign when the product overflows, and misses a carry out of the sum.
    if (magnitude * 10 > 0xffff) return { value: 0x7fff, used, overflow: true };
    magnitude = (magnitude * 10 + Number(text[used])) & 0xffff;
    if (magnitude > (negative ? 0x8000 : 0x7fff)) return { value: negative ? -0x8000 : 0x7fff, used, overflow: true };
  }
  return { value: negative ? -magnitude : magnitude, used, overflow: false };
}

/**
 * A number in the first `length` characters of `text`, which must hold one more: MDOS reads an exponent that far.
 * `used` is left out where MDOS does not report it, for zero and for an exponent beyond 16 bits.
 */
export function parseNumber(a: Arithmetic, text: string, length: number): { value: Float; used?: number } {
  const [mantissa = '', sign = '', whole = '', fraction = ''] =
    /^([+-]?)(\d*)(?:\.(\d*))?/.exec(text.slice(0, length)) ?? [];
  const digits = BigInt(whole + fraction);
  if (digits === 0n) return { value: floatOf(0) };

  const negative = sign === '-';
  let used = mantissa.length;
  let power = -fraction.length;
  if (used < length && text[used] === 'E') {
    const exponent = parseInteger(text.slice(used + 1));
    if (exponent.overflow) return { value: exponent.value < 0 ? floatOf(0) : a.overflow(negative) };
    used += 1 + exponent.used;
    power += exponent.value;
  }
  return { value: a.round(negative, power & 1 ? digits * 10n : digits, (power >> 1) + EXPONENT_BIAS), used };
}
