import { signedByte, signedWord } from '../../../isa/words';
import { R } from '../../../machine/vdp/registers';
import type { Call } from '../../call';
import { Cost } from '../costs';
import { MOUSE_AND_VRAM } from '../pages';
import type { Screen } from '../screen';
import { giveWords, type VideoHandlers } from './handler';

/** Register 8. */
const LIGHT_PEN = 0x40;
const X_STATUS = 3;
const Y_STATUS = 5;
const BUTTONS = [
  ['left', 0x8000],
  ['middle', 0x4000],
  ['right', 0x2000],
] as const;

export const MOUSE_CALLS: VideoHandlers = {
  setMouse(screen, call) {
    const [x, y, slowness] = [1, 2, 3].map((n) => call.register(n));
    const following = signedWord(slowness) >= 0;
    screen.state.mouse = { ...screen.state.mouse, following, x, y, divisor: (slowness + 1) & 0xffff || 1 };
    if (following) screen.changeRegister(R.mode2, MOUSE_AND_VRAM, MOUSE_AND_VRAM);
    else screen.changeRegister(R.mode2, LIGHT_PEN, 0);
  },

  getMouse(screen, call) {
    takeMovement(screen);
    report(screen, call, [screen.state.mouse.x, screen.state.mouse.y]);
  },

  getMouseMovement: (screen, call) => report(screen, call, takeMovement(screen)),
};

/** At each frame interrupt. */
export function followMouse(screen: Screen): void {
  const { mouse } = screen.state;
  if (!mouse.following) return;
  const dx = signedWord(mouse.dx + signedByte(screen.readStatus(X_STATUS)));
  const dy = signedWord(mouse.dy + signedByte(screen.readStatus(Y_STATUS)));
  screen.state.mouse = { ...mouse, dx, dy };
  screen.selectStatus(0);
  screen.charge(Cost.mouse);
}

/** Adds the whole steps of the movement to the position, and returns them. */
function takeMovement({ state }: Screen): number[] {
  const { x, y, dx, dy, divisor } = state.mouse;
  const [across, down] = [(dx / divisor) | 0, (dy / divisor) | 0];
  state.mouse = {
    ...state.mouse,
    x: (x + across) & 0xffff,
    y: (y + down) & 0xffff,
    dx: dx - across * divisor,
    dy: dy - down * divisor,
  };
  return [across, down];
}

function report(screen: Screen, call: Call, coordinates: number[]): void {
  const held = BUTTONS.reduce((bits, [button, bit]) => (screen.machine.mouse.isDown(button) ? bits | bit : bits), 0);
  giveWords(call, 1, [...coordinates, held]);
  screen.selectStatus(0);
  screen.charge(Cost.mouse);
}
