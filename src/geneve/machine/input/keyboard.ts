import type { Port } from '../memory/ports';
import { CYCLES_PER_SECOND, type Alarm, type Timeline } from '../timeline';
import { type KeyStroke } from './keyStrokes';
import { EXTENDED_PREFIX, RELEASE, SCAN_CODES } from './scanCodes';

const MILLISECOND = CYCLES_PER_SECOND / 1000;
const TRANSFER_TIME = MILLISECOND;
const RESET_TIME = 20 * MILLISECOND;
const REPEAT_DELAY = 500 * MILLISECOND;
const REPEAT_PERIOD = CYCLES_PER_SECOND / 30;

const SELF_TEST_PASSED = 0xaa;

export interface KeyboardState {
  /** Scan codes that the keyboard has yet to send. Unlike a real one, it never overflows. */
  readonly queue: readonly number[];
  readonly held: readonly string[];
  /** The code in the gate array's shift register. */
  readonly received: number | undefined;
  readonly sending: boolean;
  /** The cycle since which the Geneve has held the clock line low. */
  readonly clockLowSince: number | undefined;
  readonly shiftRegisterOn: boolean;
}

/** An XT keyboard, and the gate array's shift register that receives from it. */
export class Keyboard implements Port {
  private state: KeyboardState = {
    queue: [SELF_TEST_PASSED],
    held: [],
    received: undefined,
    sending: false,
    clockLowSince: 0,
    shiftRegisterOn: false,
  };
  private readonly transfer: Alarm;
  private readonly repeat: Alarm;

  constructor(
    private readonly time: Timeline,
    private readonly interrupt: (active: boolean) => void,
  ) {
    this.transfer = time.alarm(() => {
      const [received, ...queue] = this.state.queue;
      this.change({ received, queue, sending: false });
    });
    this.repeat = time.alarm((at) => {
      if (this.idle) this.send(this.state.held[this.state.held.length - 1], 0);
      this.repeat.set(at + REPEAT_PERIOD);
    });
  }

  /** Whether software has taken and acknowledged every code. */
  get idle(): boolean {
    return this.state.queue.length === 0 && this.state.received === undefined;
  }

  /** `code` is as in KeyboardEvent.code. Unknown keys are ignored, and so are the host's repeats. */
  press(code: string): void {
    if (!SCAN_CODES.has(code) || this.state.held.includes(code)) return;
    this.change({ held: [...this.state.held, code] });
    this.send(code, 0);
    this.repeat.set(this.time.now + REPEAT_DELAY);
  }

  /** Presses a key that repeats only when this is called again, so that the host's repeats count, at any speed. */
  hold(code: string): void {
    if (!this.state.held.includes(code)) this.press(code);
    else if (this.idle) this.send(code, 0);
    this.repeat.set(Infinity);
  }

  release(code: string): void {
    const { held } = this.state;
    if (!held.includes(code)) return;
    if (code === held.at(-1)) this.repeat.set(Infinity);
    this.change({ held: held.filter((each) => each !== code) });
    this.send(code, RELEASE);
  }

  /** Presses and releases at once. */
  type(stroke: KeyStroke): void {
    for (const code of stroke) this.press(code);
    for (const code of stroke.toReversed()) this.release(code);
  }

  /** Forgets the codes that it has yet to send. */
  discardQueue(): void {
    this.change({ queue: [] });
  }

  /** CRU >1EF0 and >1EF2. */
  setLines(clockReleased: boolean, shiftRegisterOn: boolean): void {
    const { clockLowSince, queue, received } = this.state;
    const wasReset = clockReleased && clockLowSince !== undefined && this.time.now - clockLowSince > RESET_TIME;
    this.change({
      clockLowSince: clockReleased ? undefined : (clockLowSince ?? this.time.now),
      shiftRegisterOn,
      received: shiftRegisterOn ? received : undefined,
      // What was typed ahead is kept, where a real keyboard would lose it.
      queue: wasReset && queue[0] !== SELF_TEST_PASSED ? [SELF_TEST_PASSED, ...queue] : queue,
    });
  }

  peek(): number {
    return this.state.received ?? 0;
  }

  read(): number {
    return this.peek();
  }

  write(): void {
    // The register cannot be written.
  }

  save(): KeyboardState {
    return this.state;
  }

  restore(state: KeyboardState): void {
    this.state = state;
  }

  private send(code: string, releaseBit: number): void {
    const scanCode = SCAN_CODES.get(code) ?? 0;
    const prefix = scanCode > 0xff ? [EXTENDED_PREFIX] : [];
    this.change({ queue: [...this.state.queue, ...prefix, (scanCode & 0xff) | releaseBit] });
  }

  private change(changes: Partial<KeyboardState>): void {
    const state = { ...this.state, ...changes };
    const listening = state.clockLowSince === undefined && state.shiftRegisterOn && state.received === undefined;
    const sending = listening && state.queue.length > 0;
    if (sending !== state.sending) this.transfer.set(sending ? this.time.now + TRANSFER_TIME : Infinity);
    this.state = { ...state, sending };
    this.interrupt(state.received !== undefined);
  }
}
