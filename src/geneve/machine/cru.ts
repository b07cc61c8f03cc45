import { withBit } from './bits';
import type { Cards } from './cards';
import type { CruBus } from './cpu/cpu';
import type { Decrementer } from './cpu/decrementer';
import type { Interrupts } from './cpu/interrupts';
import { CruAddress } from './cruAddresses';
import type { Keyboard } from './input/keyboard';
import { Control } from './memory/mapper';
import type { Memory } from './memory/memory';
import type { Tms9901 } from './tms9901';

const TMS9901_END = 0x0040;
const FLAG_REGISTER = 0x1ee0;
// Its lowest bits are the decrementer's, the next show these interrupt levels' latches, and the rest are the gate array's.
const LATCHED_LEVELS = [1, 3, 4];
const FIRST_LATCH_BIT = 2;
const FIRST_CONTROL_BIT = FIRST_LATCH_BIT + LATCHED_LEVELS.length;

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
    return address === CruAddress.midFlag ? this.midFlag : this.devices.cards.readCru(address);
  }

  write(address: number, value: boolean): void {
    if (address < TMS9901_END) this.devices.tms9901.write(address >> 1, value);
    else if ((address & ~0x1f) === FLAG_REGISTER) this.writeFlag((address >> 1) & 15, value);
    else if (address === CruAddress.midFlag) this.midFlag = value;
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
    if (bit >= FIRST_LATCH_BIT && bit < FIRST_CONTROL_BIT) {
      return interrupts.isLatched(LATCHED_LEVELS[bit - FIRST_LATCH_BIT]);
    }
    return ((decrementer.flags | memory.mapper.control) & (1 << bit)) !== 0;
  }

  private writeFlag(bit: number, value: boolean): void {
    const { decrementer, keyboard, memory } = this.devices;
    if (bit < FIRST_LATCH_BIT) {
      decrementer.flags = withBit(decrementer.flags, bit, value);
    } else if (bit >= FIRST_CONTROL_BIT) {
      const control = withBit(memory.mapper.control, bit, value);
      memory.setControl(control);
      keyboard.setLines((control & Control.keyboardClock) !== 0, (control & Control.keyboardShiftRegister) !== 0);
    }
  }
}
