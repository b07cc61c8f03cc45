import { findCall } from '../../calls/callTable';
import { KEYBOARD_LIBRARY } from '../../calls/libraries/keyboard';
import type { KeyStroke } from '../../machine/input/keyStrokes';
import type { Machine } from '../../machine/machine';
import type { System } from '../systems/system';

export interface TypistState {
  strokes: readonly KeyStroke[];
  typed: number;
  /** How far the next stroke has got, if it is being held down for one call. */
  held?: 'pressed' | 'seen';
}

/** Types text a key at a time, each when the program asks for one, so that none is lost. */
export class Typist {
  private state: TypistState = { strokes: [], typed: 0 };

  constructor(
    private readonly machine: Machine,
    private readonly system: System,
  ) {}

  get finished(): boolean {
    return this.state.typed === this.state.strokes.length;
  }

  add(strokes: readonly KeyStroke[]): void {
    if (this.system.takesCalls) {
      this.state = { ...this.state, strokes: [...this.state.strokes.slice(this.state.typed), ...strokes], typed: 0 };
    } else {
      // The keyboard itself holds each code back until the one before is acknowledged.
      for (const stroke of strokes) this.machine.keyboard.type(stroke);
    }
  }

  /** To be told of each keyboard call, with its R0. */
  programReads(mode: number): void {
    const { keyboard } = this.machine;
    const { strokes, typed, held } = this.state;
    if (this.finished || !keyboard.idle) return;
    const stroke = strokes[typed];
    if (held === 'pressed') {
      this.state = { strokes, typed, held: 'seen' };
    } else if (held === 'seen') {
      for (const code of stroke.toReversed()) keyboard.release(code);
      this.state = { strokes, typed: typed + 1 };
    } else if (asksWhatIsDown(mode, stroke)) {
      for (const code of stroke) keyboard.press(code);
      this.state = { strokes, typed, held: 'pressed' };
    } else if (!this.system.keysWaiting) {
      // At once, for a key that stayed down while the program was busy would repeat.
      keyboard.type(stroke);
      this.state = { strokes, typed: typed + 1 };
    }
  }

  save(): TypistState {
    return this.state;
  }

  restore(state: TypistState): void {
    this.state = state;
  }
}

/** The split keyboard's modes, and the test for the break key, see a key only while it is down. */
function asksWhatIsDown(mode: number, stroke: KeyStroke): boolean {
  const name = findCall(KEYBOARD_LIBRARY.number, mode)?.name;
  if (name === 'keyboard.testBreak') return stroke.includes('F4');
  return name === 'keyboard.readLeft' || name === 'keyboard.readRight';
}
