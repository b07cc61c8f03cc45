import type { ProgramMap } from '../code/programMap';
import type { FinishedCall, Reading } from './systemCall';

function values(readings: readonly Reading[]): Record<string, Reading['value']> {
  return Object.fromEntries(readings.map(({ name, value }) => [name, value]));
}

/** One line of JSON Lines. A device call has all fields of its PAB, whichever of them its operation uses. */
export function traceAsJson(call: FinishedCall, program: ProgramMap): string {
  const entry = program.entryAt(call.at);
  const record = {
    cycle: call.cycle,
    pc: call.at.address,
    source: entry ? `${entry.file}:${entry.line}` : null,
    call: call.name,
    in: { ...call.pab?.before, ...values(call.inputs) },
    out: { ...call.pabAfter, ...values(call.outputs ?? []) },
    failure: call.failure,
  };
  // JSON leaves DEL and the C1 controls as they are, and a terminal would act on them.
  return JSON.stringify(record).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

export function listReadings(readings: readonly Reading[]): string {
  return readings.map(({ name, text }) => `${name}: ${text}`).join(', ');
}

/** For people: the call and its arguments, then its results on a line of their own. */
export function traceAsText(call: FinishedCall, program: ProgramMap): string {
  const lines = [`${program.nameCode(call.at)}  ${call.name}  ${listReadings(call.inputs)}`.trimEnd()];
  if (call.outputs?.length) lines.push(`    -> ${listReadings(call.outputs)}`);
  if (call.failure) lines.push(`    failed: ${call.failure}`);
  return lines.join('\n');
}
