import type { Line } from '../../../debugger/target';
import { findLibrary } from '../../../geneve/calls/callTable';
import { encodePab, type Pab } from '../../../geneve/calls/pab';
import { printable, stringOf } from '../../../geneve/storage/bytes';
import { bufferUse, peekBuffer } from '../../../geneve/target/calls/buffers';
import type { FinishedCall, Reading } from '../../../geneve/target/calls/systemCall';
import type { GeneveTarget } from '../../../geneve/target/geneveTarget';

/** A sector, or the longest record. */
const BUFFER_BYTES_KEPT = 256;
/** No reading's text has this in it. */
export const SEPARATOR = '\n';

/** What the timeline keeps of a call, apart from its time. Bytes are kept in strings, which take the least room. */
export interface CallFacts {
  name: string;
  library: string;
  task: number;
  address: number;
  source: Line | undefined;
  caller: Line | undefined;
  /** The readings' texts, in the order of the call table. */
  inputs: string;
  /** Undefined for a call that never returned. */
  outputs: string | undefined;
  failed: boolean;
  device: DeviceFacts | undefined;
}

export interface DeviceFacts {
  file: string;
  address: number;
  /** The PAB's bytes. */
  before: string;
  after: string | undefined;
  /** The first of the bytes that the call took or gave. */
  buffer: string;
  bufferLength: number;
  failure: string | undefined;
}

/** For the moment at which the call is over. */
export function factsOf(call: FinishedCall, target: GeneveTarget): CallFacts {
  const { program } = target.geneve;
  const routine = target.stacks.current.entry(0);
  return {
    name: call.name,
    library: findLibrary(call.library)?.name ?? call.name.split('.')[0],
    task: call.task,
    address: call.at.address,
    source: program.entryAt(call.at),
    caller: routine?.kind === 'BL' || routine?.kind === 'BLWP' ? program.entryAt(routine.from) : undefined,
    inputs: textsOf(call.inputs),
    outputs: call.outputs && textsOf(call.outputs),
    failed: Boolean(call.pabAfter?.error ?? call.outputs?.some(({ name, value }) => name === 'error' && value)),
    device: call.pab && deviceFacts(call, call.pab, target),
  };
}

/** Whether two calls differ in nothing but their time. Device calls are too rare to be worth comparing. */
export function isRepeat(a: CallFacts, b: CallFacts): boolean {
  return !a.device && isSameStep(a, b) && a.inputs === b.inputs && a.outputs === b.outputs;
}

/** Whether two calls are the same step of a loop. A failure, another file or a key is worth a row of its own. */
export function isSameStep(a: CallFacts, b: CallFacts): boolean {
  return (
    a.address === b.address &&
    a.name === b.name &&
    a.source === b.source &&
    a.caller === b.caller &&
    a.task === b.task &&
    a.failed === b.failed &&
    a.device?.file === b.device?.file &&
    (a.library !== 'keyboard' || a.outputs === b.outputs)
  );
}

function textsOf(readings: readonly Reading[]): string {
  return readings.map(({ text }) => text).join(SEPARATOR);
}

function deviceFacts(
  { pabAfter, failure }: FinishedCall,
  { address, before }: { address: number; before: Pab },
  { geneve: { machine, system } }: GeneveTarget,
): DeviceFacts {
  const { length, filled } = bufferUse(before, pabAfter);
  // A BREAD that fails may have moved some of its sectors, and says how many are left.
  const movedNothing = !pabAfter || (pabAfter.error !== 0 && pabAfter.count >= before.count);
  const bufferLength = filled && movedNothing ? 0 : length;
  const buffer = Uint8Array.from({ length: Math.min(bufferLength, BUFFER_BYTES_KEPT) }, (_, offset) =>
    peekBuffer(before, offset, machine, system),
  );
  return {
    file: printable(before.name),
    address,
    before: stringOf(encodePab(before)),
    after: pabAfter && stringOf(encodePab(pabAfter)),
    buffer: stringOf(buffer),
    bufferLength,
    failure,
  };
}
