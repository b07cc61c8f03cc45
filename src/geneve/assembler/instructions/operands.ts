// An operand of an instruction gives a field of the opcode, and may add a word after it.
import { type OperandKind } from '../../isa/formats';
import { signedWord } from '../../isa/words';
import { evaluate } from '../expressions/expression';
import type { Context } from '../passes/context';
import { Fault } from '../passes/reports';
import type { Span } from '../source/fields';
import { addressOf, placeOf, type Place, type Statement } from '../source/statement';

import { readGeneral, readRegister, warnOfOdd } from './addressingModes';

/** Gives the operand's field. */
type OperandReader = (context: Context, statement: Statement, span: Span) => number;

const general: OperandReader = (context, statement, span) =>
  context.symbols.register(statement, span) ?? readGeneral(context, placeOf(statement, span));

const register: OperandReader = (context, statement, span) =>
  context.symbols.register(statement, span) ?? readRegister(context, placeOf(statement, span));

/** With what a manual calls each. */
export const OPERANDS: Record<OperandKind, { name: string; read: OperandReader }> = {
  source: { name: 'source', read: general },
  destination: { name: 'destination', read: general },
  register: { name: 'register', read: register },
  destinationRegister: { name: 'register', read: register },
  immediate: { name: 'value', read: readImmediate },
  displacement: { name: 'target', read: readJump },
  shiftCount: { name: 'count', read: readShiftCount },
  cruCount: { name: 'count', read: (...where) => readField(...where, 'a count of CRU bits', 0, 16) },
  cruBit: { name: 'bit', read: (...where) => readField(...where, 'a CRU bit', -128, 255) },
  xopNumber: { name: 'number', read: (...where) => readField(...where, 'an XOP number', 0, 15) },
};

function readImmediate(context: Context, statement: Statement, span: Span): number {
  if (context.symbols.register(statement, span) !== undefined) {
    context.reports.warn(placeOf(statement, span), 'this gives the number of the register, not its contents');
  }
  context.code.emitWord(evaluate(context, statement, span, 'immediate'));
  return 0;
}

function readShiftCount(context: Context, statement: Statement, span: Span): number {
  if (context.symbols.register(statement, span)) {
    const message = 'this shifts by the number of the register; only R0 can hold a count';
    context.reports.warn(placeOf(statement, span), message);
  }
  return readField(context, statement, span, 'a shift count', 0, 15);
}

function readField(context: Context, statement: Statement, span: Span, what: string, least: number, most: number) {
  const { value, relocatable, external } = evaluate(context, statement, span, 'later');
  const place = placeOf(statement, span);
  if (relocatable || external) throw new Fault(place, `${what} cannot be an address`);
  const number = signedWord(value);
  if (number < least || number > most) throw new Fault(place, `${what} must be ${least} to ${most}, not ${number}`);
  return number;
}

function outOfReach(place: Place, message: string): Fault {
  const { keyword, fields } = place.statement;
  if (keyword?.name !== 'JMP' || !fields.mnemonic) return new Fault(place, message);
  const edits = [{ title: 'Use B instead', text: 'B    @', start: fields.mnemonic.start, end: place.start }];
  return new Fault(place, { message, edits });
}

function readJump(context: Context, statement: Statement, span: Span): number {
  const place = placeOf(statement, span);
  const target = evaluate(context, statement, span, 'later');
  if (target.unknown) return 0;
  const here = addressOf(statement);

  if (target.external) throw outOfReach(place, 'a jump cannot reach a REF');
  if (target.relocatable !== here.relocatable) {
    throw outOfReach(place, 'a jump cannot go between absolute and relocatable code');
  }
  const distance = signedWord(target.value - here.value - 2);
  if (distance < -256 || distance > 255) {
    const excess = distance < 0 ? -256 - distance : distance - 254;
    throw outOfReach(place, `the target is ${excess} bytes too far for a jump`);
  }
  if (target.value & 1) warnOfOdd(context, place, target);
  return distance >> 1;
}
