import { withBit } from './bits';
import type { Cards } from './cards';
import type { CruBus } from './cpu/cpu';
import type { Decrementer } from './cpu/decrementer';
import type { Interrupts } from './cpu/interrupts';
import { MID_FLAG } from './cpu/operations/cru';
import type { Keyboard } from './input/keyboard';
import { Control } from './memory/mapper';
import type { Memory } from './memory/memory';
import type { Tms9901 } from './tms9901';

const TMS9901_END = 0x0040;
const FLAG_REGISTER = 0x1ee0;
/** The interrupt levels whose latches are the flag register's bits 2 to 4. */
const LATCHED_LEVELS = [1, 3, 4];

interface Devices {
  readonly tms9901: Tms9901;
  readonly decrementer: Decrementer;
  readonly interrupts: Interrupts;
  readonly memory: Memory;
  readonly keyboard: Keyboard;
  readonly cards: Cards;
}

export interface CruState {
  readonly midFlag: boolean;
}

/** The CRU's address decoder. Addresses are as in R12. Reading has no side effects on the board's own devices. */
export class Cru implements CruBus {
  private midFlag = false;

  constructor(private readonly devices: Devices) {}

  read(address: number): boolean {
    if (address < TMS9901_END) return this.devices.tms9901.read(address >> 1);
    if ((address & ~0x1f) === FLAG_REGISTER) return this.readFlag((address >> 1) & 15);
    return address === MID_FLAG ? this.midFlag : this.devices.cards.readCru(address);
  }

  write(address: number, value: boolean): void {
    if (address < TMS9901_END) this.devices.tms9901.write(address >> 1, value);
    else if ((address & ~0x1f) === FLAG_REGISTER) this.writeFlag((address >> 1) & 15, value);
    else if (address === MID_FLAG) this.midFlag = value;
    else this.devices.cards.writeCru(address, value);
  }

  save(): CruState {
    return { midFlag: this.midFlag };
  }

  restore(state: CruState): void {
    this.midFlag = state.midFlag;
  }

  private readFlag(bit: number): boolean {
    const { decrementer, interrupts, memory } = this.devices;
    if (bit >= 2 && bit <= 4) return interrupts.isLatched(LATCHED_LEVELS[bit - 2]);
    return ((decrementer.flags | memory.mapper.control) & (1 << bit)) !== 0;
  }

  private writeFlag(bit: number, value: boolean): void {
    const { decrementer, keyboard, memory } = this.devices;
    if (bit < 2) {
      decrementer.flags = withBit(decrementer.flags, bit, value);
    } else if (bit > 4) {
      const control = withBit(memory.mapper.control, bit, value);
      memory.setControl(control);
      keyboard.setLines((control & Control.keyboardClock) !== 0, (control & Control.keyboardShiftRegister) !== 0);
    }
  }
}
