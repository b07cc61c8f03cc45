import { counted } from '../../../common/counted';
import type { Pab } from '../../calls/pab';
import { quote } from '../../calls/parameters';
import { hex, hexBytes } from '../../hex';
import type { Machine } from '../../machine/machine';
import { inPage, PAGE_BITS, PAGE_SIZE } from '../../machine/memory/pages';
import { stringOf } from '../../storage/bytes';
import type { Drives } from '../../storage/drives/drives';
import { stampOf, type TimeStamp } from '../../storage/files/timeStamp';
import type { Call, StepDetail } from '../call';
import type { OpenFiles } from './openFiles';

/** One stretch of a call, before which the debugger can stop. */
export interface Step {
  readonly name: string;
  readonly description: string;
}

/** The work of a call. It yields each step before it does that step's work, and throws a DeviceError to fail. */
export type Work<Result = void> = Generator<Step, Result, void>;

export interface Procedure<Subject> {
  /** All the steps that `run` may yield, in order. */
  readonly steps: readonly Step[];
  run(subject: Subject): Work;
}

/** What outlasts a call. */
export interface Surroundings {
  readonly machine: Machine;
  readonly drives: Drives;
  readonly openFiles: OpenFiles;
  output(device: string, text: string): void;
}

const VRAM_MASK = 0x1ffff;
/** About what MDOS's copy loop takes. */
const CYCLES_PER_BYTE = 12;
const SHOWN_BYTES = 16;

/** One device call: the driver's copy of the PAB, and the way to the caller's memory. */
export class Request {
  /** What the steps have touched, by name. The values are put into words only if someone looks. */
  readonly notes = new Map<string, () => Omit<StepDetail, 'name'>>();
  /** Of a transfer that is made in several parts. */
  private firstBytes: Uint8Array = new Uint8Array();

  constructor(
    readonly surroundings: Surroundings,
    readonly call: Call,
    readonly pab: Pab,
  ) {}

  get now(): TimeStamp {
    return stampOf(this.surroundings.machine.clock.calendar);
  }

  /** A page that the task does not own reads as zeros. */
  readBuffer(length: number, offset = 0): Uint8Array {
    const { memory, vdp } = this.surroundings.machine;
    const bytes = new Uint8Array(length);
    this.eachByte(
      length,
      offset,
      (i, address) => (bytes[i] = this.pab.memory ? vdp.readVram(address) : memory.readPhysical(address)),
    );
    this.noteBuffer('taken from', bytes, offset);
    return bytes;
  }

  /** What goes to a page that the task does not own is lost. */
  writeBuffer(bytes: Uint8Array, offset = 0): void {
    const { memory, vdp } = this.surroundings.machine;
    this.eachByte(bytes.length, offset, (i, address) =>
      this.pab.memory ? vdp.writeVram(address, bytes[i]) : memory.writePhysical(address, bytes[i]),
    );
    this.noteBuffer('put into', bytes, offset);
  }

  /** Gives each byte's address in VRAM or physical memory. */
  private eachByte(length: number, offset: number, move: (index: number, address: number) => void): void {
    const start = this.pab.buffer + offset;
    for (let i = 0; i < length;) {
      const end = Math.min(length, i + PAGE_SIZE - ((start + i) % PAGE_SIZE));
      const page = this.pab.memory
        ? ((start + i) & VRAM_MASK) >> PAGE_BITS
        : this.call.physicalPage((start + i) >> PAGE_BITS);
      if (page !== undefined) for (; i < end; i++) move(i, inPage(page, start + i));
      i = end;
    }
    this.call.spend(length * CYCLES_PER_BYTE);
  }

  private noteBuffer(direction: string, bytes: Uint8Array, offset: number): void {
    if (offset === 0) this.firstBytes = bytes;
    const { firstBytes } = this;
    const { buffer, memory } = this.pab;
    this.notes.set('buffer', () => ({
      value: `${counted(offset + bytes.length, 'byte')} ${direction} ${memory ? 'VRAM' : 'memory'} at ${hex(buffer, 6)}`,
      children: [
        { name: 'first bytes', value: hexBytes(firstBytes.subarray(0, SHOWN_BYTES), ' ') },
        { name: 'as text', value: quote(stringOf(firstBytes)) },
      ],
    }));
  }
}
