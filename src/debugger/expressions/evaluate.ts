import { NotYetError, type Environment, type Scalar, type Value } from '../values';
import { stringLiteral } from './parse';
import { dottedName, operandsOf, type BinaryOperator, type Expression } from './syntax';

type Arithmetic = Exclude<BinaryOperator, '||' | '&&' | '==' | '!='>;

// JavaScript's own bit operations keep 32 bits, which `cycles` outgrows in twelve minutes.
const ARITHMETIC: Record<Arithmetic, (a: number, b: number) => number | boolean> = {
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '|': (a, b) => Number(BigInt(a) | BigInt(b)),
  '^': (a, b) => Number(BigInt(a) ^ BigInt(b)),
  '&': (a, b) => Number(BigInt(a) & BigInt(b)),
  '<<': (a, b) => Math.floor(a * 2 ** b),
  '>>': (a, b) => Math.floor(a / 2 ** b),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / divisor(b)),
  '%': (a, b) => a % divisor(b),
};

/** Changes nothing in the machine. Throws an Error for the user. */
export function evaluate(expression: Expression, environment: Environment): Value {
  const number = (operand: Expression) => numberOf(evaluate(operand, environment));
  switch (expression.kind) {
    case 'literal':
      return typeof expression.value === 'number'
        ? environment.number(exact(expression.value))
        : { scalar: expression.value, text: stringLiteral(expression.value) };
    case 'name':
      return environment.lookUp(expression.name) ?? unknownName(expression.name);
    case 'word':
      // The CPU adds an index within 16 bits, so one of >FFFE stands for -2.
      return environment.word(
        expression.index
          ? (number(expression.address) + number(expression.index)) & 0xffff
          : number(expression.address),
      );
    case 'call':
      return environment.call(expression.name, expression.parameters.map(number));
    case 'member':
      return dottedSymbol(expression, environment) ?? member(evaluate(expression.object, environment), expression.name);
    case 'unary':
      if (expression.operator === '!') return truth(!holds(expression.operand, environment));
      return environment.number(
        expression.operator === '-' ? -number(expression.operand) : -1 - number(expression.operand),
      );
    case 'binary':
      return binary(expression, environment);
  }
}

export function holds(condition: Expression, environment: Environment): boolean {
  return Boolean(scalarOf(evaluate(condition, environment)));
}

/** Throws for a misspelt name, function or field, so that a breakpoint can say so before it is met. */
export function checkNames(expression: Expression, environment: Environment): void {
  if (expression.kind === 'member' && dottedSymbol(expression, environment)) return;
  if (expression.kind === 'name' && !isKnown(expression.name, environment)) unknownName(expression.name);
  if (expression.kind === 'call') {
    const functions = environment.names().filter(({ kind }) => kind === 'function');
    if (!functions.some(({ name }) => sameName(name, expression.name))) {
      throw new Error(`"${expression.name}" is no function.`);
    }
  }
  if (expression.kind === 'member' && 'name' in expression.object) {
    const fields = environment.fields(expression.object.name);
    if (fields && !fields.some((field) => sameName(field, expression.name))) unknownField(expression.name, fields);
  }
  for (const operand of operandsOf(expression)) checkNames(operand, environment);
}

export function scalarOf(value: Value): Scalar {
  if (value.scalar === undefined) throw new Error(`${value.text} is several values, where one is needed.`);
  return value.scalar;
}

export function numberOf(value: Value): number {
  const scalar = scalarOf(value);
  if (typeof scalar === 'string') throw new Error(`${value.text} is a string where a number is needed.`);
  return scalar;
}

function binary({ operator, left, right }: Expression & { kind: 'binary' }, environment: Environment): Value {
  if (operator === '||') return truth(holds(left, environment) || holds(right, environment));
  if (operator === '&&') return truth(holds(left, environment) && holds(right, environment));
  const a = evaluate(left, environment);
  const b = evaluate(right, environment);
  if (operator === '==' || operator === '!=') return truth(equal(a, b) === (operator === '=='));
  const result = ARITHMETIC[operator](numberOf(a), numberOf(b));
  return typeof result === 'boolean' ? truth(result) : environment.number(exact(result));
}

function equal(a: Value, b: Value): boolean {
  if (typeof a.scalar === 'string' && typeof b.scalar === 'string') return a.scalar === b.scalar;
  // Words are read unsigned, yet `R1 == -1` should find >FFFF.
  const asWord = (n: number) => (n < 0 && n >= -0x8000 ? n & 0xffff : n);
  return asWord(numberOf(a)) === asWord(numberOf(b));
}

function dottedSymbol(expression: Expression, environment: Environment): Value | undefined {
  const name = dottedName(expression);
  return name === undefined ? undefined : environment.lookUp(name);
}

function member(object: Value, name: string): Value {
  const members = object.members?.();
  if (!members) throw new Error(`${object.text} has no fields.`);
  const keys = members.map((variable) => variable.key ?? variable.name);
  return members[keys.findIndex((key) => sameName(key, name))]?.value ?? unknownField(name, keys);
}

function isKnown(name: string, environment: Environment): boolean {
  try {
    return environment.lookUp(name) !== undefined;
  } catch (error) {
    if (error instanceof NotYetError) return true;
    throw error;
  }
}

function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function truth(condition: boolean): Value {
  return condition ? { scalar: 1, text: '1 (true)', isTruth: true } : { scalar: 0, text: '0 (false)', isTruth: true };
}

function exact(value: number): number {
  if (!Number.isSafeInteger(value)) throw new Error('The number is too large to be exact.');
  return value;
}

function divisor(value: number): number {
  if (value === 0) throw new Error('Division by zero.');
  return value;
}

function unknownName(name: string): never {
  throw new Error(`"${name}" is no symbol or register.`);
}

function unknownField(name: string, fields: readonly string[]): never {
  throw new Error(`There is no field "${name}". The fields are ${fields.join(', ')}.`);
}
