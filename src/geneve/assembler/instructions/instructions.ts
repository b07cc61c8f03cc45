import { encodeOpcode } from '../../isa/encode';
import { isGeneral, type Operand, type OperandKind } from '../../isa/formats';
import { findInstruction, INSTRUCTIONS, type Instruction, type Mnemonic } from '../../isa/instructions';
import { DIALECT_NAMES } from '../dialects';
import type { Context, Operation } from '../passes/context';
import { placeOf, type Statement } from '../source/statement';
import { addConstant, isConstantOperand } from './constantPools';

import { OPERANDS } from './operands';

/** `implied` operands follow those that are written. */
function operationFor(instruction: Instruction, name: string, summary: string, implied: Operand[] = []): Operation {
  const written = instruction.operands.slice(0, instruction.operands.length - implied.length);
  const readers = written.map((kind) => OPERANDS[kind].read);
  const operands: Operand[] = [...written.map(() => 0), ...implied];
  return {
    name,
    summary,
    syntax: written.map((kind) => OPERANDS[kind].name).join(','),
    dialects: DIALECT_NAMES,
    least: written.length,
    most: written.length,
    gives: 'code',
    instruction,
    aligned: true,
    lay: (context, statement) => sizeOf(context, statement, written),
    emit(context, statement) {
      const { code, reports } = context;
      code.skipOpcode();
      for (let index = 0; index < readers.length; index++) {
        const { mark } = reports;
        try {
          operands[index] = readers[index](context, statement, statement.fields.operands[index]);
        } catch (fault) {
          operands[index] = reports.recover(fault, mark) ?? 0;
        }
      }
      code.setOpcode(encodeOpcode(instruction, operands));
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
