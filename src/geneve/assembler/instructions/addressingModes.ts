// `R1`, `*R1`, `*R1+`, `@A` and `@A(R1)`. Each reader gives the operand's field, and emits its address if it has one.
import { hex } from '../../hex';
import { MODE_BITS } from '../../isa/encode';
import { evaluate, ExpressionReader } from '../expressions/expression';
import { namedValue } from '../expressions/namedTerms';
import type { Context } from '../passes/context';
import { Fault } from '../passes/reports';
import type { Span } from '../source/fields';
import { isPlainName } from '../source/names';
import { isBlank, skipBlanks } from '../source/scanning';
import { placeOf, type Place, type Statement } from '../source/statement';
import { type Value } from '../value';
import { addressOfConstant, isConstantOperand } from './constantPools';

const BRANCHES = new Set<string | undefined>(['B', 'BL', 'BLWP']);

const isRegister = ({ value, relocatable, external }: Value) => value <= 15 && !relocatable && !external;

function notRegister(place: Place, mayBeAddress: boolean): Fault {
  const message = `${place.statement.textOf(place)} is not a register from 0 to 15`;
  if (!mayBeAddress) return new Fault(place, message);
  const edits = [{ title: 'Add @', text: '@', start: place.start, end: place.start }];
  return new Fault(place, { message: `${message}; an address needs @ before it`, edits });
}

export function readRegister(context: Context, place: Place, mayBeAddress = false): number {
  const register = context.symbols.register(place.statement, place);
  if (register !== undefined) return register;
  const text = place.statement.textOf(place);
  if (/^[@*]/.test(text) || (/^R\d+$/i.test(text) && !context.symbols.get(text).first)) {
    throw notRegister(place, false);
  }
  const value = evaluate(context, place.statement, place, 'later');
  if (!isRegister(value)) throw notRegister(place, mayBeAddress);
  return value.value;
}

function trimmed(statement: Statement, span: Span): Place {
  const start = skipBlanks(statement.text, span.start, span.end);
  let { end } = span;
  while (end > start && isBlank(statement.text.charCodeAt(end - 1))) end--;
  return { statement, start, end };
}

export function readGeneral(context: Context, place: Place): number {
  const { statement, start, end } = place;
  if (statement.text[start] === '@') return readAddress(context, place);
  if (statement.text[start] === '*') {
    const increments = statement.text[end - 1] === '+';
    const register = readRegister(context, trimmed(statement, { start: start + 1, end: increments ? end - 1 : end }));
    return (increments ? MODE_BITS.autoIncrement : MODE_BITS.indirect) | register;
  }
  if (isConstantOperand(context, statement, place)) {
    context.code.emitWord(addressOfConstant(context, place));
    return MODE_BITS.symbolic;
  }
  if (statement.text[end - 1] === ')' && /^[^(+\-*/]+\(/.test(statement.textOf(place))) throw notRegister(place, true);
  return readRegister(context, place, true);
}

function readAddress(context: Context, place: Place): number {
  const { statement, start, end } = place;
  const expression = { start: start + 1, end };
  if (isPlainName(statement.text, expression)) {
    return symbolic(context, place, namedValue(context, placeOf(statement, expression), 'later'));
  }
  const reader = new ExpressionReader(context, statement, expression, 'later');
  const address = reader.read();
  if (!reader.take('(')) {
    reader.finish();
    return symbolic(context, place, address);
  }
  context.code.emitWord(address);
  return readIndex(statement, reader);
}

function symbolic(context: Context, place: Place, address: Value): number {
  context.code.emitWord(address);
  if (address.value & 1 && BRANCHES.has(place.statement.keyword?.name)) warnOfOdd(context, place, address);
  return MODE_BITS.symbolic;
}

/** The reader has just taken the `(`. */
function readIndex(statement: Statement, reader: ExpressionReader): number {
  const opening = reader.position - 1;
  const index = reader.read();
  const place = { statement, start: opening + 1, end: reader.position };
  reader.close(opening);
  reader.finish();
  if (!isRegister(index)) throw notRegister(place, false);
  if (index.value === 0 && !index.unknown) throw new Fault(place, 'R0 cannot be an index register');
  return MODE_BITS.indexed | index.value;
}

export function warnOfOdd({ reports }: Context, place: Place, { value }: Value): void {
  reports.warn(place, `the target ${hex(value)} is odd; is an EVEN missing before it?`);
}
