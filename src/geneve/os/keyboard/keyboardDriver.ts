import { CruAddress } from '../../machine/cruAddresses';
import { RELEASE } from '../../machine/input/scanCodes';
import type { Machine } from '../../machine/machine';
import { Input } from '../../machine/tms9901';
import { KEY } from './keyCodes';

const SCAN_CODE_PORT = 0xf118;
const QUEUE_SIZE = 164;
/** The release of F12. What lies above it are prefixes and the keyboard's own messages. */
const LAST_SCAN_CODE = 0xd8;

export interface KeyboardDriverState {
  readonly queue: readonly number[];
  /** The keys that are down now, however far behind the program is with the queue. */
  readonly down: readonly number[];
  readonly breakRequested: boolean;
  readonly paused: boolean;
  readonly printerEcho: boolean;
  /** One of Ctrl's three commands has been acted on, and its keys are still down. */
  readonly commandHeld: boolean;
}

/** The keys that are down after one more scan code. */
export function keysDownAfter(down: readonly number[], scanCode: number): readonly number[] {
  const others = down.filter((key) => key !== (scanCode & ~RELEASE));
  return scanCode & RELEASE ? others : [...others, scanCode];
}

/** The keyboard's interrupt side: queues scan codes, and notices Ctrl+C, Ctrl+S and Ctrl+P at once. */
export class KeyboardDriver {
  state: KeyboardDriverState = {
    queue: [],
    down: [],
    breakRequested: false,
    paused: false,
    printerEcho: false,
    commandHeld: false,
  };

  constructor(private readonly machine: Machine) {}

  start(): void {
    // MDOS has read the keyboard's greeting, >AA, long before it starts a program.
    this.machine.keyboard.discardQueue();
    this.machine.cru.write(CruAddress.keyboardClock, true);
    this.machine.cru.write(CruAddress.keyboardShiftRegister, true);
  }

  /** Takes the scan code that is waiting, if there is one. */
  poll(): void {
    const { cru, memory, tms9901 } = this.machine;
    if (tms9901.read(Input.keyboard)) return;
    const scanCode = memory.peek(SCAN_CODE_PORT);
    cru.write(CruAddress.keyboardShiftRegister, false);
    cru.write(CruAddress.keyboardShiftRegister, true);
    const { queue, down, paused } = this.state;
    if (scanCode > LAST_SCAN_CODE) return;
    this.change({
      queue: queue.length < QUEUE_SIZE ? [...queue, scanCode] : queue,
      down: keysDownAfter(down, scanCode),
      paused: paused && (scanCode & RELEASE) !== 0,
    });
    this.noticeCommand();
  }

  isDown(...anyOf: number[]): boolean {
    return anyOf.some((key) => this.state.down.includes(key));
  }

  takeScanCode(): number | undefined {
    const scanCode = this.state.queue.at(0);
    if (scanCode !== undefined) this.change({ queue: this.state.queue.slice(1) });
    return scanCode;
  }

  takeBreakRequest(): boolean {
    if (!this.state.breakRequested) return false;
    this.change({ breakRequested: false });
    return true;
  }

  private noticeCommand(): void {
    const command = this.isDown(KEY.ctrl) ? this.command() : undefined;
    this.change({ ...(this.state.commandHeld ? {} : command), commandHeld: command !== undefined });
  }

  /** The second key of each pair is what an XT keyboard has for Break, Pause and Print Screen. */
  private command(): Partial<KeyboardDriverState> | undefined {
    if (this.isDown(KEY.c, KEY.scrollLock)) return { breakRequested: true };
    if (this.isDown(KEY.s, KEY.numLock)) return { paused: true };
    if (this.isDown(KEY.p, KEY.printScreen)) return { printerEcho: !this.state.printerEcho };
    return undefined;
  }

  private change(changes: Partial<KeyboardDriverState>): void {
    this.state = { ...this.state, ...changes };
  }
}
