import type { Assembly } from '../../geneve/assembler/assembly';
import { isError } from '../../geneve/assembler/diagnostics';
import type { Statement } from '../../geneve/assembler/source/statement';
import { decode, type Decoded } from '../../geneve/isa/decode';
import type { GeneralOperand, Operand } from '../../geneve/isa/formats';
import type { Instruction, Mnemonic } from '../../geneve/isa/instructions';
import { PROGRAM_START } from '../../geneve/storage/files/programImage';
import { plus, startOf, tagged, type Image, type Tagged } from './image';

/** An assembled instruction. Its addresses and immediate values are tagged. */
export interface Step {
  readonly statement: Statement;
  readonly instruction: Instruction;
  readonly operands: readonly Operand[];
  /** The operands that it writes to. */
  readonly results: readonly GeneralOperand[];
  /** The instructions that can run just before it. */
  readonly before: Step[];
  /** The one that runs next if it does not branch, or when the routine that it calls returns. */
  next: Step | undefined;
  /** Where its jump, B, BL or BLWP goes, if the source shows that. */
  destination: Step | undefined;
  /** `start` is where the program begins. An `entry` can be reached unseen: through a table, a vector or a DEF. */
  role: 'start' | 'entry' | undefined;
  /** Its line has an error, so its operands mean nothing. */
  readonly isFaulty: boolean;
}

const NEVER_GOES_ON: readonly Mnemonic[] = ['JMP', 'B', 'RTWP'];
const COMPARISONS: readonly Mnemonic[] = ['C', 'CB', 'CI', 'COC', 'CZC'];
/** Of the formats whose other instructions write to an operand. */
const READ_ONLY: readonly Mnemonic[] = [...COMPARISONS, 'B', 'BL', 'BLWP', 'X', 'LDCR', 'LST', 'LWP'];
const BYTE_OPERATIONS: readonly Mnemonic[] = ['AB', 'CB', 'MOVB', 'SB', 'SOCB', 'SZCB'];

/** The instructions of a module, joined by the ways from one to another. */
export function findSteps(assembly: Assembly, image: Image): Map<Statement, Step> {
  const steps = decodeSteps(assembly, image);
  const stepAt = (address: Tagged | undefined) => {
    const statement = address === undefined ? undefined : image.statementAt(address);
    return statement && steps.get(statement);
  };
  let previous: Step | undefined;
  for (const step of steps.values()) {
    if (previous && goesOnTo(previous, step)) {
      previous.next = step;
      step.before.push(previous);
    }
    previous = step;
    const isBlwp = step.instruction.mnemonic === 'BLWP';
    const vector = isBlwp ? symbolicAddress(step.operands[0]) : undefined;
    step.destination = stepAt(vector === undefined ? destinationOf(step) : image.word(vector + 2));
    if (!isBlwp) step.destination?.before.push(step);
  }

  for (const symbol of assembly.symbols) {
    const step = symbol.first && stepAt(tagged(symbol.first.value));
    if (step && !symbol.isUsedOnlyBy((statement) => steps.get(statement)?.destination === step)) step.role = 'entry';
  }
  // Relocatable code that begins with a DEF may be a library, unless END names it.
  const first = stepAt(image.fromLoaded(PROGRAM_START));
  const isLibrary = first?.role === 'entry' && first.statement.region.relocatable && !assembly.entry;
  if (first && !isLibrary) first.role = 'start';
  return steps;
}

function decodeSteps({ statements, diagnostics }: Assembly, image: Image): Map<Statement, Step> {
  const errors = diagnostics.filter(isError);
  const faultyLines = new Set(errors.map(({ line }) => line));
  const steps = new Map<Statement, Step>();
  for (const statement of statements) {
    const { keyword, length, region, offset, file, line } = statement;
    const decoded =
      keyword?.gives === 'code' && length > 0 && !region.dummy && decode((at) => image.codeWord(offset + at), 0);
    if (!decoded) continue;
    const isFaulty = faultyLines.has(line) && errors.some((error) => error.line === line && error.file === file);
    const { instruction, operands } = decoded;
    steps.set(statement, {
      statement,
      instruction,
      operands,
      results: resultsOf(decoded),
      before: [],
      isFaulty,
      next: undefined,
      destination: undefined,
      role: undefined,
    });
  }
  return steps;
}

export const isCall = ({ instruction }: Step) => instruction.mnemonic === 'BL' || instruction.mnemonic === 'BLWP';

/** A routine returns past the DATA that follows its call. */
function goesOnTo(step: Step, following: Step): boolean {
  if (NEVER_GOES_ON.includes(step.instruction.mnemonic) || isExit(step)) return false;
  return isCall(step) || plus(startOf(step.statement), step.statement.length) === startOf(following.statement);
}

/** Everything that can run between a call and its return. Undefined if a call in there goes where the source does not show. */
export function routineOf(call: Step): Set<Step> | undefined {
  if (!call.destination) return undefined;
  const routine = new Set([call.destination]);
  for (const step of routine) {
    if (isCall(step) && !step.destination && !isExit(step)) return undefined;
    for (const later of [step.next, step.destination]) if (later) routine.add(later);
  }
  return routine;
}

/** `BLWP @0` */
export function isExit({ instruction, operands }: Step): boolean {
  return instruction.mnemonic === 'BLWP' && symbolicAddress(operands[0]) === 0;
}

export function symbolicAddress(operand: Operand | undefined): Tagged | undefined {
  return typeof operand === 'object' && operand.mode === 'symbolic' ? operand.address : undefined;
}

/** Where a jump, or a B or BL to a label, goes. */
function destinationOf(step: Step): Tagged | undefined {
  if (step.isFaulty) return undefined;
  const { instruction, operands, statement } = step;
  if (instruction.format === 'jump') return plus(startOf(statement), 2 + 2 * Number(operands[0]));
  return instruction.mnemonic === 'B' || instruction.mnemonic === 'BL' ? symbolicAddress(operands[0]) : undefined;
}

export const asGeneral = (operand: Operand): GeneralOperand =>
  typeof operand === 'number' ? { mode: 'register', register: operand } : operand;

export function sizeOf({ instruction }: Step): 1 | 2 {
  return BYTE_OPERATIONS.includes(instruction.mnemonic) ? 1 : 2;
}

function resultsOf({ instruction: { mnemonic, format }, operands }: Decoded): GeneralOperand[] {
  if (READ_ONLY.includes(mnemonic)) return [];
  if (mnemonic === 'MPYS' || mnemonic === 'DIVS') return [0, 1].map(asGeneral);
  if (mnemonic === 'MPY' || mnemonic === 'DIV') return [operands[1], Number(operands[1]) + 1].map(asGeneral);
  if (format === 'twoGeneral' || format === 'generalRegister') return [asGeneral(operands[1])];
  const writesFirst = ['general', 'register', 'registerImmediate', 'shift', 'cruMultiBit'].includes(format);
  return writesFirst ? [asGeneral(operands[0])] : [];
}
