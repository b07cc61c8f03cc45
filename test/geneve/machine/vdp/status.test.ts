// The expected values are from the V9938 data book.
import { describe, expect, it } from 'vitest';
import { FRAME } from '../../../support/bareMachine';
import { GRAPHIC_4, machineWith } from '../../../support/vdpScreens';

describe('the status registers', () => {
  it('say where sprites first collided, until S#5 is read', () => {
    const vram = { 0x7400: Array(32).fill(1), 0x7600: [50, 250, 0, 0, 50, 252, 0, 0, 216], 0x7800: [0xff] };
    const machine = machineWith(GRAPHIC_4, vram);
    machine.spend(FRAME);
    expect([3, 4, 6, 5, 3].map((n) => machine.vdp.readStatus(n))).toEqual([(252 + 12) & 0xff, 0xff, 0xfc, 50 + 8, 0]);
  });

  it('have HR set for a quarter of each line', () => {
    const machine = machineWith({});
    let count = 0;
    for (; machine.cycles < 1911; machine.spend(1)) if (machine.vdp.peekStatus(2) & 0x20) count++;
    expect(count / machine.cycles).toBeCloseTo(0.25, 1);
  });
});
