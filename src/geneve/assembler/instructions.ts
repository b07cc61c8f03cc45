import { hex } from '../hex';
import { encode } from '../isa/encode';
import { isGeneral, type GeneralOperand, type Operand, type OperandKind } from '../isa/formats';
import { findInstruction, INSTRUCTIONS, type Instruction, type Mnemonic } from '../isa/instructions';
import { addConstant, addressOfConstant, isConstantOperand } from './constantPools';
import type { Context, Operation } from './context';
import { DIALECT_NAMES } from './dialects';
import { evaluate, ExpressionReader } from './expression';
import { signed } from './operators';
import { Fault } from './reports';
import { skipBlanks, type Span } from './source/fields';
import { addressOf, placeOf, type Place, type Statement } from './source/statement';
import { absolute, UNKNOWN, type Value } from './symbols';

const OPERAND_NAMES: Record<OperandKind, string> = {
  source: 'source',
  destination: 'destination',
  register: 'register',
  destinationRegister: 'register',
  shiftCount: 'count',
  cruCount: 'count',
  xopNumber: 'number',
  cruBit: 'bit',
  displacement: 'target',
  immediate: 'value',
};

/** `implied` operands follow those that are written. */
function operationFor(instruction: Instruction, name: string, summary: string, implied: Operand[] = []): Operation {
  const written = instruction.operands.slice(0, instruction.operands.length - implied.length);
  return {
    name,
    summary,
    syntax: written.map((kind) => OPERAND_NAMES[kind]).join(','),
    dialects: DIALECT_NAMES,
    least: written.length,
    most: written.length,
    gives: 'code',
    instruction,
    aligned: true,
    lay: (context, statement) => sizeOf(context, statement, written),
    emit(context, statement) {
      const words: Value[] = [];
      const operands = written.map((kind, index) => {
        const place = placeOf(statement, statement.fields.operands[index]);
        return context.reports.attempt(() => readOperand(context, place, kind, words)) ?? 0;
      });
      context.emitWord(absolute(encode(instruction, operands.concat(implied))[0]));
      for (const word of words) context.emitWord(word);
    },
  };
}

function shorthand(name: string, mnemonic: Mnemonic, summary: string, ...implied: Operand[]): Operation {
  const instruction = findInstruction(mnemonic);
  if (!instruction) throw new Error(`${mnemonic} is not in the instruction table`);
  return operationFor(instruction, name, summary, implied);
}

export const INSTRUCTION_OPERATIONS: readonly Operation[] = [
  ...INSTRUCTIONS.map((instruction) => operationFor(instruction, instruction.mnemonic, instruction.name)),
  shorthand('NOP', 'JMP', 'No operation: JMP $+2', 0),
  shorthand('RT', 'B', 'Return: B *R11', { mode: 'indirect', register: 11 }),
];

/** What DXOP makes. */
export function extendedOperation(name: string, number: number): Operation {
  return shorthand(name, 'XOP', `XOP source,${number}`, number);
}

function sizeOf(context: Context, statement: Statement, kinds: readonly OperandKind[]): number {
  let size = 2;
  kinds.forEach((kind, index) => {
    const operand = statement.fields.operands[index];
    if (kind === 'immediate' || (isGeneral(kind) && statement.text[operand.start] === '@')) {
      size += 2;
    } else if (isGeneral(kind) && isConstantOperand(context, statement, operand)) {
      size += 2;
      context.reports.attempt(() => addConstant(context, placeOf(statement, operand)));
    }
  });
  return size;
}

/** A word that follows the opcode is added to `words`. */
function readOperand(context: Context, place: Place, kind: OperandKind, words: Value[]): Operand {
  switch (kind) {
    case 'source':
    case 'destination':
      return readGeneral(context, place, words);
    case 'register':
    case 'destinationRegister':
      return readRegister(context, place);
    case 'immediate':
      if (context.symbols.register(place.statement.textOf(place))) {
        context.reports.warn(place, 'this gives the number of the register, not its contents');
      }
      words.push(evaluate(context, place.statement, place, 'later'));
      return 0;
    case 'displacement':
      return readJump(context, place);
    case 'cruBit':
      return readNumber(context, place, 'a CRU bit', -128, 255);
    case 'cruCount':
      return readNumber(context, place, 'a count of CRU bits', 0, 16);
    case 'shiftCount':
      return readNumber(context, place, 'a shift count', 0, 15);
    case 'xopNumber':
      return readNumber(context, place, 'an XOP number', 0, 15);
  }
}

function readNumber(context: Context, place: Place, what: string, least: number, most: number): number {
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
  const text = place.statement.textOf(place);
  const register = context.symbols.register(text);
  if (register) return register.value;
  if (
    /^[@*]/.test(text) ||
    (/^R\d+$/i.test(text) && !context.symbols.get(text).definitions.length && !/^R(1[0-5]|\d)$/i.test(text))
  ) {
    throw notRegister(place, false);
  }
  const value = evaluate(context, place.statement, place, 'later');
  if (!isRegister(value)) throw notRegister(place, mayBeAddress);
  return value.value;
}

function trimmed(statement: Statement, span: Span): Place {
  const start = Math.min(skipBlanks(statement.text, span.start), span.end);
  return { statement, start, end: start + statement.text.slice(start, span.end).trimEnd().length };
}

function readGeneral(context: Context, place: Place, words: Value[]): GeneralOperand {
  const { statement, start, end } = place;
  if (statement.text[start] === '@') return readAddress(context, place, words);
  if (statement.text[start] === '*') {
    const increments = statement.text[end - 1] === '+';
    const register = readRegister(context, trimmed(statement, { start: start + 1, end: increments ? end - 1 : end }));
    return { mode: increments ? 'autoIncrement' : 'indirect', register };
  }
  if (isConstantOperand(context, statement, place)) {
    words.push(addressOfConstant(context, place));
    return { mode: 'symbolic', register: 0 };
  }
  if (statement.text[end - 1] === ')' && /^[^(+\-*/]+\(/.test(statement.textOf(place))) throw notRegister(place, true);
  return { mode: 'register', register: readRegister(context, place, true) };
}

function readAddress(context: Context, { statement, start, end }: Place, words: Value[]): GeneralOperand {
  const reader = new ExpressionReader(context, statement, { start: start + 1, end }, 'later');
  const slot = words.push(UNKNOWN) - 1;
  words[slot] = reader.read();
  if (!reader.take('(')) {
    reader.finish();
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

function readJump(context: Context, place: Place): number {
  const { statement } = place;
  const target = evaluate(context, statement, place, 'later');
  if (target.unknown) return 0;
  const here = addressOf(statement);
  const branch = statement.keyword?.name === 'JMP' && statement.fields.mnemonic;
  const edits = branch ? [{ title: 'Use B instead', text: 'B    @', start: branch.start, end: place.start }] : [];
  if (target.external) throw new Fault(place, { message: 'a jump cannot reach a REF', edits });
  if (target.relocatable !== here.relocatable) {
    throw new Fault(place, { message: 'a jump cannot go between absolute and relocatable code', edits });
  }
  const distance = signed(target.value - here.value - 2);
  if (distance < -256 || distance > 255) {
    const excess = distance < 0 ? -256 - distance : distance - 254;
    throw new Fault(place, { message: `the target is ${excess} bytes too far for a jump`, edits });
  }
  if (distance & 1)
    context.reports.warn(place, `the target ${hex(target.value)} is odd; is an EVEN missing before it?`);
  return distance >> 1;
}
