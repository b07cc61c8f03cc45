import type { Diskette, DisketteFormat, TrackAccess } from '../../storage/image/diskette';
import { hasBit, withBit } from '../bits';
import type { Card } from '../cards';
import type { Timeline } from '../timeline';
import { Wd279x, type FloppyBus, type Wd279xState } from './wd279x';

export const FLOPPY_DRIVES = 4;

/** The CRU outputs. The motor (1) and the head load (3) make no difference here. */
const Output = { cardOn: 0, side: 7, singleDensity: 10, romBank: 11 } as const;
const DRIVE_SELECTS = [4, 5, 6, 8];
const OUTPUTS = 16;

const ROM = 0x4000;
const ROM_END = 0x6000;
const ROM_SIGNATURE = 0xaa;
/** The chip's four registers are read at every other byte from here, and written at every other from eight further on. */
const READ_REGISTERS = 0x5ff0;
const WRITE_REGISTERS = 0x5ff8;

export interface CorCompState {
  readonly outputs: number;
  readonly cylinders: readonly number[];
  readonly formats: readonly (DisketteFormat | undefined)[];
  readonly chip: Wd279xState;
}

/**
 * The CorComp floppy controller, with four drives. Its ROM is not included: all that it holds is the byte by which MDOS
 * knows the card. MDOS brings its own driver. The switches read 0, for the fastest step rate.
 */
export class CorComp implements Card, FloppyBus {
  readonly cruBase = 0x1100;
  /** By drive, from 0. They are changed only before the first snapshot is taken. */
  readonly diskettes = new Array<Diskette | undefined>(FLOPPY_DRIVES).fill(undefined);
  private readonly chip: Wd279x;
  private cylinders = new Array<number>(FLOPPY_DRIVES).fill(0);
  private outputs = 0;
  /** The selected drive, or -1. */
  private drive = -1;

  constructor(time: Timeline) {
    this.chip = new Wd279x(time, this);
  }

  get diskette(): Diskette | undefined {
    return this.drive < 0 ? undefined : this.diskettes[this.drive];
  }

  get access(): TrackAccess {
    return {
      cylinder: this.drive < 0 ? 0 : this.cylinders[this.drive],
      side: Number(this.output(Output.side)),
      doubleDensity: !this.output(Output.singleDensity),
    };
  }

  step(count: number): void {
    const { drive, diskette } = this;
    if (diskette) this.cylinders[drive] = Math.max(0, Math.min(this.cylinders[drive] + count, diskette.cylinders - 1));
  }

  readCru(): boolean {
    return false;
  }

  writeCru(bit: number, value: boolean): void {
    if (bit < OUTPUTS) this.setOutputs(withBit(this.outputs, bit, value));
  }

  peek(address: number): number | undefined {
    if (!this.answers(address)) return undefined;
    const register = registerAt(address, READ_REGISTERS);
    if (register !== undefined) return this.chip.peek(register);
    return address === ROM && !this.output(Output.romBank) ? ROM_SIGNATURE : 0;
  }

  read(address: number): number | undefined {
    const register = registerAt(address, READ_REGISTERS);
    return register !== undefined && this.answers(address) ? this.chip.read(register) : this.peek(address);
  }

  write(address: number, value: number): void {
    const register = registerAt(address, WRITE_REGISTERS);
    if (register !== undefined && this.answers(address)) this.chip.write(register, value);
  }

  save(): CorCompState {
    return {
      outputs: this.outputs,
      cylinders: [...this.cylinders],
      formats: this.diskettes.map((diskette) => diskette?.save()),
      chip: this.chip.save(),
    };
  }

  restore(state: CorCompState): void {
    this.setOutputs(state.outputs);
    this.cylinders = [...state.cylinders];
    state.formats.forEach((format, drive) => format && this.diskettes[drive]?.restore(format));
    this.chip.restore(state.chip);
  }

  private setOutputs(outputs: number): void {
    this.outputs = outputs;
    this.drive = DRIVE_SELECTS.findIndex((bit) => this.output(bit));
  }

  private output(bit: number): boolean {
    return hasBit(this.outputs, bit);
  }

  private answers(address: number): boolean {
    return this.output(Output.cardOn) && address >= ROM && address < ROM_END;
  }
}

function registerAt(address: number, first: number): number | undefined {
  return (address & ~6) === first ? (address & 6) >> 1 : undefined;
}
