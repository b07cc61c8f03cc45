// What no recording covers. The expected values are from the V9938 data book.
import { expect, it } from 'vitest';
import { FRAME } from '../../../support/bareMachine';
import { GRAPHIC_4, machineWith } from '../../../support/vdpScreens';

const WHITE = 0o777;

/** Whether a pixel is white, now and after each further wait. */
function whiteAfter(machine, index, frames) {
  return frames.map((count) => {
    machine.spend(count * FRAME);
    return machine.picture().pixels[index] === WHITE;
  });
}

it('alternates an odd page with the even one', () => {
  const machine = machineWith({ ...GRAPHIC_4, 2: 0x3f, 9: 0x04 }, { 0: [0xf0] });
  expect(whiteAfter(machine, 0, [0.5, 1, 1])).toEqual([true, false, true]);
});

it('doubles the pixels of narrow lines in a frame that also has wide ones', () => {
  const machine = machineWith(GRAPHIC_4, { 0: [0xf0] });
  machine.vdp.filming = true;
  machine.spend(FRAME / 2);
  machine.vdp.writeRegister(0, 0x0a);
  machine.spend(FRAME / 2);
  const { width, pixels } = machine.vdp.lastFrame();
  expect([width, ...pixels.subarray(0, 3)]).toEqual([512, WHITE, WHITE, 0]);
});

it('shows a mode 2 sprite that starts left of the screen', () => {
  const vram = { 0x7400: [0x8f], 0x7600: [0xff, 28, 0, 0, 216], 0x7800: [0xff] };
  expect([...machineWith(GRAPHIC_4, vram).picture().pixels.subarray(3, 5)]).toEqual([WHITE, 0]);
});
