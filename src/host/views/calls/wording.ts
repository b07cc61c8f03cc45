// The words that a call's row and its details share.
import type { Line } from '../../../debugger/target';
import type { Parameter } from '../../../geneve/calls/call';
import { CALLS } from '../../../geneve/calls/callTable';
import { PAB_FIELDS, readPab, type Pab } from '../../../geneve/calls/pab';
import { hex } from '../../../geneve/hex';
import { CYCLES_PER_SECOND } from '../../../geneve/machine/timeline';
import { nameLine } from '../../../geneve/target/code/sourceIndex';
import { SEPARATOR, type CallFacts } from './callFacts';
import type { CallDetail, ShownReading, Source } from './messages';

export const DEFINITIONS = new Map(CALLS.map(({ name, call }) => [name, call]));

export function failureOf({ failed, device }: CallFacts, outputs: readonly ShownReading[]): string | undefined {
  if (!failed) return undefined;
  const field = PAB_FIELDS.find(({ name }) => name === 'error');
  const text = device?.after ? field?.show(pabOf(device.after)) : outputs.find(({ name }) => name === 'error')?.text;
  return `error ${meaningOf(text ?? '')}${device?.failure ? `: ${device.failure}` : ''}`;
}

export function readingsOf({ name, inputs, outputs }: CallFacts): Pick<CallDetail, 'inputs' | 'outputs'> {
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

export function pabOf(packed: string): Pab {
  return readPab((offset) => packed.charCodeAt(offset), 0);
}

export function sourceOf({ source, address }: CallFacts): Source {
  return source ? linkTo(source) : { label: hex(address) };
}

export function linkTo(line: Line): Source {
  return { label: nameLine(line), file: line.file, line: line.line };
}

/** `80` of `>0050 (80)` */
export function meaningOf(text: string): string {
  return /^>[\dA-F]+ \((.*)\)$/.exec(text)?.[1] ?? text;
}

export function secondsOf(cycle: number): string {
  return (cycle / CYCLES_PER_SECOND).toFixed(3);
}
