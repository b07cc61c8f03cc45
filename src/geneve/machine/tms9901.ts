import { hasBit, withBit } from './bits';
import type { Alarm, Timeline } from './timeline';

/** What the Geneve connects to the interrupt inputs, by CRU bit. The joystick takes 3 to 7. */
export const Input = { box: 1, vdp: 2, joystick: 3, keyboard: 8, leftMouseButton: 10 } as const;

/** What it connects to the ports, by CRU bit. */
export const Output = { joystickSelect: 18, videoWaits: 25 } as const;

const CYCLES_PER_COUNT = 64;
const TIMER_BIT = 3;
const REQUEST_BIT = 15;
const FIRST_PORT_BIT = 16;
/** INT7 to INT15 share their pins with P15 to P7, so the two CRU bits of a pin add up to this. */
const SHARED_PIN_SUM = 38;
const FIRST_SHARED_INPUT = 7;

interface Wiring {
  /** The line to the CPU's INT1. */
  request(active: boolean): void;
  outputsChanged(): void;
}

interface Registers {
  clockMode: boolean;
  // In these four, bit n stands for CRU bit n.
  masks: number;
  activeInputs: number;
  outputs: number;
  isOutput: number;
  timerPeriod: number;
  timerStart: number;
  timerExpired: boolean;
}

export type Tms9901State = Readonly<Registers>;

/** The interrupt controller, timer and parallel port at CRU >0000. */
export class Tms9901 {
  private state: Registers = {
    clockMode: false,
    masks: 0,
    activeInputs: 0,
    outputs: 0,
    isOutput: 0,
    timerPeriod: 0,
    timerStart: 0,
    timerExpired: false,
  };
  private readonly alarm: Alarm;

  constructor(
    private readonly time: Timeline,
    private readonly wiring: Wiring,
  ) {
    this.alarm = time.alarm((at) => {
      this.state.timerExpired = true;
      this.alarm.set(at + this.state.timerPeriod * CYCLES_PER_COUNT);
      this.wiring.request(this.requesting);
    });
  }

  /** An active input is a low pin, and reads as 0. */
  setInput(bit: number, active: boolean): void {
    this.state.activeInputs = withBit(this.state.activeInputs, bit, active);
    this.wiring.request(this.requesting);
  }

  /** Whether the port with this CRU bit is driven high. */
  output(bit: number): boolean {
    return hasBit(this.state.outputs & this.state.isOutput, bit);
  }

  read(bit: number): boolean {
    const { clockMode } = this.state;
    if (bit === 0) return clockMode;
    if (bit >= FIRST_PORT_BIT || !clockMode) return this.pin(bit);
    return bit === REQUEST_BIT ? !this.requesting : hasBit(this.count, bit - 1);
  }

  write(bit: number, value: boolean): void {
    const { state } = this;
    if (bit === 0) {
      state.clockMode = value;
    } else if (bit >= FIRST_PORT_BIT) {
      state.outputs = withBit(state.outputs, bit, value);
      this.setDirections(withBit(state.isOutput, bit, true));
    } else if (!state.clockMode) {
      state.masks = withBit(state.masks, bit, value);
      if (bit === TIMER_BIT) state.timerExpired = false;
    } else if (bit !== REQUEST_BIT) {
      this.startTimer(withBit(state.timerPeriod, bit - 1, value));
    } else if (!value) {
      this.setDirections(0);
    }
    this.wiring.request(this.requesting);
  }

  save(): Tms9901State {
    return { ...this.state };
  }

  restore(state: Tms9901State): void {
    this.state = { ...state };
  }

  /** Clock mode should freeze what is read, but any address with >0020 set thaws it, so in practice it is live. */
  private get count(): number {
    const { timerPeriod, timerStart } = this.state;
    return timerPeriod && timerPeriod - (Math.floor((this.time.now - timerStart) / CYCLES_PER_COUNT) % timerPeriod);
  }

  private get requesting(): boolean {
    const { activeInputs, masks, timerExpired, timerPeriod } = this.state;
    return ((timerPeriod ? withBit(activeInputs, TIMER_BIT, timerExpired) : activeInputs) & masks) !== 0;
  }

  /** An output reads as it was written; an input is high unless something pulls it low. */
  private pin(bit: number): boolean {
    const { activeInputs, isOutput, outputs } = this.state;
    const other = SHARED_PIN_SUM - bit;
    const shared = Math.min(bit, other) >= FIRST_SHARED_INPUT && Math.min(bit, other) < FIRST_PORT_BIT;
    const pin = shared ? (1 << bit) | (1 << other) : 1 << bit;
    return isOutput & pin ? (outputs & pin) !== 0 : !(activeInputs & pin);
  }

  private setDirections(isOutput: number): void {
    this.state.isOutput = isOutput;
    this.wiring.outputsChanged();
  }

  private startTimer(period: number): void {
    const start = this.time.now - (this.time.now % CYCLES_PER_COUNT);
    this.state.timerPeriod = period;
    this.state.timerStart = start;
    this.alarm.set(period ? start + period * CYCLES_PER_COUNT : Infinity);
  }
}
