import { PAB_FIELDS, readPab, type Pab, type PabField } from '../../calls/pab';
import { hex } from '../../hex';

/** These count things. The others are addresses, codes and bits. */
const COUNTS: readonly (keyof Pab)[] = ['record', 'recordLength', 'count'];

/** Stands for the characters of a name that has grown past the bytes that are watched. */
const UNSEEN = '?'.charCodeAt(0);

function brief(field: PabField, pab: Pab): string {
  const value = pab[field.name];
  if (typeof value === 'string') return field.show(pab);
  return COUNTS.includes(field.name) ? String(value) : hex(value, field.size * 2);
}

/** `count: 7 -> 80`, for each of these fields that differs. */
function describePabChanges(before: Pab, after: Pab, fields = PAB_FIELDS): string | undefined {
  const changes = fields
    .filter(({ name }) => before[name] !== after[name])
    .map((field) => `${field.name}: ${brief(field, before)} -> ${brief(field, after)}`);
  return changes.length > 0 ? changes.join(', ') : undefined;
}

/** A Place's `describeChange` for the bytes of a whole PAB, or of one field. */
export function pabChangeDescriber(field?: PabField) {
  const offset = field?.offset ?? 0;
  const read = (bytes: Uint8Array) => readPab((at) => (at < offset ? 0 : (bytes.at(at - offset) ?? UNSEEN)), 0);
  return (before: Uint8Array, after: Uint8Array) => describePabChanges(read(before), read(after), field && [field]);
}
