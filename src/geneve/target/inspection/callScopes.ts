import type { Scope, Value, Variable } from '../../../debugger/values';
import { hex } from '../../hex';
import type { StepDetail, SteppedCall } from '../../os/call';
import { printable } from '../../storage/bytes';
import { SPACES, type Address } from '../addressSpaces';
import { bufferUse } from '../calls/buffers';
import { describeFailure } from '../calls/callEvents';
import type { KnownPab, PendingCall } from '../calls/callWatcher';
import { definitionOf, readInputs, type FinishedCall, type Reading } from '../calls/systemCall';
import { listReadings } from '../calls/trace';
import type { Geneve } from '../geneve';
import { storedData, textValue } from './memoryValues';
import { bufferAddress, pabRows, pabValue, summarisePab } from './pabValues';

/**
 * The call that the program is inside or about to make, or else the last one. Where one XOP follows another, a call
 * that has just failed matters more than the next.
 */
function shownCall({ calls, machine, returned }: Geneve): PendingCall | FinishedCall | undefined {
  const upcoming = returned?.pabAfter?.error ? undefined : calls.upcoming();
  return upcoming ? { ...upcoming, inputs: readInputs(upcoming, machine) } : (calls.pending ?? calls.last);
}

function addressOfPab({ machine }: Geneve, { address, physical }: KnownPab): Address {
  const isMapped = physical === undefined || machine.memory.physicalAddress(address) === physical;
  return isMapped ? { space: 'cpu', start: address } : { space: 'physical', start: physical };
}

export function currentPabAddress(geneve: Geneve): Address | undefined {
  const { calls, returned } = geneve;
  const upcoming = returned?.pabAfter?.error ? undefined : calls.upcoming()?.pab;
  if (upcoming) return { space: 'cpu', start: upcoming.address };
  const known = calls.pabs.findLast(({ address }) => address === calls.lastDeviceCall?.pab?.address);
  return known && addressOfPab(geneve, known);
}

function rows(readings: readonly Reading[]): Variable[] {
  return readings.map(({ name, value, text }) => ({
    name,
    value: { scalar: typeof value === 'boolean' ? Number(value) : value, text },
  }));
}

function group(name: string, text: string, members: () => readonly Variable[]): Variable {
  return { name, value: { text, members } };
}

export function callValue(geneve: Geneve): Value | undefined {
  const call = shownCall(geneve);
  return call && { scalar: call.name, text: JSON.stringify(call.name), members: () => rows(call.inputs) };
}

function resultRows(call: FinishedCall): Variable[] {
  const { outputs = [], pab, pabAfter } = call;
  const failure = describeFailure(call);
  const variables: Variable[] = failure ? [{ name: 'failure', value: textValue(printable(failure)) }] : [];
  if (outputs.length > 0) variables.push(group('results', listReadings(outputs), () => rows(outputs)));
  if (pab && pabAfter) {
    variables.push(group('PAB before', summarisePab(pab.before), () => pabRows(pab.before)));
    variables.push(group('PAB after', summarisePab(pabAfter), () => pabRows(pabAfter, pab.before)));
  }
  return [...variables, { name: 'cycles', value: textValue(String(call.endCycle - call.cycle)) }];
}

function bufferRows(geneve: Geneve, call: PendingCall | FinishedCall): Variable[] {
  const address = call.pab && bufferAddress(geneve, call.pab.before);
  if (!call.pab || !address) return [];
  const used = bufferUse(call.pab.before, 'pabAfter' in call ? call.pabAfter : undefined).length;
  const length = Math.min(used, SPACES[address.space].size - address.start);
  if (length <= 0) return [];
  const label = address.space === 'cpu' ? geneve.program.nameAddress(address.start) : undefined;
  return [{ name: 'data', value: storedData(geneve.machine, address, length, 'byte', label) }];
}

function callRows(geneve: Geneve, call: PendingCall | FinishedCall): Variable[] {
  const summary = definitionOf(call)?.summary;
  return [
    { name: 'call', value: textValue(summary ? `${call.name} (${summary})` : call.name) },
    ...rows(call.inputs),
    ...bufferRows(geneve, call),
    ...('endCycle' in call ? resultRows(call) : []),
  ];
}

function detailRows(details: readonly StepDetail[]): Variable[] {
  return details.map(({ name, value, children }) => ({
    name: printable(name),
    value: { text: printable(value), members: children && (() => detailRows(children)) },
  }));
}

/** What the steps of a device call have touched so far. */
export function stepScope(geneve: Geneve, call: SteppedCall): Scope {
  const before = geneve.calls.pending?.pab?.before;
  const pabBefore = before ? [group('PAB before', summarisePab(before), () => pabRows(before))] : [];
  return { name: 'Driver', variables: () => [...detailRows(call.details()), ...pabBefore] };
}

/** The scopes of the current or last call. `urgent` says that the program is at that call, so that they come first. */
export function callScopes(geneve: Geneve): { scopes: Scope[]; urgent: boolean } {
  const call = shownCall(geneve);
  if (!call) return { scopes: [], urgent: false };
  const scopes: Scope[] = [{ name: 'Call', hint: 'arguments', variables: () => callRows(geneve, call) }];
  const before = geneve.returned?.pab?.before;
  const address = currentPabAddress(geneve);
  if (address) {
    scopes.splice(call.pab ? 0 : 1, 0, { name: 'PAB', variables: () => pabValue(geneve, address, before).members() });
  }
  return { scopes, urgent: !('endCycle' in call) || before !== undefined };
}

/** Each PAB that the program has used, and the open files. */
export function fileScopes(geneve: Geneve): Scope[] {
  const { calls, program, system } = geneve;
  if (!system.takesCalls) return [];
  const pabs = (): Variable[] => {
    const addresses = calls.pabs.map((pab) => addressOfPab(geneve, pab));
    const current = currentPabAddress(geneve);
    if (current && !addresses.some(({ start }) => start === current.start)) addresses.push(current);
    return addresses.map((address) => {
      const value = pabValue(geneve, address);
      const label = address.space === 'cpu' ? program.dataLabel(address.start)?.name : undefined;
      return { name: label ?? hex(address.start), value, expression: value.place?.label };
    });
  };
  const files = () =>
    system.openFiles().map(({ name, type, mode, position, changed }) => ({
      name: printable(name),
      value: textValue(`${type}, ${mode}, ${position}${changed ? ', changed' : ''}`),
    }));
  return [
    { name: 'PABs', variables: pabs },
    { name: 'Open files', variables: files },
  ];
}
