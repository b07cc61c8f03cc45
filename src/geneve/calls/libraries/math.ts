import { ARITHMETIC_GREATER } from '../../isa/status';
import type { CallDefinition, CallerView, LibraryDefinition, Parameter } from '../call';
import { decimal, described, equalBit, oneOf, peekBytes, peekText, signed, text, word } from '../parameters';
import { decodeFloat, FLOAT_SIZE, floatValue } from '../radix100';

function floatAt(caller: CallerView, address: number): number {
  return floatValue(decodeFloat(peekBytes(caller, address & 0xfffe, FLOAT_SIZE)));
}

function operand(name: string, n: number): Parameter {
  return described(name, `at R${n}`, 'A number', (caller) => floatAt(caller, caller.register(n)));
}

const a = operand('a', 2);
const b = operand('b', 3);
const target = word('target', 1, 'Where the result goes');
const result = described('result', 'at R1', 'A number', (caller, before) => floatAt(caller, before.register(1)));
const errorCode = word(
  'error',
  0,
  '0, or the error',
  oneOf({
    1: 'overflow',
    2: 'division by zero',
    3: 'integer overflow',
    4: 'root of a negative number',
    5: 'negative base with a fractional power',
    6: 'logarithm of zero or less',
    7: 'angle too large',
    0xffff: 'field too wide',
  }),
);
const outcome = [errorCode, equalBit('ok', 'Set if there is no error')];
const textInputs = [
  text('text', 'at R2', 'The characters', (caller) => peekText(caller, caller.register(2), caller.register(3))),
  word('length', 3, 'How many there are', decimal),
];

function calculation(opcode: number, name: string, summary: string, operands: Parameter[], notes?: string) {
  return { opcode, name, summary, inputs: [target, ...operands], outputs: [result, ...outcome], notes };
}

const calls: CallDefinition[] = [
  {
    opcode: 0,
    name: 'compare',
    summary: 'Compares b with a.',
    inputs: [a, b],
    outputs: [
      equalBit('equal', 'Set if b = a'),
      described('greater', 'A>', 'Set if b > a', (caller) => (caller.status & ARITHMETIC_GREATER) !== 0),
    ],
    notes: 'Follow it with JEQ, JGT or JLT. JH and JL are wrong for numbers of unlike signs.',
  },
  calculation(1, 'subtract', 'Gives b - a.', [a, b]),
  calculation(2, 'add', 'Gives b + a.', [a, b]),
  calculation(3, 'multiply', 'Gives b × a.', [a, b]),
  calculation(4, 'divide', 'Gives b / a.', [a, b], 'Error 2 if a is zero; the result is then the largest number.'),
  calculation(5, 'power', 'Gives b to the power of a.', [a, b], 'Error 5 if b is negative and a is not whole.'),
  calculation(6, 'exp', 'Gives e to the power of a.', [a]),
  calculation(
    7,
    'log',
    'Gives the natural logarithm of a.',
    [a],
    'Error 6 unless a is above zero. The result is wrong from 1E99 up and below 1E-100, and so are powers that need it.',
  ),
  calculation(8, 'squareRoot', 'Gives the square root of a.', [a], 'Error 4 if a is negative.'),
  calculation(9, 'cos', 'Gives the cosine of a radians.', [a], 'Error 7 from about 1.57E10.'),
  calculation(10, 'sin', 'Gives the sine of a radians.', [a], 'Error 7 from about 1.57E10.'),
  calculation(11, 'tan', 'Gives the tangent of a radians.', [a], 'Error 7 from about 1.57E10.'),
  calculation(12, 'atan', 'Gives the arctangent of a, in radians.', [a]),
  calculation(13, 'floor', 'Gives the greatest whole number that is not above a.', [a]),
  {
    opcode: 14,
    name: 'toInteger',
    summary: 'Rounds a to a 16-bit integer.',
    inputs: [a],
    outputs: [word('integer', 1, 'Signed', signed), ...outcome],
    notes: 'Halves go up: 2.5 gives 3, and -2.5 gives -2. Error 3 comes with 32767 or -32768.',
  },
  {
    opcode: 15,
    name: 'fromInteger',
    summary: 'Turns a 16-bit integer into a number.',
    inputs: [target, word('integer', 2, 'Signed', signed)],
    outputs: [result],
    notes: 'R0 returns 0.',
  },
  {
    opcode: 16,
    name: 'parseInteger',
    summary: 'Reads a 16-bit integer from text.',
    inputs: textInputs,
    outputs: [word('integer', 1, 'Signed', signed), word('used', 2, 'Characters taken', decimal), ...outcome],
    notes: 'It takes a sign and digits, and skips no blanks. Too large a value is error 1.',
  },
  {
    opcode: 17,
    name: 'parseNumber',
    summary: 'Reads a number from text.',
    inputs: [target, ...textInputs],
    outputs: [result, word('used', 2, 'Characters taken, if the text lies in >A000 to >BFFF'), ...outcome],
    notes:
      'It stops at the first character that does not fit, skips no blanks, and knows only a capital `E`. ' +
      'An exponent is read one byte past the length. For text elsewhere, R2 is too high by the distance from its ' +
      'page to >A000. For zero, R2 stays as it was.',
  },
  {
    opcode: 18,
    name: 'formatNumber',
    summary: 'Writes a as text.',
    inputs: [
      target,
      a,
      word(
        'options',
        3,
        '0 for free format, or a sum of 1 fixed, 2 sign place, 4 show `+`, 8 E form, 16 long exponent',
      ),
      word('before', 4, 'Places before the point, with the sign', decimal),
      word('after', 5, 'Places after the point, with the point', decimal),
    ],
    outputs: [
      text('text', 'at R1', 'Without a length byte', (caller) =>
        peekText(caller, caller.register(1), caller.register(2)),
      ),
      word('length', 2, 'Characters written', decimal),
      ...outcome,
    ],
    notes:
      'Free format is that of TI BASIC: a blank or `-`, then up to ten digits, or six in E form. A number that does ' +
      'not fit its field gives asterisks. More than 14 places give R0 = >FFFF.',
  },
];

export const MATH_LIBRARY: LibraryDefinition = {
  number: 10,
  name: 'math',
  summary:
    'Floating point. A number is 8 bytes at an even address: an exponent of 100 plus >40, then seven base-100 digits. ' +
    'A negative one has its first word negated, and a first word of 0 means zero. An overflow is error 1 and gives ' +
    'the largest number; an underflow gives zero.',
  calls,
};
