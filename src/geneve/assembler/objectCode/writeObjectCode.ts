import { hexDigits } from '../../hex';
import { bytesOf } from '../../storage/bytes';
import { SHORT_NAME } from '../dialects';
import type { Address, Module } from '../link/module';
import { COMPRESSED_TAG, MODULE_NAME_LENGTH, ObjectSpace, RECORD_LENGTH, TAGS } from './objectSpace';

export interface ObjectFormat {
  compressed: boolean;
  /** Names of more than six characters in GenASM's form, which only GenLINK reads. Otherwise they are cut. */
  longNames: boolean;
}

const LONGEST_NAME = 0x1f;
const SEQUENCE_DIGITS = 4;
/** Room for tags, after a checksum, the tag F, a blank and the sequence number, or after the F alone. */
const ROOM = { plain: RECORD_LENGTH - 7 - SEQUENCE_DIGITS, compressed: RECORD_LENGTH - 1 };
const END_OF_CHAIN: Address = { value: 0, relocatable: false };

/** The records of a DIS/FIX 80 file. Bytes are written as whole words, so that TI's own loaders can read them. */
export function writeObjectCode(module: Module, { compressed, longNames }: ObjectFormat): Uint8Array[] {
  const number = (value: number) => (compressed ? String.fromCharCode(value >> 8, value & 0xff) : hexDigits(value, 4));
  const tagged = (pair: string, { value, relocatable }: Address) => pair[Number(relocatable)] + number(value);
  const nameField = (name: string) => {
    const kept = longNames ? name.slice(0, LONGEST_NAME) : name.slice(0, SHORT_NAME).toUpperCase();
    return kept.length > SHORT_NAME ? String.fromCharCode(kept.length) + kept : kept.padEnd(SHORT_NAME);
  };

  const name = module.name.slice(0, MODULE_NAME_LENGTH).padEnd(MODULE_NAME_LENGTH);
  const records = [(compressed ? COMPRESSED_TAG : '0') + number(module.size + (module.size & 1)) + name];
  /** `opening` goes first if a new record has to be started. */
  const add = (field: string, opening = '') => {
    if (records[records.length - 1].length + field.length <= ROOM[compressed ? 'compressed' : 'plain']) {
      records[records.length - 1] += field;
    } else {
      records.push(opening + field);
    }
  };

  const lastUses = new Map<string, Address>();
  for (const space of spacesOf(module)) {
    let next: number | undefined;
    for (let value = 0; value < 0x10000; value += 2) {
      const word = space.word(value);
      if (word === undefined) continue;
      const here = { value, relocatable: space.relocatable };
      const patch = space.patches.get(value);
      const key = patch?.external?.toUpperCase();
      const content = key ? (lastUses.get(key) ?? END_OF_CHAIN) : { value: word, relocatable: patch !== undefined };
      if (key) lastUses.set(key, here);
      const [address, data] = [tagged(TAGS.address, here), tagged(TAGS.word, content)];
      if (value === next) add(data, address);
      else add(address + data);
      next = value + 2;
    }
  }

  if (module.entry) add(tagged(TAGS.entry, module.entry.address));
  for (const { name, address } of module.definitions) add(tagged(TAGS.definition, address) + nameField(name));
  for (const { name, optional } of module.references) {
    const last = lastUses.get(name.toUpperCase()) ?? END_OF_CHAIN;
    add(tagged(optional ? TAGS.optional : TAGS.reference, last) + nameField(name));
  }

  const closed = [...records.map((record) => `${compressed ? record : withChecksum(record)}F`), ':'];
  return closed.map((record, index) => {
    const sequence = compressed ? '' : String(index + 1).padStart(SEQUENCE_DIGITS, '0');
    return bytesOf(record.padEnd(RECORD_LENGTH - sequence.length) + sequence);
  });
}

function withChecksum(record: string): string {
  const sum = bytesOf(`${record}7`).reduce((total, byte) => total + byte, 0);
  return `${record}7${hexDigits(-sum & 0xffff, 4)}`;
}

function spacesOf({ sections }: Module): ObjectSpace[] {
  const spaces = [new ObjectSpace(false), new ObjectSpace(true)];
  for (const section of sections) spaces[Number(section.start.relocatable)].add(section);
  return spaces.reverse();
}
