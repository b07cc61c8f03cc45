import { NO_KEY } from '../../calls/libraries/keyboard';
import { EQUAL, INTERRUPT_MASK, ODD_PARITY } from '../../isa/status';
import { CruAddress } from '../../machine/cruAddresses';
import { RELEASE } from '../../machine/input/scanCodes';
import type { Machine } from '../../machine/machine';
import type { Call } from '../call';
import type { Handlers } from '../handlers';
import { keysDownAfter, type KeyboardDriver } from './keyboardDriver';
import { FIRE, KEY, KEYBOARD_HALVES, keyCode, type Locks, type Modifier } from './keyCodes';

const DEFLECTION = 4;
const MODIFIER_KEYS: readonly number[] = [KEY.ctrl, KEY.alt, KEY.leftShift, KEY.rightShift];

type CharacterMode = 3 | 4 | 5;

export interface KeyboardLibraryState {
  /** The keys that were down as far as the queue has been read, so that typing ahead keeps its modifiers. */
  readonly down: readonly number[];
  readonly locks: Locks;
  readonly mode: CharacterMode;
  /** The scan code that was reported last. */
  readonly lastKey: number | undefined;
  /** For R2. Every mode returns it, so the last reading of a joystick stays. */
  readonly direction: number;
  readonly firing: Readonly<Record<1 | 2, boolean>>;
}

/** Library 5. */
export class KeyboardLibrary {
  state: KeyboardLibraryState = {
    down: [],
    locks: { caps: false, num: false, scroll: false },
    // As the command interpreter leaves it.
    mode: 4,
    lastKey: undefined,
    direction: 0,
    firing: { 1: false, 2: false },
  };

  readonly handlers: Handlers = {
    read: (call) => this.readCharacter(call, this.state.mode),
    readLeft: (call) => this.readHalf(call, 1),
    readRight: (call) => this.readHalf(call, 2),
    readUpperCase: (call) => this.readCharacter(call, 3),
    readPascal: (call) => this.readCharacter(call, 4),
    readBasic: (call) => this.readCharacter(call, 5),
    testBreak: (call) => this.testBreak(call),
    readScanCode: (call) => this.readScanCode(call),
  };

  constructor(
    private readonly machine: Machine,
    private readonly driver: KeyboardDriver,
  ) {}

  private readCharacter(call: Call, mode: CharacterMode): void {
    this.driver.poll();
    const pressed = this.nextPress();
    const key = pressed ?? this.state.down.find((held) => held === this.state.lastKey);
    this.change({ mode, lastKey: key });
    call.setRegister(0, 0);
    const code = key === undefined ? NO_KEY : keyCode(mode, key, this.modifier(), this.state.locks);
    this.reportKey(call, code, pressed !== undefined);
  }

  /** For games: skips what was typed ahead, and reports what is down now. */
  private readHalf(call: Call, side: 1 | 2): void {
    this.driver.poll();
    let isNew = false;
    for (let key = this.nextPress(); key !== undefined; key = this.nextPress()) {
      this.change({ lastKey: key });
      isNew = true;
    }
    const closed = this.machine.joysticks.get(side);
    const x = closed.includes('left') ? -DEFLECTION : closed.includes('right') ? DEFLECTION : 0;
    const y = closed.includes('down') ? -DEFLECTION : closed.includes('up') ? DEFLECTION : 0;
    const { down, firing } = this.state;
    const fires = closed.includes('fire');
    this.change({ direction: ((x & 0xff) << 8) | (y & 0xff), firing: { ...firing, [side]: fires } });
    if (fires) this.reportKey(call, FIRE, !firing[side]);
    else this.reportKey(call, KEYBOARD_HALVES[side].find(([key]) => down.includes(key))?.[1] ?? NO_KEY, isNew);
  }

  private testBreak(call: Call): void {
    const { driver } = this;
    driver.poll();
    const isDown = driver.isDown(KEY.f4) || (driver.isDown(KEY.alt) && driver.isDown(KEY.four));
    call.status = (call.status & INTERRUPT_MASK) | (isDown ? EQUAL : 0);
  }

  private readScanCode(call: Call): void {
    this.change({ direction: 0 });
    this.report(call, this.nextScanCode() ?? NO_KEY, 0);
  }

  private reportKey(call: Call, code: number, isNew: boolean): void {
    this.report(call, code, (isNew && code !== NO_KEY ? EQUAL : 0) | (this.state.locks.scroll ? ODD_PARITY : 0));
  }

  private report(call: Call, code: number, statusBits: number): void {
    call.setRegister(1, code << 8);
    call.setRegister(2, this.state.direction);
    call.status = (call.status & 0xff) | statusBits;
  }

  private nextScanCode(): number | undefined {
    const scanCode = this.driver.takeScanCode();
    if (scanCode !== undefined) this.change({ down: keysDownAfter(this.state.down, scanCode) });
    return scanCode;
  }

  /** Reads the queue up to the next press of a key that has a code. */
  private nextPress(): number | undefined {
    for (let key = this.nextScanCode(); key !== undefined; key = this.nextScanCode()) {
      if (!(key & RELEASE) && !MODIFIER_KEYS.includes(key) && !this.toggleLock(key)) return key;
    }
    return undefined;
  }

  /** False if the key is no lock. */
  private toggleLock(key: number): boolean {
    const { locks, down } = this.state;
    if (key === KEY.capsLock) {
      this.change({ locks: { ...locks, caps: !locks.caps } });
      this.machine.cru.write(CruAddress.capsLock, !locks.caps);
    } else if (key === KEY.scrollLock) {
      this.change({ locks: { ...locks, scroll: !locks.scroll } });
    } else if (key === KEY.numLock && !down.includes(KEY.ctrl)) {
      this.change({ locks: { ...locks, num: !locks.num } });
    }
    return key === KEY.capsLock || key === KEY.scrollLock || key === KEY.numLock;
  }

  private modifier(): Modifier {
    const { down } = this.state;
    if (down.includes(KEY.alt)) return 'alt';
    if (down.includes(KEY.ctrl)) return 'ctrl';
    return down.includes(KEY.leftShift) || down.includes(KEY.rightShift) ? 'shift' : 'plain';
  }

  private change(changes: Partial<KeyboardLibraryState>): void {
    this.state = { ...this.state, ...changes };
  }
}
