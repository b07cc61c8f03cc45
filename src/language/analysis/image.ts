import type { Assembly } from '../../geneve/assembler/assembly';
import { addressOf, type Statement } from '../../geneve/assembler/source/statement';
import type { Value } from '../../geneve/assembler/value';
import { PROGRAM_START } from '../../geneve/storage/files/programImage';

/**
 * A word before linking. The bits above the low 16 say what it counts from: nothing, the module's start, the
 * workspace, or one of the module's REFs.
 */
export type Tagged = number;

const WORD = 0xffff;
const MODULE = 0x10000;
const WORKSPACE = 0x20000;
const FIRST_REF = 3;

export const tagged = ({ value, relocatable }: Value): Tagged => value + (relocatable ? MODULE : 0);
export const registerAddress = (register: number): Tagged => WORKSPACE + 2 * register;
export const isRegisterAddress = (word: Tagged) => (word & ~WORD) === WORKSPACE;
export const isAbsolute = (word: Tagged) => word <= WORD;
export const plus = (word: Tagged, offset: number): Tagged => (word & ~WORD) | ((word + offset) & WORD);

/** The value once the module is loaded as a program of its own. Undefined for a REF. */
export function loaded(word: Tagged): number | undefined {
  if (word >= WORKSPACE) return undefined;
  return isAbsolute(word) ? word : (word + PROGRAM_START) & WORD;
}

export const startOf = (statement: Statement): Tagged => tagged(addressOf(statement));

const NOTHING = 0;
const SEVERAL = -1;

/** What a module puts at each address. */
export class Image {
  /** One more than a statement's index. Overlays and banks give SEVERAL. */
  private readonly owners = new Int32Array(WORKSPACE);
  private readonly patches = new Map<number, Tagged>();
  private readonly externals: string[] = [];

  constructor(private readonly assembly: Assembly) {
    for (const statement of assembly.statements) {
      if (statement.length === 0 || statement.region.dummy) continue;
      const start = startOf(statement);
      for (let at = start; at < start + statement.length; at++) {
        this.owners[at] = this.owners[at] === NOTHING ? statement.index + 1 : SEVERAL;
      }
    }
    for (const { offset, external } of assembly.patches) {
      if (external !== undefined && !this.externals.includes(external)) this.externals.push(external);
      this.patches.set(offset, external === undefined ? MODULE : (FIRST_REF + this.externals.indexOf(external)) << 16);
    }
  }

  statementAt(address: Tagged): Statement | undefined {
    const owner = address < WORKSPACE ? this.owners[address] : NOTHING;
    return owner > 0 ? this.assembly.statements[owner - 1] : undefined;
  }

  /** The inverse of `loaded`. */
  fromLoaded(address: number): Tagged {
    return this.owners[address] === NOTHING ? plus(MODULE, address - PROGRAM_START) : address;
  }

  /** The REF that an address is. */
  externalAt(address: Tagged): string | undefined {
    return (address & WORD) === 0 ? this.externals[(address >> 16) - FIRST_REF] : undefined;
  }

  /** The word at an offset into the assembly's `code`. */
  codeWord(offset: number): Tagged {
    const { code } = this.assembly;
    return (this.patches.get(offset) ?? 0) | (code[offset] << 8) | code[offset + 1];
  }

  word(address: Tagged): Tagged | undefined {
    const [high, low] = [this.offsetOf(address & ~1), this.offsetOf(address | 1)];
    return high !== undefined && low === high + 1 ? this.codeWord(high) : undefined;
  }

  /** Half of a relocatable word is given as `loaded`. */
  byte(address: Tagged): number | undefined {
    const offset = this.offsetOf(address);
    if (offset === undefined) return undefined;
    const start = offset - (address & 1);
    if (!this.patches.has(start)) return this.assembly.code[offset];
    const word = loaded(this.codeWord(start));
    return word === undefined ? undefined : byteOf(word, address);
  }

  private offsetOf(address: Tagged): number | undefined {
    const statement = this.statementAt(address);
    if (!statement || statement.keyword?.gives === 'reserved') return undefined;
    return statement.offset + address - startOf(statement);
  }
}

/** The half of a word that stands at an even or an odd address. */
export function byteOf(word: number, address: number): number {
  return (address & 1 ? word : word >> 8) & 0xff;
}
