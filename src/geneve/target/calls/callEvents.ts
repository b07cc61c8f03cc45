import type { TargetEvent } from '../../../debugger/target';
import { CALLS } from '../../calls/callTable';
import { DEVICE_LIBRARY } from '../../calls/libraries/device';
import type { Machine } from '../../machine/machine';
import type { Geneve } from '../geneve';
import { stops, type Hazard } from '../hazards/hazard';
import { ERROR_FIELD } from './pabError';
import { titleOf, type FinishedCall } from './systemCall';

const ANY_CALL = ['anyCall'];
const DEVICE_CALL = ['anyCall', 'deviceCall'];

/** The calls that a function breakpoint's name stands for: `device.OPEN`, `OPEN` or `device.*`, in any letter case. `Color` will do for `Colour`. */
export function findCalls(pattern: string): string[] {
  if (!/^[\w.*]+$/.test(pattern)) return [];
  const full = /[.*]/.test(pattern) ? pattern : `${DEVICE_LIBRARY.name}.${pattern}`;
  const source = full.replaceAll('.', '\\.').replace(/\*+/g, '.*').replace(/color/i, 'colour');
  const matcher = new RegExp(`^${source}$`, 'i');
  return CALLS.map(({ name }) => name).filter((name) => matcher.test(name));
}

/** `READ DSK1.NOTES failed with error >A0 (5, read beyond EOF): ...` */
export function describeFailure(call: FinishedCall): string | undefined {
  if (!call.pabAfter?.error) return undefined;
  const what = `${titleOf(call)} failed with error ${ERROR_FIELD.show(call.pabAfter)}`;
  return call.failure ? `${what}: ${call.failure}` : what;
}

/** What has just gone wrong, and the call that is about to be made: a device call, or with `everyCall` any. */
export function callEvents(
  { calls, callHazards, hazards, returned, machine }: Geneve,
  everyCall: boolean,
): TargetEvent[] {
  const events = hazardEvents(hazards);
  const failure = returned && describeFailure(returned);
  if (failure) events.push({ text: failure, filters: ['deviceError'] });

  const call = everyCall || isAtDeviceCall(machine) ? calls.upcoming() : undefined;
  if (!call) return events;
  events.push(...hazardEvents(callHazards.before(call)));
  events.push({ text: titleOf(call), call: call.name, filters: call.pab ? DEVICE_CALL : ANY_CALL });
  return events;
}

function isAtDeviceCall({ cpu, memory }: Machine): boolean {
  const xop = cpu.upcomingXop();
  return xop !== undefined && memory.peekWord(xop.operand) === DEVICE_LIBRARY.number;
}

function hazardEvents(hazards: readonly Hazard[]): TargetEvent[] {
  return hazards.filter(stops).map(({ text, back }) => ({ text, back, filters: ['hazard'] }));
}
