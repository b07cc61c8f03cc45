import type { JoystickSwitch } from '../../src/geneve/machine/input/joysticks';
import { keysOfText } from '../../src/geneve/machine/input/keyStrokes';
import { SCAN_CODES } from '../../src/geneve/machine/input/scanCodes';
import { isModifier, type Control } from '../../src/host/views/screen/messages';

const JOYSTICK: Partial<Record<string, JoystickSwitch>> = {
  ArrowLeft: 'left',
  ArrowRight: 'right',
  ArrowUp: 'up',
  ArrowDown: 'down',
  Space: 'fire',
};

const SHIFT: Control = { device: 'keyboard', name: 'ShiftLeft' };

/** The parts of a KeyboardEvent that matter. */
export interface HostKey {
  code: string;
  key: string;
  getModifierState(modifier: string): boolean;
}

/** The Geneve's keyboard has the US layout. A key of any other goes to it as whichever types the same character. */
export class KeyMapper {
  joystick: 1 | 2 | undefined;
  /** By the host's code. */
  private readonly held = new Map<string, Control>();

  constructor(private readonly set: (control: Control, down: boolean) => void) {}

  press(event: HostKey): void {
    const direction = JOYSTICK[event.code];
    if (this.joystick && direction) return this.hold(event.code, { device: this.joystick, name: direction });

    const stroke = /^[!-~]$/.test(event.key) ? keysOfText(event.key)[0] : undefined;
    const control: Control = { device: 'keyboard', name: stroke?.at(-1) ?? event.code };
    if (event.key === 'AltGraph' || event.key === 'Dead' || !SCAN_CODES.has(control.name)) return;
    const isChord = ['Control', 'Alt'].some((each) => event.getModifierState(each));
    if (stroke && (!isChord || event.getModifierState('AltGraph'))) {
      // The Geneve has a Caps Lock of its own.
      const inverted = /[a-z]/i.test(event.key) && event.getModifierState('CapsLock');
      const needsShift = stroke.length > 1;
      this.withModifiers(inverted ? !needsShift : needsShift, () => this.hold(event.code, control));
    } else if (isChord || event.key.length > 1 || event.key === ' ') {
      this.hold(event.code, control);
    }
  }

  release(code: string): void {
    const control = this.held.get(code);
    this.held.delete(code);
    if (control) this.set(control, false);
  }

  releaseAll(): void {
    for (const code of [...this.held.keys()].reverse()) this.release(code);
  }

  private hold(code: string, control: Control): void {
    const old = this.held.get(code);
    const isRepeat = old?.name === control.name;
    if (isRepeat && (isModifier(control) || control.device !== 'keyboard')) return;
    if (!isRepeat) this.release(code);
    this.held.set(code, control);
    this.set(control, true);
  }

  /** Has Shift down or up, and no other modifier, for just as long as it takes. */
  private withModifiers(shifted: boolean, action: () => void): void {
    const modifiers = [...this.held.values()].filter(isModifier);
    const lifted = modifiers.filter(({ name }) => !(shifted && name.startsWith('Shift')));
    const added = shifted && lifted.length === modifiers.length ? [SHIFT] : [];
    const swap = (up: Control[], down: Control[]) => {
      for (const control of up) this.set(control, false);
      for (const control of down) this.set(control, true);
    };
    swap(lifted, added);
    action();
    swap(added, lifted);
  }
}
