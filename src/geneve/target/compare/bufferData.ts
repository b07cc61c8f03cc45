import { operationOf, type Pab } from '../../calls/pab';
import { HEADER_SIZE } from '../../os/tasks/header';
import { bufferUse, peekBuffer } from '../calls/buffers';
import type { Geneve } from '../geneve';

/** A length byte and eight bytes in radix 100. */
const NUMBER_SIZE = 9;
const DIRECTORY_TYPE = 6;
/** Each record has a type and two sizes. A file's also has two time stamps of six numbers each. */
const NUMBERS = { always: 3, ofFile: 15 } as const;

/** What a device call that has just returned took from its buffer or left there, with zeros for what means nothing. */
export function bufferData({ machine, system }: Geneve, before: Pab, after: Pab): Uint8Array {
  const data = new Uint8Array(bufferUse(before, after).length).map((_, i) => peekBuffer(before, i, machine, system));
  // The task's header holds the system's code. GenASM writes it to a file, as filler.
  if (!before.memory) data.fill(0, 0, Math.max(0, HEADER_SIZE - before.buffer));
  const isCatalog = operationOf(before) === 'READ' && before.name.endsWith('.');
  return isCatalog ? data.fill(0, catalogRecordLength(data, before.record)) : data;
}

/** Only a file has time stamps. MDOS fills the rest of a record with what earlier ones left. */
function catalogRecordLength(record: Uint8Array, number: number): number {
  const [nameLength] = record;
  // After the name come the type's length byte and exponent, and then its first digit.
  const type = record[1 + nameLength + 2];
  const isFile = number > 0 && nameLength > 0 && type !== DIRECTORY_TYPE;
  return 1 + nameLength + NUMBER_SIZE * (isFile ? NUMBERS.ofFile : NUMBERS.always);
}
