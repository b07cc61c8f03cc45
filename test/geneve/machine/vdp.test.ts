// What no recording covers. The expected values are from the V9938 data book.
import { describe, expect, it } from 'vitest';
import { Machine } from '../../../src/geneve/machine/machine';
import { listSprites, pixelSource } from '../../../src/geneve/machine/vdp/inspect';
import { FRAME } from '../../support/bareMachine';

const WHITE = 0o777;
const TEXT_2 = { 0: 0x04, 1: 0x50, 2: 0x03, 3: 0x2f, 4: 0x02 };
const GRAPHIC_2 = { 0: 0x02, 1: 0x40, 2: 0x06, 3: 0xff, 4: 0x03, 5: 0x36, 6: 0x07 };
const GRAPHIC_4 = { 0: 0x06, 1: 0x40, 2: 0x1f, 5: 0xef, 6: 0x0f };

function machineWith(registers, vram = {}) {
  const machine = new Machine({ clock: 0 });
  for (const [n, value] of Object.entries(registers)) machine.vdp.writeRegister(Number(n), value);
  for (const [address, bytes] of Object.entries(vram)) {
    bytes.forEach((byte, index) => machine.vdp.pokeVram(Number(address) + index, byte));
  }
  return machine;
}

/** Whether a pixel is white, now and after each further wait. */
function whiteAfter(machine, index, frames) {
  return frames.map((count) => {
    machine.spend(count * FRAME);
    return machine.picture().pixels[index] === WHITE;
  });
}

describe('the picture', () => {
  it('blinks in Text 2, for ten frames a unit', () => {
    const machine = machineWith({ ...TEXT_2, 12: 0x0f, 13: 0x12 }, { 0xa00: [0x80] });
    expect(whiteAfter(machine, 16, [0.5, 9, 1, 19, 1])).toEqual([true, true, false, false, true]);
  });

  it('alternates an odd page with the even one', () => {
    const machine = machineWith({ ...GRAPHIC_4, 2: 0x3f, 9: 0x04 }, { 0: [0xf0] });
    expect(whiteAfter(machine, 0, [0.5, 1, 1])).toEqual([true, false, true]);
  });

  it('weaves interlaced pages into twice the lines', () => {
    const { height, pixels } = machineWith({ ...GRAPHIC_4, 2: 0x3f, 9: 0x8c }, { 0: [0xf0], 0x8000: [0x0f] }).picture();
    expect([height, pixels[0], pixels[1], pixels[256], pixels[257]]).toEqual([424, WHITE, 0, 0, WHITE]);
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
});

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

describe('inspecting', () => {
  it.each([
    [TEXT_2, { name: 0, pattern: 0x1000, colour: 0xa00 }],
    [GRAPHIC_2, { name: 0x1800, pattern: 0, colour: 0x2000, spriteAttribute: 0x1b00, spritePattern: 0x3800 }],
    [GRAPHIC_4, { name: 0, spriteAttribute: 0x7600, spriteColour: 0x7400, spritePattern: 0x7800 }],
  ])('finds the tables of %j', (registers, tables) => {
    expect(machineWith({ ...registers, 23: 13 }).vdp.tables).toEqual(tables);
  });

  it.each([
    [TEXT_2, { 81: [0x41] }, 16 + 6, 10, { name: 81, pattern: 0x120a, colour: 0xa0a }],
    [TEXT_2, {}, 15, 0, {}],
    [GRAPHIC_2, { 0x1901: [2] }, 8, 65, { name: 0x1901, pattern: 0x811, colour: 0x2811 }],
    [{ ...GRAPHIC_4, 23: 1 }, {}, 5, 2, { bitmap: 3 * 128 + 2 }],
    [
      GRAPHIC_2,
      { 0x1b04: [9, 20, 1, 15], 0x3808: [0x80] },
      20,
      10,
      { name: 0x1822, pattern: 2, colour: 0x2002, sprite: 1 },
    ],
  ])('finds the bytes behind a pixel, case %#', (registers, vram, x, y, source) => {
    expect(pixelSource(machineWith(registers, vram).vdp, x, y)).toEqual(source);
  });

  it('lists the sprites', () => {
    const sprites = listSprites(machineWith(GRAPHIC_2, { 0x1b00: [9, 20, 1, 0x8f, 208] }).vdp);
    expect(sprites[0]).toMatchObject({ x: 20, y: 9, earlyClock: true, patternAddress: 0x3808, colourAddress: 0x1b03 });
    expect(sprites.map(({ listed }) => listed)).toEqual([true, ...Array(31).fill(false)]);
  });
});
