import { withCommas } from '../../../common/withCommas';
import { encodePab, PAB_FIELDS, PAB_SIZE, type Pab } from '../../../geneve/calls/pab';
import { hex } from '../../../geneve/hex';
import { bytesOf } from '../../../geneve/storage/bytes';
import { bufferUse } from '../../../geneve/target/calls/buffers';
import type { CallFacts } from './callFacts';
import type { LoggedCall } from './callLog';
import type { CallDetail, PabStrip } from './messages';
import { DEFINITIONS, failureOf, linkTo, pabOf, readingsOf, secondsOf, sourceOf } from './wording';

/** All that is known of the selected call. */
export function describeCall({ cycle, endCycle, facts }: LoggedCall): CallDetail {
  const { name, device, task } = facts;
  const { inputs, outputs } = readingsOf(facts);
  const duration = facts.outputs === undefined ? 'never returned' : `took ${withCommas(endCycle - cycle)} cycles`;
  return {
    cycle,
    title: device ? `${name} ${device.file}` : name,
    summary: DEFINITIONS.get(name)?.summary ?? 'GeneveOS has no such call.',
    timing: `${task > 1 ? `task ${task}, ` : ''}at ${secondsOf(cycle)} s, ${duration}`,
    source: sourceOf(facts),
    caller: facts.caller && linkTo(facts.caller),
    failure: failureOf(facts, outputs),
    inputs,
    outputs,
    pab: device && stripOf(device.address, pabOf(device.before), device.after ? pabOf(device.after) : undefined),
    buffer: bufferOf(facts),
  };
}

function stripOf(address: number, before: Pab, after: Pab | undefined): PabStrip {
  const bytes = (pab: Pab, offset: number, end: number | undefined) => [...encodePab(pab).subarray(offset, end)];
  const cell = (label: string, offset: number, end: number | undefined, show: (pab: Pab) => string) => ({
    label,
    offset,
    before: bytes(before, offset, end),
    after: after && bytes(after, offset, end),
    help: after && show(after) !== show(before) ? `${show(before)} → ${show(after)}` : show(before),
  });
  const fields = PAB_FIELDS.flatMap(({ name, label, offset, size, show }) =>
    name === 'name'
      ? [
          cell('name length', offset, PAB_SIZE, (pab) => String(pab.name.length)),
          cell(label(before), PAB_SIZE, undefined, show),
        ]
      : cell(label(before), offset, offset + size, show),
  );
  return { address: hex(address), fields };
}

function bufferOf({ device }: CallFacts): CallDetail['buffer'] {
  if (!device?.bufferLength) return undefined;
  const { buffer, bufferLength } = device;
  const pab = pabOf(device.before);
  const size = `${buffer.length < bufferLength ? `first ${buffer.length} of ` : ''}${withCommas(bufferLength)}`;
  const use = `${bufferLength === 1 ? 'byte' : 'bytes'} ${bufferUse(pab).filled ? 'read' : 'given'}`;
  return {
    title: `Buffer at ${pab.memory ? 'VRAM ' : ''}${hex(pab.buffer)}, ${size} ${use}`,
    address: pab.buffer,
    bytes: [...bytesOf(buffer)],
  };
}
