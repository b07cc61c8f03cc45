import { signedWord } from '../../isa/words';
import type { Operator } from '../dialects';

function power(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  const root = power(base, exponent >> 1);
  return Math.imul(Math.imul(root, root), exponent & 1 ? base : 1);
}

/** Each takes two words, and the caller cuts the result to one. */
export const OPERATORS: Record<Operator, (left: number, right: number) => number> = {
  add: (left, right) => left + right,
  subtract: (left, right) => left - right,
  multiply: Math.imul,
  divide: (left, right) => Math.trunc(signedWord(left) / signedWord(right)),
  divideUnsigned: (left, right) => Math.trunc(left / right),
  // xas99 gives a remainder the sign of the divisor.
  remainder: (left, right) => (Math.abs(signedWord(left)) % Math.abs(signedWord(right))) * Math.sign(signedWord(right)),
  remainderUnsigned: (left, right) => left % right,
  and: (left, right) => left & right,
  or: (left, right) => left | right,
  xor: (left, right) => left ^ right,
  shiftLeft: (left, right) => (right > 15 ? 0 : left << right),
  shiftRight: (left, right) => (right > 15 ? 0 : left >> right),
  power,
};

export const isDivision = (operator: Operator) => operator.startsWith('divide') || operator.startsWith('remainder');
