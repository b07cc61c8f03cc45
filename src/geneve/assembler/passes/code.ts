import { setWord } from '../../storage/bytes';
import { LIMITS } from '../limits';
import { operationPlace, type Statement } from '../source/statement';
import type { Value } from '../value';
import { Refusal } from './reports';

/** A word of the code that the linker completes, with an external's value or else by adding the module's address. */
export interface Patch {
  readonly offset: number;
  readonly external?: string;
}

/** The bytes of all statements, one after another. The first pass allots their room, and the second fills it. */
export class Code {
  bytes = new Uint8Array();
  readonly patches: Patch[] = [];
  private size = 0;
  private reserved = 0;
  private start = 0;
  private cursor = 0;

  allot(statement: Statement): void {
    statement.offset = this.size;
    if (statement.keyword?.gives !== 'reserved') this.size += statement.length;
    else if (!statement.region.dummy) this.reserved += statement.length;
    if (this.size + this.reserved > LIMITS.codeBytes) {
      throw new Refusal(operationPlace(statement), `the code is larger than the limit of ${LIMITS.codeBytes >> 20} MB`);
    }
  }

  startSecondPass(): void {
    this.bytes = new Uint8Array(this.size);
  }

  startStatement(statement: Statement): void {
    this.start = this.cursor = statement.offset;
  }

  /** The bytes that the present statement has given so far. */
  get emitted(): number {
    return this.cursor - this.start;
  }

  emitByte(byte: number): void {
    this.bytes[this.cursor++] = byte;
  }

  emitWord({ value, relocatable, external }: Value): void {
    if (relocatable || external !== undefined) this.patches.push({ offset: this.cursor, external });
    this.emitByte(value >> 8);
    this.emitByte(value);
  }

  /** An opcode is known only after its operands, whose words follow it. */
  skipOpcode(): void {
    this.cursor += 2;
  }

  setOpcode(opcode: number): void {
    setWord(this.bytes, this.start, opcode);
  }
}
