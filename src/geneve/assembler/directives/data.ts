import { hex } from '../../hex';
import { DIALECT_NAMES } from '../dialects';
import { evaluate } from '../expressions/expression';
import { notClosed, readQuoted } from '../expressions/literals';
import { emitPool, layPool } from '../instructions/constantPools';
import type { Context, Operation } from '../passes/context';
import { Fault } from '../passes/reports';
import type { Span } from '../source/fields';
import { skipBlanks } from '../source/scanning';
import { operationPlace, placeOf, type Statement } from '../source/statement';
import { UNKNOWN, type Value } from '../value';
import { radix100 } from './radix100';

const LIST = { least: 1, most: Infinity };
const XAS99_VERSION = '3.6.5';

/** A directive whose bytes, given as a string, depend on no symbol. */
function literal(bytesOf: (context: Context, statement: Statement) => string) {
  return {
    lay(context: Context, statement: Statement) {
      const bytes = bytesOf(context, statement);
      context.literals.set(statement, bytes);
      return bytes.length;
    },
    emit: emitLiteral,
  };
}

function emitLiteral(context: Context, statement: Statement): void {
  const bytes = context.literals.get(statement) ?? '';
  for (let at = 0; at < bytes.length; at++) context.code.emitByte(bytes.charCodeAt(at));
}

function valueOf(context: Context, statement: Statement, operand: Span): Value {
  const { mark } = context.reports;
  try {
    return evaluate(context, statement, operand, 'later');
  } catch (fault) {
    return context.reports.recover(fault, mark) ?? UNKNOWN;
  }
}

function emitByte(context: Context, statement: Statement, operand: Span): void {
  const { value, relocatable, external } = valueOf(context, statement, operand);
  const place = placeOf(statement, operand);
  if (relocatable || external) context.reports.error(place, 'a byte cannot hold an address that the linker decides');
  else if (value > 0xff && value < 0xff00) {
    context.reports.warn(place, `${hex(value)} does not fit a byte and is cut to ${hex(value & 0xff, 2)}`);
  }
  context.code.emitByte(value);
}

/** `'text'`, `>hex`, or either after a minus, which negates the last byte. */
function stringBytes({ dialect, reports }: Context, statement: Statement, operand: Span): string {
  const place = placeOf(statement, operand);
  const negated = statement.text[operand.start] === '-';
  const start = negated ? skipBlanks(statement.text, operand.start + 1) : operand.start;
  const text = statement.text.slice(start, operand.end);
  let bytes: string;
  if (/^>[\dA-F]+$/i.test(text)) {
    if (dialect.name !== 'xas99') reports.tolerate(place, `${dialect.title} has no hexadecimal text`);
    bytes = text.slice(1).replace(/..?/g, (digits) => String.fromCharCode(parseInt(digits.padEnd(2, '0'), 16)));
  } else {
    const quoted = /^['"]/.test(text) ? readQuoted(statement, start) : undefined;
    if (quoted?.end !== operand.end) {
      throw new Fault(place, `text in quotes is wanted here${/^\d/.test(text) ? '; numbers go after BYTE' : ''}`);
    }
    if (quoted.content === '') reports.dispute(place);
    bytes = quoted.content || '\0';
  }
  return negated ? bytes.slice(0, -1) + String.fromCharCode(-bytes.charCodeAt(bytes.length - 1) & 0xff) : bytes;
}

function textBytes(context: Context, statement: Statement): string {
  const { operands } = statement.fields;
  if (operands.length > 1 && context.dialect.name === 'ea') {
    context.reports.tolerate(placeOf(statement, operands[1]), 'in Editor/Assembler, TEXT has one operand');
  }
  return operands.reduce((bytes, operand) => bytes + stringBytes(context, statement, operand), '');
}

/** GenASM takes the first character for the quote, whatever it is, and the end of the line closes the text too. */
function delimitedBytes({ reports }: Context, statement: Statement): string {
  const [operand] = statement.fields.operands;
  const place = placeOf(statement, operand);
  const { content: bytes, closed } = readQuoted(statement, operand.start, true);
  if (!closed) reports.forgive(place, notClosed(place, 'this text is not closed, so it takes the rest of the line'));
  if (statement.text[operand.end] === ',') {
    reports.forgive(
      { statement, start: operand.end, end: statement.text.length },
      'GenASM ignores this: TEXT has one operand',
    );
  }
  if (bytes.length === 0) reports.dispute(place);
  return bytes;
}

const TEXT = { name: 'TEXT', syntax: "'text'", summary: 'Characters, a byte each', gives: 'text' } as const;

export const DATA_DIRECTIVES: readonly Operation[] = [
  {
    name: 'DATA',
    syntax: 'value,…',
    summary: 'Words, at an even address',
    dialects: DIALECT_NAMES,
    ...LIST,
    gives: 'word',
    aligned: true,
    lay: (_, statement) => 2 * statement.fields.operands.length,
    emit(context, statement) {
      for (const operand of statement.fields.operands) context.code.emitWord(valueOf(context, statement, operand));
    },
  },
  {
    name: 'BYTE',
    syntax: 'value,…',
    summary: 'Bytes',
    dialects: DIALECT_NAMES,
    ...LIST,
    gives: 'byte',
    lay: (_, statement) => statement.fields.operands.length,
    emit(context, statement) {
      for (const operand of statement.fields.operands) emitByte(context, statement, operand);
    },
  },
  { ...TEXT, dialects: ['ea', 'xas99'], ...LIST, ...literal(textBytes) },
  { ...TEXT, dialects: ['genasm'], least: 1, most: 1, form: 'delimited', ...literal(delimitedBytes) },
  {
    name: 'STRI',
    syntax: "'text',…",
    summary: 'Characters, after a byte that gives their number',
    dialects: ['xas99'],
    ...LIST,
    gives: 'text',
    ...literal((context, statement) => {
      const bytes = textBytes(context, statement);
      if (bytes.length > 0xff) {
        throw new Fault(operationPlace(statement), 'a length byte counts at most 255 characters');
      }
      return String.fromCharCode(bytes.length) + bytes;
    }),
  },
  {
    name: '.VERS',
    syntax: '',
    summary: `The text ${XAS99_VERSION}: the version of xas99 that this dialect follows`,
    dialects: ['xas99'],
    least: 0,
    most: 0,
    gives: 'text',
    ...literal(() => XAS99_VERSION),
  },
  {
    name: 'FLOA',
    syntax: 'number,…',
    summary: "Numbers in TI's radix-100 floating point, eight bytes each",
    dialects: ['xas99'],
    ...LIST,
    gives: 'byte',
    ...literal((_, statement) =>
      statement.fields.operands
        .map((operand) => {
          const bytes = radix100(statement.textOf(operand));
          if (!bytes) {
            throw new Fault(placeOf(statement, operand), 'a decimal number from 1E-128 to below 1E128 is wanted');
          }
          return String.fromCharCode(...bytes);
        })
        .join(''),
    ),
  },
  {
    name: 'AUTO',
    syntax: '',
    summary: 'The place for the constants that b# and w# operands use',
    dialects: ['xas99'],
    least: 0,
    most: 0,
    gives: 'byte',
    lay: layPool,
    emit: emitPool,
  },
];
