// An operand of an instruction gives a field of the opcode, and may add a word after it.
import { hex } from '../../hex';
import { isGeneral, type GeneralOperand, type Operand, type OperandKind } from '../../isa/formats';
import { signedWord } from '../../isa/words';
import { evaluate, ExpressionReader } from '../expressions/expression';
import type { Context } from '../passes/context';
import { Fault } from '../passes/reports';
import type { Span } from '../source/fields';
import { isPlainName } from '../source/names';
import { skipBlanks } from '../source/scanning';
import { addressOf, placeOf, type Place, type Statement } from '../source/statement';
import { type Value } from '../value';
import { addressOfConstant, isConstantOperand } from './constantPools';

const BRANCHES = new Set<string | undefined>(['B', 'BL', 'BLWP']);
const SYMBOLIC: GeneralOperand = { mode: 'symbolic', register: 0 };

export function readOperand(context: Context, statement: Statement, span: Span, kind: OperandKind): Operand {
  const register = context.symbols.register(statement, span);
  if (register !== undefined && (isGeneral(kind) || kind === 'register' || kind === 'destinationRegister'))
    return register;
  const place = placeOf(statement, span);
  switch (kind) {
    case 'source':
    case 'destination':
      return readGeneral(context, place);
    case 'register':
    case 'destinationRegister':
      return readRegister(context, place);
    case 'immediate':
      if (register !== undefined)
        context.reports.warn(place, 'this gives the number of the register, not its contents');
      context.code.emitWord(evaluate(context, statement, span, 'immediate'));
      return 0;
    case 'displacement':
      return readJump(context, place);
    case 'cruBit':
      return readField(context, place, 'a CRU bit', -128, 255);
    case 'cruCount':
      return readField(context, place, 'a count of CRU bits', 0, 16);
    case 'shiftCount':
      if (register) {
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
  const number = signedWord(value);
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
    return SYMBOLIC;
  }
  if (statement.text[end - 1] === ')' && /^[^(+\-*/]+\(/.test(statement.textOf(place))) throw notRegister(place, true);
  return { mode: 'register', register: readRegister(context, place, true) };
}

function readAddress(context: Context, place: Place): GeneralOperand {
  const { statement, start, end } = place;
  const expression = { start: start + 1, end };
  if (isPlainName(statement.text, expression))
    return symbolic(context, place, evaluate(context, statement, expression, 'later'));
  const reader = new ExpressionReader(context, statement, expression, 'later');
  const address = reader.read();
  if (!reader.take('(')) {
    reader.finish();
    return symbolic(context, place, address);
  }
  context.code.emitWord(address);
  return readIndex(statement, reader);
}

function symbolic(context: Context, place: Place, address: Value): GeneralOperand {
  context.code.emitWord(address);
  if (address.value & 1 && BRANCHES.has(place.statement.keyword?.name)) warnOfOdd(context, place, address);
  return SYMBOLIC;
}

/** The reader has just taken the `(`. */
function readIndex(statement: Statement, reader: ExpressionReader): GeneralOperand {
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
  const distance = signedWord(target.value - here.value - 2);
  if (distance < -256 || distance > 255) {
    const excess = distance < 0 ? -256 - distance : distance - 254;
    throw outOfReach(place, `the target is ${excess} bytes too far for a jump`);
  }
  if (target.value & 1) warnOfOdd(context, place, target);
  return distance >> 1;
}

function warnOfOdd({ reports }: Context, place: Place, { value }: Value): void {
  reports.warn(place, `the target ${hex(value)} is odd; is an EVEN missing before it?`);
}
