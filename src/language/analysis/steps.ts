import type { Assembly } from '../../geneve/assembler/assembly';
import { isError } from '../../geneve/assembler/diagnostics';
import type { Statement } from '../../geneve/assembler/source/statement';
import { decode } from '../../geneve/isa/decode';
import type { GeneralOperand, Operand } from '../../geneve/isa/formats';
import type { Instruction, Mnemonic } from '../../geneve/isa/instructions';
import { plus, startOf, tagged, type Image, type Tagged } from './image';

/** An assembled instruction. Its addresses and immediate values are tagged. */
export interface Step {
  readonly statement: Statement;
  readonly instruction: Instruction;
  readonly operands: readonly Operand[];
  /** The instructions that can run just before it. */
  readonly before: Step[];
  /** The one whose end it follows, unless that never goes on. */
  follows?: Step;
  /** It may also be reached in a way that the source does not show: through a table, a vector or a DEF. */
  isEntry: boolean;
  /** Its line has an error, so its operands mean nothing. */
  readonly isFaulty: boolean;
}

const NEVER_GOES_ON: readonly Mnemonic[] = ['JMP', 'B', 'RTWP'];
const COMPARISONS: readonly Mnemonic[] = ['C', 'CB', 'CI', 'COC', 'CZC'];
/** Of the formats whose other instructions write to an operand. */
const READ_ONLY: readonly Mnemonic[] = [...COMPARISONS, 'B', 'BL', 'BLWP', 'X', 'LDCR', 'LST', 'LWP'];
const BYTE_OPERATIONS: readonly Mnemonic[] = ['AB', 'CB', 'MOVB', 'SB', 'SOCB', 'SZCB'];

/** The instructions of a module, each with those that lead to it. */
export function findSteps({ statements, symbols, diagnostics }: Assembly, image: Image): Map<Statement, Step> {
  const faultyLines = new Set(diagnostics.filter(isError).map(({ line }) => line));
  const hasError = (statement: Statement) =>
    faultyLines.has(statement.line) &&
    diagnostics.some((each) => isError(each) && each.line === statement.line && each.file === statement.file);

  const steps = new Map<Statement, Step>();
  let previous: Step | undefined;
  for (const statement of statements) {
    if (statement.keyword?.gives !== 'code' || statement.length === 0 || statement.region.dummy) continue;
    const decoded = decode((at) => image.codeWord(statement.offset + at), 0);
    if (!decoded) continue;
    const { instruction, operands } = decoded;
    const step: Step = { statement, instruction, operands, before: [], isEntry: false, isFaulty: hasError(statement) };
    if (
      previous &&
      goesOn(previous) &&
      plus(startOf(previous.statement), previous.statement.length) === startOf(statement)
    ) {
      step.before.push((step.follows = previous));
    }
    steps.set(statement, (previous = step));
  }

  const stepAt = (address: Tagged | undefined) => {
    const statement = address === undefined ? undefined : image.statementAt(address);
    return statement && steps.get(statement);
  };
  for (const step of steps.values()) stepAt(destinationOf(step))?.before.push(step);
  for (const { definitions, references } of symbols) {
    const step = definitions.length > 0 ? stepAt(tagged(definitions[0].value)) : undefined;
    if (step && references.some(({ statement }) => destinationOf(steps.get(statement)) === undefined))
      step.isEntry = true;
  }
  return steps;
}

function goesOn({ instruction, operands }: Step): boolean {
  return !NEVER_GOES_ON.includes(instruction.mnemonic) && !isExit({ instruction, operands });
}

/** `BLWP @0` */
export function isExit({ instruction, operands }: Pick<Step, 'instruction' | 'operands'>): boolean {
  return instruction.mnemonic === 'BLWP' && symbolicAddress(operands[0]) === 0;
}

export function symbolicAddress(operand: Operand | undefined): Tagged | undefined {
  return typeof operand === 'object' && operand.mode === 'symbolic' ? operand.address : undefined;
}

/** Where a jump, or a B or BL to a label, goes. */
function destinationOf(step: Step | undefined): Tagged | undefined {
  if (!step || step.isFaulty) return undefined;
  const { instruction, operands, statement } = step;
  if (instruction.format === 'jump') return plus(startOf(statement), 2 + 2 * Number(operands[0]));
  return instruction.mnemonic === 'B' || instruction.mnemonic === 'BL' ? symbolicAddress(operands[0]) : undefined;
}

export const asGeneral = (operand: Operand): GeneralOperand =>
  typeof operand === 'number' ? { mode: 'register', register: operand } : operand;

export function sizeOf({ instruction }: Step): 1 | 2 {
  return BYTE_OPERATIONS.includes(instruction.mnemonic) ? 1 : 2;
}

/** The operands that an instruction writes to. */
export function resultsOf({ instruction: { mnemonic, format }, operands }: Step): GeneralOperand[] {
  if (READ_ONLY.includes(mnemonic)) return [];
  if (mnemonic === 'MPYS' || mnemonic === 'DIVS') return [0, 1].map(asGeneral);
  if (mnemonic === 'MPY' || mnemonic === 'DIV') return [operands[1], Number(operands[1]) + 1].map(asGeneral);
  if (format === 'twoGeneral' || format === 'generalRegister') return [asGeneral(operands[1])];
  const writesFirst = ['general', 'register', 'registerImmediate', 'shift', 'cruMultiBit'].includes(format);
  return writesFirst ? [asGeneral(operands[0])] : [];
}
