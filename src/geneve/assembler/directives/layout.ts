// The directives that move the location counter.
import { signedWord } from '../../isa/words';
import { DIALECT_NAMES } from '../dialects';
import { evaluate } from '../expressions/expression';
import { LIMITS } from '../limits';
import type { Context, Operation } from '../passes/context';
import { Fault } from '../passes/reports';
import { operationPlace, placeOf, type Statement } from '../source/statement';
import type { Value } from '../value';

const ONE = { least: 1, most: 1 };
const OPTIONAL = { least: 0, most: 1 };
const LAST_BANK = 410;

/** The value of an operand that the first pass needs. */
export function valueNow(context: Context, statement: Statement, index = 0): Value {
  const value = evaluate(context, statement, statement.fields.operands[index], 'now');
  statement.value = value.value;
  return value;
}

function optionalAddress(context: Context, statement: Statement, index = 0): number | undefined {
  return statement.fields.operands.length > index ? valueNow(context, statement, index).value : undefined;
}

function reservedSize(context: Context, statement: Statement): number {
  const { value, relocatable } = valueNow(context, statement);
  if (relocatable) throw new Fault(placeOf(statement, statement.fields.operands[0]), 'a size cannot be an address');
  const { counter, dialect, reports } = context;
  if (dialect.name !== 'genasm' || counter.loadAddress + value <= 0x10000 || signedWord(value) >= 0) return value;
  reports.forgive(operationPlace(statement), `the size is ${signedWord(value)}, so the address goes back`);
  counter.loadAddress += signedWord(value);
  return 0;
}

const RESERVE = { syntax: 'size', dialects: DIALECT_NAMES, ...ONE, gives: 'reserved', lay: reservedSize } as const;

export const LAYOUT_DIRECTIVES: readonly Operation[] = [
  { name: 'BSS', summary: 'Reserves bytes; the label is their start', ...RESERVE },
  { name: 'BES', summary: 'Reserves bytes; the label is the address after them', ...RESERVE, label: 'after' },
  {
    name: 'EVEN',
    syntax: '',
    summary: 'Goes on at an even address',
    dialects: DIALECT_NAMES,
    least: 0,
    most: 0,
    aligned: true,
  },
  {
    name: 'AORG',
    syntax: 'address',
    summary: 'Goes on at an absolute address',
    dialects: DIALECT_NAMES,
    ...OPTIONAL,
    label: 'after',
    lay: (context, statement) => void context.counter.origin(optionalAddress(context, statement), false),
  },
  {
    name: 'RORG',
    syntax: '[offset]',
    summary: 'Goes on with relocatable code, which the linker places',
    dialects: DIALECT_NAMES,
    ...OPTIONAL,
    label: 'after',
    lay: (context, statement) => void context.counter.origin(optionalAddress(context, statement), true),
  },
  {
    name: 'DORG',
    syntax: 'address',
    summary: 'Gives addresses to the labels that follow, but loads nothing',
    dialects: DIALECT_NAMES,
    ...ONE,
    label: 'after',
    lay(context, statement) {
      const { value, relocatable } = valueNow(context, statement);
      if (relocatable) context.reports.dispute(placeOf(statement, statement.fields.operands[0]));
      context.counter.origin(value, relocatable && context.dialect.name !== 'genasm', true);
      return undefined;
    },
  },
  {
    name: 'XORG',
    syntax: 'address',
    summary: 'What follows is loaded here, but made to run at the address',
    dialects: ['xas99'],
    ...ONE,
    label: 'loaded',
    lay: (context, statement) => void context.counter.runAt(valueNow(context, statement).value),
  },
  {
    name: 'BANK',
    syntax: 'number|ALL[,address]',
    summary: 'What follows goes into this bank of a banked binary',
    dialects: ['xas99'],
    least: 1,
    most: 2,
    label: 'after',
    lay(context, statement) {
      const place = placeOf(statement, statement.fields.operands[0]);
      const text = statement.textOf(place).toUpperCase();
      if (text !== 'ALL' && !(/^\d+$/.test(text) && Number(text) <= LAST_BANK)) {
        throw new Fault(place, `a bank is ALL or a number up to ${LAST_BANK}`);
      }
      context.counter.switchBank(text === 'ALL' ? 'all' : Number(text), optionalAddress(context, statement, 1));
      return undefined;
    },
  },
  {
    name: 'SAVE',
    syntax: '[start],[end]',
    summary: 'Writes only this range to a binary or an image',
    dialects: ['xas99'],
    least: 2,
    most: 2,
    emit(context, statement) {
      if (context.saves.length >= LIMITS.saves) {
        throw new Fault(operationPlace(statement), `this is more than the limit of ${LIMITS.saves} SAVEs`);
      }
      const [start, end] = statement.fields.operands.map((operand) =>
        operand.end > operand.start ? evaluate(context, statement, operand, 'later') : undefined,
      );
      context.saves.push({ start, end });
    },
  },
];
