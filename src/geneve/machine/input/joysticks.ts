import { Input, Output, type Tms9901 } from '../tms9901';

/** In the order of the 9901's inputs. */
const SWITCHES = ['fire', 'left', 'right', 'down', 'up'] as const;

export type JoystickSwitch = (typeof SWITCHES)[number];
export type JoysticksState = readonly [readonly JoystickSwitch[], readonly JoystickSwitch[]];

/** Two joysticks that share five inputs of the 9901. */
export class Joysticks {
  private closed: JoysticksState = [[], []];

  constructor(private readonly tms9901: Tms9901) {}

  /** Says which of a joystick's switches are closed from now on. */
  set(joystick: 1 | 2, closed: readonly JoystickSwitch[]): void {
    this.closed = joystick === 1 ? [[...closed], this.closed[1]] : [this.closed[0], [...closed]];
    this.driveInputs();
  }

  /** For the built-in OS, which need not select one first. */
  get(joystick: 1 | 2): readonly JoystickSwitch[] {
    return this.closed[joystick - 1];
  }

  driveInputs(): void {
    const closed = this.get(this.tms9901.read(Output.joystickSelect) ? 1 : 2);
    SWITCHES.forEach((name, index) => this.tms9901.setInput(Input.joystick + index, closed.includes(name)));
  }

  save(): JoysticksState {
    return this.closed;
  }

  restore(state: JoysticksState): void {
    this.closed = state;
  }
}
