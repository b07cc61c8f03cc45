import type { JoystickSwitch } from '../../../geneve/machine/input/joysticks';
import type { MouseButton } from '../../../geneve/machine/input/mouse';
import type { PackedPicture } from '../packedPicture';

/** The rate of the sound that the page is sent. */
export const SAMPLES_PER_SECOND = 44_100;

/** Anything that is either down or up. A key's name is as in KeyboardEvent.code, on a US keyboard. */
export type Control =
  | { device: 'keyboard'; name: string }
  | { device: 'mouse'; name: MouseButton }
  | { device: 1 | 2; name: JoystickSwitch };

/** A multiple of real time. */
export type Speed = number | 'max';

/** What the user has chosen for a screen. It lasts from one run to the next. */
export interface ScreenOptions {
  muted: boolean;
  mouse: boolean;
  /** The joystick that the arrow keys and Space stand for. */
  joystick: 1 | 2 | undefined;
}

export interface ScreenStatus {
  state: 'running' | 'paused' | 'ended';
  /** Later moments have been run, and any input would discard them. */
  inPast: boolean;
  speed: Speed;
}

export interface ScreenPicture extends PackedPicture {
  /** One of the V9938's 512 colours. */
  border: number;
}

/** Each is the command `geneve.screen.NAME`. */
export type ScreenAction =
  'togglePause' | 'chooseSpeed' | 'toggleSound' | 'toggleMouse' | 'chooseJoystick' | 'paste' | 'saveScreenshot';

export interface ScreenMessages {
  input:
    /** Pressing a key that is down repeats it. */
    | { kind: 'control'; control: Control; down: boolean }
    | { kind: 'mouseMoved'; dx: number; dy: number }
    | { kind: 'paste'; text: string }
    | { kind: 'discardFuture' }
    | { kind: 'speed'; speed: Speed }
    | { kind: 'options'; options: ScreenOptions };
  output:
    /** Each part is left out if there is nothing new in it. */
    | { kind: 'frame'; picture?: ScreenPicture; sound?: Float32Array }
    | { kind: 'status'; status: ScreenStatus; options: ScreenOptions };
  /** `leave` gives the keyboard back to the editor. */
  request: ScreenAction | 'leave';
}

export function isModifier({ device, name }: Control): boolean {
  return device === 'keyboard' && /^(Shift|Control|Alt)(Left|Right)$/.test(name);
}
