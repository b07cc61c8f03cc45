import { hex } from '../../hex';
import { encodeOpcode } from '../../isa/encode';
import { isGeneral, type GeneralOperand, type Operand, type OperandKind } from '../../isa/formats';
import { findInstruction, INSTRUCTIONS, type Instruction, type Mnemonic } from '../../isa/instructions';
import { addConstant, addressOfConstant, isConstantOperand } from './constantPools';
import type { Context, Operation } from '../passes/context';
import { DIALECT_NAMES } from '../dialects';
import { evaluate, ExpressionReader } from '../expressions/expression';
import { signed } from '../expressions/operators';
import { Fault } from '../passes/reports';
import { skipBlanks, type Span } from '../source/fields';
import { addressOf, placeOf, type Place, type Statement } from '../source/statement';
import { absolute, type Value } from '../passes/symbols';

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

const BRANCHES = new Set<string | undefined>(['B', 'BL', 'BLWP']);

/** For each operand of the instruction that is being assembled, the word that it adds after the opcode. */
const operandWords: (Value | undefined)[] = [undefined, undefined];

/** `implied` operands follow those that are written. */
function operationFor(instruction: Instruction, name: string, summary: string, implied: Operand[] = []): Operation {
  const written = instruction.operands.slice(0, instruction.operands.length - implied.length);
  const operands: Operand[] = [...written.map(() => 0), ...implied];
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
      for (let index = 0; index < written.length; index++) {
        const { mark } = context.reports;
        operandWords[index] = undefined;
        try {
          operands[index] = readOperand(
            context,
            placeOf(statement, statement.fields.operands[index]),
            written[index],
            index,
          );
        } catch (fault) {
          operands[index] = context.reports.recover(fault, mark) ?? 0;
        }
      }
      context.emitWord(absolute(encodeOpcode(instruction, operands)));
      for (let index = 0; index < written.length; index++) {
        const word = operandWords[index];
        if (word) context.emitWord(word);
      }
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
  for (let index = 0; index < kinds.length; index++) {
    const kind = kinds[index];
    const operand = statement.fields.operands[index];
    if (kind === 'immediate' || (isGeneral(kind) && statement.text[operand.start] === '@')) {
      size += 2;
    } else if (isGeneral(kind) && isConstantOperand(context, statement, operand)) {
      size += 2;
      addConstant(context, placeOf(statement, operand));
    }
  }
  return size;
}

function readOperand(context: Context, place: Place, kind: OperandKind, index: number): Operand {
  switch (kind) {
    case 'source':
    case 'destination':
      return readGeneral(context, place, index);
    case 'register':
    case 'destinationRegister':
      return readRegister(context, place);
    case 'immediate':
      if (context.symbols.register(place.statement.text, place.start, place.end) !== undefined) {
        context.reports.warn(place, 'this gives the number of the register, not its contents');
      }
      operandWords[index] = evaluate(context, place.statement, place, 'immediate');
      return 0;
    case 'displacement':
      return readJump(context, place);
    case 'cruBit':
      return readNumber(context, place, 'a CRU bit', -128, 255);
    case 'cruCount':
      return readNumber(context, place, 'a count of CRU bits', 0, 16);
    case 'shiftCount':
      if (context.symbols.register(place.statement.text, place.start, place.end)) {
        context.reports.warn(place, 'this shifts by the number of the register; only R0 can hold a count');
      }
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
  const register = context.symbols.register(place.statement.text, place.start, place.end);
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
  const start = Math.min(skipBlanks(statement.text, span.start), span.end);
  let { end } = span;
  while (end > start && statement.text[end - 1] <= ' ') end--;
  return { statement, start, end };
}

function readGeneral(context: Context, place: Place, index: number): GeneralOperand {
  const { statement, start, end } = place;
  if (statement.text[start] === '@') return readAddress(context, place, index);
  if (statement.text[start] === '*') {
    const increments = statement.text[end - 1] === '+';
    const register = readRegister(context, trimmed(statement, { start: start + 1, end: increments ? end - 1 : end }));
    return { mode: increments ? 'autoIncrement' : 'indirect', register };
  }
  if (isConstantOperand(context, statement, place)) {
    operandWords[index] = addressOfConstant(context, place);
    return { mode: 'symbolic', register: 0 };
  }
  if (statement.text[end - 1] === ')' && /^[^(+\-*/]+\(/.test(statement.textOf(place))) throw notRegister(place, true);
  return { mode: 'register', register: readRegister(context, place, true) };
}

function readAddress(context: Context, { statement, start, end }: Place, slot: number): GeneralOperand {
  const reader = new ExpressionReader(context, statement, { start: start + 1, end }, 'later');
  const address = (operandWords[slot] = reader.read());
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
