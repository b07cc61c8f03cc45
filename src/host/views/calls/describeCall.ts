// A logged call in words. This is done only for the rows that are in sight.
import type { Line } from '../../../debugger/target';
import type { Parameter } from '../../../geneve/calls/call';
import { CALLS } from '../../../geneve/calls/callTable';
import { encodePab, operationOf, PAB_FIELDS, PAB_SIZE, readPab, type Pab } from '../../../geneve/calls/pab';
import { quote } from '../../../geneve/calls/parameters';
import { hex } from '../../../geneve/hex';
import { CYCLES_PER_SECOND } from '../../../geneve/machine/timeline';
import { bytesOf } from '../../../geneve/storage/bytes';
import { bufferUse } from '../../../geneve/target/calls/buffers';
import { nameLine } from '../../../geneve/target/code/sourceIndex';
import { SEPARATOR, type CallFacts } from './callFacts';
import type { LoggedCall } from './callLog';
import type { CallDetail, CallRow, PabStrip, ShownReading, Source } from './messages';
import type { OutlineRow } from './outline';

const DEFINITIONS = new Map(CALLS.map(({ name, call }) => [name, call]));
/** A device call's row has these in other words, or has no room for them. */
const NOT_IN_DEVICE_ROWS = ['name', 'buffer', 'memory'];

export function describeRow(row: OutlineRow, calls: readonly LoggedCall[], now: number): CallRow {
  const { call, fold, insideFold } = row;
  const { facts } = call;
  const common = {
    cycle: call.cycle,
    time: secondsOf(call.cycle),
    library: facts.library,
    failed: facts.failed,
    source: sourceOf(facts.source, facts.address),
    ahead: call.endCycle > now,
    insideFold,
  };
  if (!fold || fold.period === 1) {
    const badge = fold && { badge: `×${count(fold.length)}`, open: fold.open };
    return { ...common, name: facts.name, ...summaryOf(facts), fold: badge };
  }
  const turn = calls.slice(fold.start, fold.start + fold.period).map((each) => each.facts);
  return {
    ...common,
    library: 'loop',
    name: 'loop',
    given: [...new Set(turn.map(({ name }) => name))].join(', '),
    result: '',
    failed: turn.some(({ failed }) => failed),
    fold: { badge: `${count(fold.length)} calls`, open: fold.open },
  };
}

export function describeCall({ cycle, endCycle, facts }: LoggedCall): CallDetail {
  const { name, device, task } = facts;
  const { inputs, outputs } = readingsOf(facts);
  const duration = facts.outputs === undefined ? 'never returned' : `took ${count(endCycle - cycle)} cycles`;
  return {
    cycle,
    title: device ? `${name} ${device.file}` : name,
    summary: DEFINITIONS.get(name)?.summary ?? 'GeneveOS has no such call.',
    timing: `${task > 1 ? `task ${task}, ` : ''}at ${secondsOf(cycle)} s, ${duration}`,
    source: sourceOf(facts.source, facts.address),
    caller: facts.caller && sourceOf(facts.caller, 0),
    failure: failureOf(facts, outputs),
    inputs,
    outputs,
    pab: device && stripOf(device.address, pabOf(device.before), device.after ? pabOf(device.after) : undefined),
    buffer: bufferOf(facts),
  };
}

/** Whether a search finds its text in what is shown of a call. */
export function mentions(facts: CallFacts, search: RegExp): boolean {
  const { name, inputs, outputs, device, source } = facts;
  const texts = [name, inputs, outputs, device?.buffer, device?.failure];
  return texts.some((text) => text && search.test(text)) || (source !== undefined && search.test(nameLine(source)));
}

function summaryOf(facts: CallFacts): Pick<CallRow, 'given' | 'result'> {
  const { inputs, outputs } = readingsOf(facts);
  const { device } = facts;
  const list = (readings: ShownReading[]) =>
    readings
      .filter(({ name }) => name !== 'error' && !(device && NOT_IN_DEVICE_ROWS.includes(name)))
      .map(({ name, text }) => (text.startsWith('"') ? text : `${name} ${meaningOf(text)}`))
      .join(', ');
  const operation = device && operationOf(pabOf(device.before));
  const given = device && operation === 'WRITE' ? quote(device.buffer) : operation === 'READ' ? '' : list(inputs);
  const result = device && operation === 'READ' ? quote(device.buffer) : list(outputs);
  return {
    given: device ? `${device.file}  ${given}`.trim() : given,
    result: facts.outputs === undefined ? 'never returned' : (failureOf(facts, outputs) ?? result),
  };
}

function failureOf({ failed, device }: CallFacts, outputs: readonly ShownReading[]): string | undefined {
  if (!failed) return undefined;
  const field = PAB_FIELDS.find(({ name }) => name === 'error');
  const text = device?.after ? field?.show(pabOf(device.after)) : outputs.find(({ name }) => name === 'error')?.text;
  return `error ${meaningOf(text ?? '')}${device?.failure ? `: ${device.failure}` : ''}`;
}

function readingsOf({ name, inputs, outputs }: CallFacts): Pick<CallDetail, 'inputs' | 'outputs'> {
  const pair = (parameters: readonly Parameter[], joined: string) => {
    const texts = joined.split(SEPARATOR);
    return parameters.map((each, i) => ({
      name: each.name,
      text: texts[i] ?? '',
      help: `${each.place}: ${each.description.replaceAll('`', '')}`,
    }));
  };
  const definition = DEFINITIONS.get(name);
  return {
    inputs: pair(definition?.inputs ?? [], inputs),
    outputs: outputs === undefined ? [] : pair(definition?.outputs ?? [], outputs),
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
  const size = `${buffer.length < bufferLength ? `first ${buffer.length} of ` : ''}${count(bufferLength)}`;
  const use = `${bufferLength === 1 ? 'byte' : 'bytes'} ${bufferUse(pab).filled ? 'read' : 'given'}`;
  return {
    title: `Buffer at ${pab.memory ? 'VRAM ' : ''}${hex(pab.buffer)}, ${size} ${use}`,
    address: pab.buffer,
    bytes: [...bytesOf(buffer)],
  };
}

function pabOf(packed: string): Pab {
  return readPab((offset) => packed.charCodeAt(offset), 0);
}

function sourceOf(line: Line | undefined, address: number): Source {
  return line ? { label: nameLine(line), file: line.file, line: line.line } : { label: hex(address) };
}

/** `80` of `>0050 (80)` */
function meaningOf(text: string): string {
  return /^>[\dA-F]+ \((.*)\)$/.exec(text)?.[1] ?? text;
}

function secondsOf(cycle: number): string {
  return (cycle / CYCLES_PER_SECOND).toFixed(3);
}

function count(number: number): string {
  return number.toLocaleString('en-US');
}
