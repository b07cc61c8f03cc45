import type { Statement } from '../../geneve/assembler/source/statement';
import type { LibraryDefinition } from '../../geneve/calls/call';
import { findCall, findLibrary, type NamedCall } from '../../geneve/calls/callTable';
import { DEVICE_LIBRARY } from '../../geneve/calls/libraries/device';
import { TASK_LIBRARY } from '../../geneve/calls/libraries/task';
import { hex } from '../../geneve/hex';
import type { Analysis } from './analysis';
import { certain, type Candidates } from './flow';
import { isAbsolute, type Tagged } from './image';
import { asGeneral, isExit, type Step } from './steps';

/** An instruction that calls GeneveOS. */
export interface CallSite {
  step: Step;
  library: LibraryDefinition;
  /** The calls that it is seen to make. */
  calls: NamedCall[];
  /** On some path, the source does not show the opcode, or shows one that the library does not have. */
  mayBeOther: boolean;
  /** If all paths agree on it. */
  opcode: number | undefined;
  /** For a device call. */
  pabs: Tagged[];
}

const MOST_NAMES = 3;

/** Undefined for any other line, and where the source does not show the library. */
export function callSiteAt(analysis: Analysis, statement: Statement): CallSite | undefined {
  const mnemonic = statement.keyword?.instruction?.mnemonic;
  const step = mnemonic === 'XOP' || mnemonic === 'BLWP' ? analysis.flow().steps.get(statement) : undefined;
  const library = step && !step.isFaulty ? libraryOf(analysis, step) : undefined;
  if (!step || !library) return undefined;

  const r0 = library === TASK_LIBRARY ? [0] : analysis.flow().register(step, 0);
  const isDevice = library === DEVICE_LIBRARY;
  const opcodes = isDevice ? r0.flatMap((pab) => (pab === undefined ? pab : opcodesOfPab(analysis, step, pab))) : r0;
  const calls = [...new Set(opcodes)].map((opcode) =>
    opcode === undefined ? opcode : findCall(library.number, opcode),
  );
  return {
    step,
    library,
    calls: calls.filter((call) => call !== undefined).sort((a, b) => a.call.opcode - b.call.opcode),
    mayBeOther: calls.includes(undefined),
    opcode: certain([...new Set(opcodes)]),
    pabs: isDevice ? r0.filter((pab) => pab !== undefined) : [],
  };
}

function libraryOf(analysis: Analysis, step: Step): LibraryDefinition | undefined {
  if (step.instruction.mnemonic === 'BLWP') return isExit(step) ? TASK_LIBRARY : undefined;
  const [source, xop] = step.operands;
  const number = xop === 0 ? certain(analysis.flow().operand(step, asGeneral(source), 2)) : undefined;
  return number === undefined ? undefined : findLibrary(number);
}

function opcodesOfPab(analysis: Analysis, step: Step, pab: Tagged): Candidates {
  const flow = analysis.flow();
  const isShared = analysis.handedOn().has(pab) || analysis.image().externalAt(pab) !== undefined;
  return isShared ? flow.lastWritten(step, pab, 1) : flow.read(step, pab, 1);
}

/** `video.writeTTY`, `device.READ or device.WRITE`, or as much as is known. */
export function nameOfCall({ library, calls, mayBeOther, opcode }: Omit<CallSite, 'step' | 'pabs'>): string {
  if (calls.length === 0 && opcode !== undefined && isAbsolute(opcode)) return `${library.name} call ${hex(opcode, 2)}`;
  if (calls.length === 0 || calls.length > MOST_NAMES) return `${library.name} call`;
  return [...calls.map(({ name }) => name), ...(mayBeOther ? ['another'] : [])].join(' or ');
}
