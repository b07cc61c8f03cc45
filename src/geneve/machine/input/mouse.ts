export type MouseButton = 'left' | 'middle' | 'right';

export interface MouseState extends Readonly<Record<MouseButton, boolean>> {
  /** Movement that has not been read yet. */
  readonly x: number;
  readonly y: number;
}

/** The bus mouse. The VDP reports its movement and two buttons; the left one goes to the 9901. */
export class Mouse {
  private state: MouseState = { x: 0, y: 0, left: false, middle: false, right: false };

  constructor(private readonly leftButton: (down: boolean) => void) {}

  /** To the right and down. The counters hold a signed byte each, and stop at its ends. */
  move(dx: number, dy: number): void {
    const limit = (count: number) => Math.max(-128, Math.min(127, count)) | 0;
    this.state = { ...this.state, x: limit(this.state.x + dx), y: limit(this.state.y + dy) };
  }

  setButton(button: MouseButton, down: boolean): void {
    this.state = { ...this.state, [button]: down };
    this.leftButton(this.state.left);
  }

  isDown(button: MouseButton): boolean {
    return this.state[button];
  }

  peekMovement(axis: 'x' | 'y'): number {
    return this.state[axis];
  }

  clearMovement(axis: 'x' | 'y'): void {
    this.state = { ...this.state, [axis]: 0 };
  }

  save(): MouseState {
    return this.state;
  }

  restore(state: MouseState): void {
    this.state = state;
  }
}
