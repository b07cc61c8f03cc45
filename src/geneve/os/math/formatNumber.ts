import { EXPONENT_BIAS, isZero, type Float } from '../../calls/radix100';
import { LARGEST_EXPONENT } from './arithmetic';

const SIGN_PLACE = 0x02;
const SHOW_PLUS = 0x04;
const E_FORM = 0x08;
const LONG_EXPONENT = 0x10;
const WIDEST_FIELD = 14;
/** Digits of a number in free format: in full, and in E form. */
const FREE_DIGITS = 10;
const FREE_E_DIGITS = 6;

/** d.ddd times ten to the `power`, without trailing zeros. Zero has no digits. */
interface Decimal {
  digits: string;
  power: number;
}

export interface Field {
  options: number;
  /** Places before the point, with the sign's. */
  before: number;
  /** Places after the point, with the point's own. */
  after: number;
}

function toDecimal(x: Float): Decimal {
  if (isZero(x)) return { digits: '', power: -Infinity };
  const digits = String(x.digits);
  return { digits: digits.replace(/0+$/, ''), power: 2 * (x.exponent - EXPONENT_BIAS) + digits.length - 13 };
}

/** To `count` significant digits, halves away from zero. */
function round({ digits, power }: Decimal, count: number): Decimal {
  if (count >= digits.length) return { digits, power };
  if (count < 0) return { digits: '', power };
  const kept = digits.slice(0, count);
  const raised = String(Number(kept) + 1);
  const raisedPower = power + raised.length - count;
  const fits = raisedPower < 2 * (LARGEST_EXPONENT + 1 - EXPONENT_BIAS);
  if (digits[count] < '5' || !fits) return { digits: kept.replace(/0+$/, ''), power };
  return { digits: raised.replace(/0+$/, ''), power: raisedPower };
}

/** The digits on each side of the point, with no zero that could be left out. */
function split({ digits, power }: Decimal): [whole: string, fraction: string] {
  if (digits === '') return ['', ''];
  if (power < 0) return ['', '0'.repeat(-power - 1) + digits];
  return [digits.slice(0, power + 1).padEnd(power + 1, '0'), digits.slice(power + 1)];
}

function exponentText(power: number, width: number): string {
  const digits = String(Math.abs(power)).padStart(width, '0');
  return `E${power < 0 ? '-' : '+'}${digits.length > width ? '**' : digits}`;
}

/** As TI BASIC prints a number. One that only becomes whole by rounding keeps its point. */
function freeFormat(exact: Decimal): string {
  if (exact.digits === '') return '0';
  const [whole, fraction] = split(exact);
  if (fraction === '' && whole.length <= FREE_DIGITS) return whole;

  const isFar = exact.power >= FREE_DIGITS || exact.power < -4;
  const rounded = round(exact, isFar ? FREE_E_DIGITS : Math.min(FREE_DIGITS, FREE_DIGITS + 1 + exact.power));
  const parts = split(rounded);
  if (parts.every((part) => part.length <= FREE_DIGITS)) return parts.join('.');
  return split({ ...rounded, power: 0 }).join('.') + exponentText(rounded.power, 2);
}

/** Undefined if the number does not fit. */
function fixedFormat(exact: Decimal, sign: string, { options, before, after }: Field): string | undefined {
  const hasSignPlace = sign === '-' || (options & (SIGN_PLACE | E_FORM)) !== 0;
  const wholePlaces = hasSignPlace ? Math.max(before - 1, 0) : before;
  const fractionPlaces = Math.max(after - 1, 0);
  if (wholePlaces < 0 || wholePlaces + fractionPlaces === 0) return undefined;

  let rounded: Decimal;
  let exponent = '';
  if (options & E_FORM) {
    const { digits, power } = round(exact, wholePlaces + fractionPlaces);
    rounded = { digits, power: wholePlaces - 1 };
    exponent = exponentText(digits === '' ? 0 : power - rounded.power, options & LONG_EXPONENT ? 3 : 2);
  } else {
    if (exact.power >= wholePlaces) return undefined;
    rounded = round(exact, exact.power + 1 + fractionPlaces);
  }

  const [digits, fraction] = split(rounded);
  const whole = digits === '' && after === 0 ? '0' : digits;
  if (whole.length + (options & SIGN_PLACE ? 1 : sign.length) > before) return undefined;
  return (sign + whole).padStart(before) + (after === 0 ? '' : `.${fraction.padEnd(fractionPlaces, '0')}`) + exponent;
}

/** Options of 0 mean free format. Undefined if the field is wider than a number has digits. */
export function formatNumber(x: Float, field: Field): string | undefined {
  const { options, before, after } = field;
  if (options === 0) return (x.negative ? '-' : ' ') + freeFormat(toDecimal(x));
  if (before + after > WIDEST_FIELD) return undefined;
  const sign = x.negative ? '-' : options & SHOW_PLUS ? '+' : '';
  const exponentWidth = options & E_FORM ? (options & LONG_EXPONENT ? 5 : 4) : 0;
  return fixedFormat(toDecimal(x), sign, field) ?? '*'.repeat(Math.max(before + after + exponentWidth, 1));
}
