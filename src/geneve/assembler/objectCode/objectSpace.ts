import { getWord, setWord } from '../../storage/bytes';
import type { Section } from '../link/module';
import type { Patch } from '../passes/code';

const SIZE = 0x10000;

/** The absolute or the relocatable addresses of one module, as a loader would fill them. */
export class ObjectSpace {
  private readonly bytes = new Uint8Array(SIZE + 1);
  private readonly loaded = new Uint8Array(SIZE + 2);
  /** By address. */
  readonly patches = new Map<number, Omit<Patch, 'offset'>>();

  constructor(readonly relocatable: boolean) {}

  setByte(address: number, byte: number): void {
    this.bytes[address] = byte;
    this.loaded[address] = 1;
  }

  setWord(address: number, word: number, patch?: Omit<Patch, 'offset'>): void {
    setWord(this.bytes, address, word);
    this.loaded.fill(1, address, address + 2);
    if (patch) this.patches.set(address, patch);
    else this.patches.delete(address);
  }

  /** Undefined if neither byte is loaded. */
  word(address: number): number | undefined {
    return this.loaded[address] || this.loaded[address + 1] ? getWord(this.bytes, address) : undefined;
  }

  add({ start, bytes = new Uint8Array(), patches }: Section): void {
    bytes.forEach((byte, offset) => {
      this.setByte(start.value + offset, byte);
      this.patches.delete(start.value + offset);
    });
    for (const { offset, external } of patches) this.patches.set(start.value + offset, { external });
  }

  sections(): Section[] {
    const sections: Section[] = [];
    for (let start = this.loaded.indexOf(1); start >= 0;) {
      const end = this.loaded.indexOf(0, start);
      const patches: Patch[] = [];
      for (let address = start; address < end; address++) {
        const patch = this.patches.get(address);
        if (patch) patches.push({ ...patch, offset: address - start });
      }
      const bytes = this.bytes.slice(start, end);
      sections.push({ start: { value: start, relocatable: this.relocatable }, length: bytes.length, bytes, patches });
      start = this.loaded.indexOf(1, end);
    }
    return sections;
  }
}

/** The tags of TI's object format that come in pairs: for an absolute value, then for a relocatable one. */
export const TAGS = {
  entry: '12',
  reference: '43',
  definition: '65',
  address: '9A',
  word: 'BC',
  optional: 'YV',
} as const;
export const RECORD_LENGTH = 80;
export const MODULE_NAME_LENGTH = 8;
/** Takes the place of tag `0` in compressed code. */
export const COMPRESSED_TAG = '\x01';
