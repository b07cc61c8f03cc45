import { PAB_FIELDS, type Pab } from '../../calls/pab';
import { quote } from '../../calls/parameters';
import { hex, hexBytes } from '../../hex';
import { stringOf } from '../../storage/bytes';
import { bufferUse } from '../calls/buffers';
import { titleOf, type Reading } from '../calls/systemCall';
import type { Outcome } from './side';

const BYTES_SHOWN = 8;

/** One thing that the two systems disagree on, as each has it. */
export interface Difference {
  name: string;
  builtIn: string;
  mdos: string;
}

/** How the program's own side of a call differs. Then the cause lies before the call. */
export function differentRequests(a: Outcome, b: Outcome): Difference[] {
  if (a.call.name !== b.call.name || a.call.at.address !== b.call.at.address) {
    const [builtIn, mdos] = [a, b].map(({ call }) => `${titleOf(call)} at ${hex(call.at.address)}`);
    return [{ name: 'call', builtIn, mdos }];
  }
  const taken = a.call.pab && !bufferUse(a.call.pab.before).filled;
  return [...ofReadings(a.call.inputs, b.call.inputs), ...(taken ? ofData(a.data, b.data) : [])];
}

/** The documented results if those differ, and otherwise whatever else the call has changed in different ways. */
export function differentResults(a: Outcome, b: Outcome): Difference[] {
  const documented = [
    ...(a.call.pab ? ofPabs(a, b) : ofReadings(a.call.outputs ?? [], b.call.outputs ?? [])),
    ...ofData(a.data, b.data),
  ];
  if (documented.length > 0) return documented;
  return a.registers.flatMap((value, n) => {
    const untouched = value === a.call.registers[n] && b.registers[n] === b.call.registers[n];
    return untouched ? [] : unlessEqual(`R${n}`, hex(value), hex(b.registers[n]));
  });
}

function unlessEqual(name: string, builtIn: string, mdos: string): Difference[] {
  return builtIn === mdos ? [] : [{ name, builtIn, mdos }];
}

function ofReadings(a: readonly Reading[], b: readonly Reading[]): Difference[] {
  return a.flatMap(({ name, value, text }, n) =>
    value === b[n].value ? [] : { name, builtIn: text, mdos: b[n].text },
  );
}

function ofPabs({ call: a }: Outcome, { call: b }: Outcome): Difference[] {
  return PAB_FIELDS.flatMap((field) => {
    const kept = (before?: Pab, after?: Pab) => before?.[field.name] === after?.[field.name];
    if (!a.pabAfter || !b.pabAfter || (kept(a.pab?.before, a.pabAfter) && kept(b.pab?.before, b.pabAfter))) return [];
    return unlessEqual(field.name, field.show(a.pabAfter), field.show(b.pabAfter));
  });
}

/** A difference in length shows in the PAB. */
function ofData(a: Uint8Array, b: Uint8Array): Difference[] {
  const first = a.findIndex((byte, i) => i < b.length && byte !== b[i]);
  if (first < 0) return [];
  const [builtIn, mdos] = [a, b]
    .map((bytes) => bytes.subarray(first, first + BYTES_SHOWN))
    .map((bytes) => `>${hexBytes(bytes)} ${quote(stringOf(bytes))}`);
  return [{ name: `buffer+${first}`, builtIn, mdos }];
}
