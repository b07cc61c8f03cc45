import type { CallerView, Parameter } from '../../../geneve/calls/call';
import type { NamedCall } from '../../../geneve/calls/callTable';
import { DEVICE_LIBRARY } from '../../../geneve/calls/libraries/device';
import { TASK_LIBRARY } from '../../../geneve/calls/libraries/task';
import { hex } from '../../../geneve/hex';
import type { Analysis } from '../../analysis/analysis';
import { certain } from '../../analysis/flow';
import { loaded } from '../../analysis/image';
import type { CallSite } from '../../analysis/systemCalls';
import { code, paragraphs, plain, table } from '../../markdown';

export function describeCallSite(analysis: Analysis, site: CallSite): string {
  const { library, calls, mayBeOther } = site;
  if (calls.length === 1 && !mayBeOther) return describeCall(calls[0], (input) => valueAt(analysis, site, input));
  const chooser = library === DEVICE_LIBRARY ? "The PAB's first byte" : 'R0';
  return paragraphs(
    `**${library.name}** library — ${library.summary}`,
    calls.length > 0 && `${chooser} chooses the call. Here it can be:`,
    calls.map(({ name, call }) => `- **${name}** — ${call.summary}`).join('\n'),
    mayBeOther && describeGap(site),
  );
}

function describeGap({ calls, opcode }: CallSite): string {
  if (opcode !== undefined) {
    return `The opcode here is ${code(hex(loaded(opcode) ?? 0))}, which the call reference does not list.`;
  }
  return `The source does not show ${calls.length > 0 ? 'every call that is' : 'which call is'} made here.`;
}

/** The call table's texts are Markdown already. `valueOf` gives an input's value where it is known. */
export function describeCall(
  { name, library, call }: NamedCall,
  valueOf?: (input: Parameter) => string | undefined,
): string {
  const { opcode, summary, inputs, outputs, notes } = call;
  const row = (
    way: string,
    { place, name, description }: Pick<Parameter, 'place' | 'name' | 'description'>,
    value = '',
  ) => [unbroken(`${way} ${place}`), name, plain(value), description];
  const r0 =
    library === DEVICE_LIBRARY
      ? row('in', { place: 'R0', name: 'pab', description: "The PAB's address." })
      : row('in', { place: 'R0', name: 'opcode', description: '' }, hex(opcode));
  const rows = [
    r0,
    ...inputs.map((each) => row('in', each, valueOf?.(each))),
    ...outputs.map((each) => row('out', each)),
  ];
  return paragraphs(
    `**${name}** — ${summary}`,
    library !== TASK_LIBRARY && table([['Where', 'Name', unbroken('In the source'), 'Meaning'], ...rows]),
    notes,
    `Library ${library.number}, opcode ${code(hex(opcode, 2))}`,
  );
}

const unbroken = (text: string) => plain(text).replaceAll(' ', '\u00a0');

class NotKnown extends Error {}

function known(value: number | undefined): number {
  if (value === undefined) throw new NotKnown();
  return value;
}

/** An input as the debugger would show it, if the source shows all that it is made of. */
function valueAt(analysis: Analysis, { step }: CallSite, input: Parameter): string | undefined {
  const flow = analysis.flow();
  const caller: CallerView = {
    status: 0,
    register: (n) => known(loaded(known(certain(flow.register(step, n))))),
    peek: (address) => known(certain(flow.read(step, analysis.image().fromLoaded(address), 1))),
  };
  try {
    return input.show(caller, caller);
  } catch (error) {
    if (error instanceof NotKnown) return undefined;
    throw error;
  }
}
