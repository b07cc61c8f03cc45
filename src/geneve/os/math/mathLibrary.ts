import { decodeFloat, encodeFloat, FLOAT_SIZE, floatOf, type Float } from '../../calls/radix100';
import { signedWord } from '../../isa/words';
import type { Call } from '../call';
import { FAILED, readText, setComparison, setOutcome, writeText, type Handlers } from '../handlers';
import { Arithmetic, MathError, roundToInteger } from './arithmetic';
import { formatNumber } from './formatNumber';
import { arctangent, cosine, exponential, logarithm, power, sine, squareRoot, tangent } from './functions';
import { parseInteger, parseNumber } from './parseNumber';

const RESULT = 1;
const A = 2;
const B = 3;
/** Where MDOS maps the caller's text while it parses a number. */
const TEXT_WINDOW = 0xa000;

function readFloat(call: Call, register: number): Float {
  const address = call.register(register) & 0xfffe;
  return decodeFloat(Array.from({ length: FLOAT_SIZE }, (_, i) => call.readByte(address + i)));
}

function writeResult(call: Call, value: Float): void {
  const address = call.register(RESULT) & 0xfffe;
  encodeFloat(value).forEach((byte, i) => call.writeByte(address + i, byte));
}

function calculation(calculate: (arithmetic: Arithmetic, call: Call) => Float) {
  return (call: Call) => {
    const arithmetic = new Arithmetic();
    writeResult(call, calculate(arithmetic, call));
    setOutcome(call, arithmetic.error);
    if (arithmetic.isWrong) call.warn('as on MDOS, the logarithm of a number from 1E99 up or below 1E-100 is wrong');
  };
}

function unary(operation: (arithmetic: Arithmetic, a: Float) => Float) {
  return calculation((arithmetic, call) => operation(arithmetic, readFloat(call, A)));
}

function binary(operation: (arithmetic: Arithmetic, b: Float, a: Float) => Float) {
  return calculation((arithmetic, call) => operation(arithmetic, readFloat(call, B), readFloat(call, A)));
}

/** Word by word. After the first, a larger word makes a negative number smaller. */
function compare(call: Call): void {
  const wordsAt = (offset: number) => [B, A].map((register) => call.readWord(call.register(register) + offset));
  let [b, a] = wordsAt(0);
  const sign = signedWord(b);
  for (let offset = 2; offset < FLOAT_SIZE && a === b && sign !== 0; offset += 2) {
    [b, a] = sign < 0 ? wordsAt(offset).reverse() : wordsAt(offset);
  }
  setComparison(call, b, a);
}

/** Library 10. */
export const MATH_HANDLERS: Handlers = {
  compare,
  subtract: binary((arithmetic, b, a) => arithmetic.subtract(b, a)),
  add: binary((arithmetic, b, a) => arithmetic.add(b, a)),
  multiply: binary((arithmetic, b, a) => arithmetic.multiply(b, a)),
  divide: binary((arithmetic, b, a) => arithmetic.divide(b, a)),
  power: binary(power),
  exp: unary(exponential),
  log: unary(logarithm),
  squareRoot: unary(squareRoot),
  cos: unary(cosine),
  sin: unary(sine),
  tan: unary(tangent),
  atan: unary(arctangent),
  floor: unary((arithmetic, a) => arithmetic.floor(a)),

  toInteger(call) {
    const a = readFloat(call, A);
    const integer = roundToInteger(a);
    call.setRegister(1, integer ?? (a.negative ? 0x8000 : 0x7fff));
    setOutcome(call, integer === undefined ? MathError.integerOverflow : MathError.none);
  },

  fromInteger(call) {
    writeResult(call, floatOf(signedWord(call.register(2))));
    call.setRegister(0, MathError.none);
  },

  parseInteger(call) {
    const { value, used, overflow } = parseInteger(readText(call, call.register(2), call.register(3)));
    call.setRegister(1, value);
    call.setRegister(2, used);
    setOutcome(call, overflow ? MathError.overflow : MathError.none);
  },

  parseNumber: calculation((arithmetic, call) => {
    const [address, length] = [call.register(2), call.register(3)];
    const { value, used } = parseNumber(arithmetic, readText(call, address, length + 1), length);
    // MDOS takes the caller's address from its own pointer, which lies in its own window.
    if (used !== undefined) call.setRegister(2, used + TEXT_WINDOW - (address & 0xe000));
    return value;
  }),

  formatNumber(call) {
    const field = {
      options: call.register(3),
      before: signedWord(call.register(4)),
      after: signedWord(call.register(5)),
    };
    const text = formatNumber(readFloat(call, A), field);
    writeText(call, call.register(RESULT), text ?? '');
    call.setRegister(2, text?.length ?? 0);
    setOutcome(call, text === undefined ? FAILED : MathError.none);
  },
};
