import { NATIVE_PORTS, type Port } from './memory/ports';
import { CYCLES_PER_SECOND, type Timeline } from './timeline';

const CYCLES_PER_TENTH = CYCLES_PER_SECOND / 10;

// Registers. Each of the two-digit fields has its units first.
const CONTROL = 0;
const TENTHS = 1;
const SECONDS = 2;
const MINUTES = 4;
const HOURS = 6;
const DAY = 8;
const MONTH = 10;
const YEAR = 12;
const WEEKDAY = 14;
const SETTING = 15;

// The control register, as written and as read.
const STOP = 4;
const SELECT_INTERRUPT_REGISTER = 2;
const TIME_CHANGED = 8;

// The setting register.
const HOURS_24 = 1;
const PM = 2;
const LEAP_COUNTER = 12;

export const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export interface ClockState {
  readonly digits: readonly number[];
  readonly interruptRegister: number;
  readonly timeChanged: boolean;
  readonly nextTenth: number;
}

/** The MM58274 real-time clock. Its interrupt timer keeps its setting but never fires. */
export class Clock {
  private digits = new Uint8Array(16);
  private interruptRegister = 0;
  private timeChanged = false;
  private nextTenth = 0;

  constructor(
    private readonly time: Timeline,
    calendar: number,
  ) {
    this.calendar = calendar;
  }

  /** The calendar fields as `Date.UTC` takes them, to a tenth of a second. Two-digit years stand for 1980 to 2079. */
  get calendar(): number {
    this.catchUp();
    const year = this.field(YEAR) + (this.field(YEAR) < 80 ? 2000 : 1900);
    const [month, day, minutes, seconds] = [MONTH, DAY, MINUTES, SECONDS].map((register) => this.field(register));
    return Date.UTC(year, month - 1, day, this.hours, minutes, seconds, 100 * this.digits[TENTHS]);
  }

  /** Also starts the clock, in 24-hour mode. */
  set calendar(milliseconds: number) {
    const date = new Date(milliseconds);
    this.digits[CONTROL] = 0;
    this.digits[TENTHS] = date.getUTCMilliseconds() / 100;
    this.setField(SECONDS, date.getUTCSeconds());
    this.setField(MINUTES, date.getUTCMinutes());
    this.setField(HOURS, date.getUTCHours());
    this.setField(DAY, date.getUTCDate());
    this.setField(MONTH, date.getUTCMonth() + 1);
    this.setField(YEAR, date.getUTCFullYear() % 100);
    this.digits[WEEKDAY] = date.getUTCDay() + 1;
    this.digits[SETTING] = ((date.getUTCFullYear() & 3) << 2) | HOURS_24;
    this.timeChanged = false;
    this.nextTenth = this.time.now + CYCLES_PER_TENTH;
  }

  /** A register, 0 to 15, holds four bits. */
  peek(register: number): number {
    this.catchUp();
    if (register === CONTROL) return this.timeChanged ? TIME_CHANGED : 0;
    return this.isInterruptRegister(register) ? this.interruptRegister : this.digits[register];
  }

  read(register: number): number {
    const value = this.peek(register);
    if (register === CONTROL) this.timeChanged = false;
    return value;
  }

  write(register: number, value: number): void {
    this.catchUp();
    value &= 15;
    if (register === CONTROL && value & STOP) {
      this.digits[TENTHS] = 0;
      this.nextTenth = Infinity;
    } else if (register === CONTROL && this.nextTenth === Infinity) {
      this.nextTenth = this.time.now + CYCLES_PER_TENTH;
    }
    if (this.isInterruptRegister(register)) this.interruptRegister = value;
    else if (register === SETTING && value & HOURS_24) this.digits[SETTING] = value & ~PM;
    else if (register !== TENTHS) this.digits[register] = value;
  }

  save(): ClockState {
    this.catchUp();
    const { interruptRegister, timeChanged, nextTenth } = this;
    return { digits: [...this.digits], interruptRegister, timeChanged, nextTenth };
  }

  restore(state: ClockState): void {
    this.digits = Uint8Array.from(state.digits);
    this.interruptRegister = state.interruptRegister;
    this.timeChanged = state.timeChanged;
    this.nextTenth = state.nextTenth;
  }

  private isInterruptRegister(register: number): boolean {
    return register === SETTING && (this.digits[CONTROL] & SELECT_INTERRUPT_REGISTER) !== 0;
  }

  /** From 0 to 23 in either mode. */
  private get hours(): number {
    const setting = this.digits[SETTING];
    return setting & HOURS_24 ? this.field(HOURS) : (this.field(HOURS) % 12) + (setting & PM ? 12 : 0);
  }

  private field(register: number): number {
    return this.digits[register] + 10 * this.digits[register + 1];
  }

  private setField(register: number, value: number): void {
    this.digits[register] = value % 10;
    this.digits[register + 1] = value / 10;
  }

  private catchUp(): void {
    for (; this.nextTenth <= this.time.now; this.nextTenth += CYCLES_PER_TENTH) {
      this.timeChanged = true;
      this.digits[TENTHS] = (this.digits[TENTHS] + 1) % 10;
      if (this.digits[TENTHS] === 0 && this.count(SECONDS, 0, 59) && this.count(MINUTES, 0, 59)) this.countHour();
    }
  }

  /** Counts a field on, and tells whether it started over. */
  private count(register: number, first: number, last: number): boolean {
    const wraps = this.field(register) >= last;
    this.setField(register, wraps ? first : this.field(register) + 1);
    return wraps;
  }

  private countHour(): void {
    if (this.digits[SETTING] & HOURS_24) {
      this.count(HOURS, 0, 23);
    } else {
      this.count(HOURS, 1, 12);
      if (this.field(HOURS) === 12) this.digits[SETTING] ^= PM;
    }
    if (this.hours === 0) this.countDay();
  }

  private countDay(): void {
    this.digits[WEEKDAY] = (this.digits[WEEKDAY] % 7) + 1;
    const month = this.field(MONTH);
    const isLeapFebruary = month === 2 && !(this.digits[SETTING] & LEAP_COUNTER);
    const days = isLeapFebruary ? 29 : (DAYS_IN_MONTH.at(month - 1) ?? 31);
    if (this.count(DAY, 1, days) && this.count(MONTH, 1, 12)) {
      this.count(YEAR, 0, 99);
      this.digits[SETTING] = (this.digits[SETTING] + 4) & 15;
    }
  }
}

export function clockPort(clock: Clock): Port {
  return {
    peek: (address) => upperBits(address) | clock.peek(address & 15),
    read: (address) => upperBits(address) | clock.read(address & 15),
    write: (address, value) => clock.write(address & 15, value),
  };
}

/** The clock drives four data lines. What the other four show depends on the address. */
function upperBits(address: number): number {
  if (address >= NATIVE_PORTS.start) return 0xf0;
  return (address & 15) === SETTING ? 0x20 : 0x10;
}
