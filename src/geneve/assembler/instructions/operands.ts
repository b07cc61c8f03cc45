// An operand of an instruction gives a field of the opcode, and may add a word after it.
import { hex } from '../../hex';
import { type GeneralOperand, type Operand, type OperandKind } from '../../isa/formats';
import { evaluate, ExpressionReader } from '../expressions/expression';
import { signed } from '../expressions/operators';
import type { Context } from '../passes/context';
import { Fault } from '../passes/reports';
import { skipBlanks, type Span } from '../source/fields';
import { addressOf, type Place, type Statement } from '../source/statement';
import { type Value } from '../value';
import { addressOfConstant, isConstantOperand } from './constantPools';

const BRANCHES = new Set<string | undefined>(['B', 'BL', 'BLWP']);

export function readOperand(context: Context, place: Place, kind: OperandKind): Operand {
  switch (kind) {
    case 'source':
    case 'destination':
      return readGeneral(context, place);
    case 'register':
    case 'destinationRegister':
      return readRegister(context, place);
    case 'immediate':
      if (context.symbols.register(place) !== undefined) {
        context.reports.warn(place, 'this gives the number of the register, not its contents');
      }
      context.code.emitWord(evaluate(context, place.statement, place, 'immediate'));
      return 0;
    case 'displacement':
      return readJump(context, place);
    case 'cruBit':
      return readField(context, place, 'a CRU bit', -128, 255);
    case 'cruCount':
      return readField(context, place, 'a count of CRU bits', 0, 16);
    case 'shiftCount':
      if (context.symbols.register(place)) {
        context.reports.warn(place, 'this shifts by the number of the register; only R0 can hold a count');
      }
      return readField(context, place, 'a shift count', 0, 15);
    case 'xopNumber':
      return readField(context, place, 'an XOP number', 0, 15);
  }
}

function readField(context: Context, place: Place, what: string, least: number, most: number): number {
  const { value, relocatable, external } = evaluate(context, place.statement, place, 'later');
  if (relocatable || external) throw new Fault(place, `${what} cannot be an address`);
  const number = signed(value);
  if (number < least || number > most) throw new Fault(place, `${what} must be ${least} to ${most}, not ${number}`);
  return number;
}

const isRegister = ({ value, relocatable, external }: Value) => value <= 15 && !relocatable && !external;

function notRegister(place: Place, mayBeAddress: boolean): Fault {
  const message = `${place.statement.textOf(place)} is not a register from 0 to 15`;
  if (!mayBeAddress) return new Fault(place, message);
  const edits = [{ title: 'Add @', text: '@', start: place.start, end: place.start }];
  return new Fault(place, { message: `${message}; an address needs @ before it`, edits });
}

function readRegister(context: Context, place: Place, mayBeAddress = false): number {
  const register = context.symbols.register(place);
  if (register !== undefined) return register;
  const text = place.statement.textOf(place);
  if (/^[@*]/.test(text) || (/^R\d+$/i.test(text) && !context.symbols.get(text).definitions.length)) {
    throw notRegister(place, false);
  }
  const value = evaluate(context, place.statement, place, 'later');
  if (!isRegister(value)) throw notRegister(place, mayBeAddress);
  return value.value;
}

function trimmed(statement: Statement, span: Span): Place {
  const start = skipBlanks(statement.text, span.start, span.end);
  let { end } = span;
  while (end > start && statement.text[end - 1] <= ' ') end--;
  return { statement, start, end };
}

function readGeneral(context: Context, place: Place): GeneralOperand {
  const { statement, start, end } = place;
  if (statement.text[start] === '@') return readAddress(context, place);
  if (statement.text[start] === '*') {
    const increments = statement.text[end - 1] === '+';
    const register = readRegister(context, trimmed(statement, { start: start + 1, end: increments ? end - 1 : end }));
    return { mode: increments ? 'autoIncrement' : 'indirect', register };
  }
  if (isConstantOperand(context, statement, place)) {
    context.code.emitWord(addressOfConstant(context, place));
    return { mode: 'symbolic', register: 0 };
  }
  if (statement.text[end - 1] === ')' && /^[^(+\-*/]+\(/.test(statement.textOf(place))) throw notRegister(place, true);
  return { mode: 'register', register: readRegister(context, place, true) };
}

function readAddress(context: Context, { statement, start, end }: Place): GeneralOperand {
  const reader = new ExpressionReader(context, statement, { start: start + 1, end }, 'later');
  const address = reader.read();
  context.code.emitWord(address);
  if (!reader.take('(')) {
    reader.finish();
    if (BRANCHES.has(statement.keyword?.name)) checkEven(context, { statement, start, end }, address);
    return { mode: 'symbolic', register: 0 };
  }
  const opening = reader.position - 1;
  const index = reader.read();
  const place = { statement, start: opening + 1, end: reader.position };
  reader.close(opening);
  reader.finish();
  if (!isRegister(index)) throw notRegister(place, false);
  if (index.value === 0 && !index.unknown) throw new Fault(place, 'R0 cannot be an index register');
  return { mode: 'indexed', register: index.value };
}

function outOfReach(place: Place, message: string): Fault {
  const { keyword, fields } = place.statement;
  if (keyword?.name !== 'JMP' || !fields.mnemonic) return new Fault(place, message);
  const edits = [{ title: 'Use B instead', text: 'B    @', start: fields.mnemonic.start, end: place.start }];
  return new Fault(place, { message, edits });
}

function readJump(context: Context, place: Place): number {
  const { statement } = place;
  const target = evaluate(context, statement, place, 'later');
  if (target.unknown) return 0;
  const here = addressOf(statement);

  if (target.external) throw outOfReach(place, 'a jump cannot reach a REF');
  if (target.relocatable !== here.relocatable) {
    throw outOfReach(place, 'a jump cannot go between absolute and relocatable code');
  }
  const distance = signed(target.value - here.value - 2);
  if (distance < -256 || distance > 255) {
    const excess = distance < 0 ? -256 - distance : distance - 254;
    throw outOfReach(place, `the target is ${excess} bytes too far for a jump`);
  }
  checkEven(context, place, target);
  return distance >> 1;
}

function checkEven({ reports }: Context, place: Place, { value }: Value): void {
  if (value & 1) reports.warn(place, `the target ${hex(value)} is odd; is an EVEN missing before it?`);
}
