// The expected values are from the V9938 data book.
import { expect, it } from 'vitest';
import { listSprites, pixelSource } from '../../../../src/geneve/machine/vdp/inspect';
import { GRAPHIC_2, GRAPHIC_4, machineWith, TEXT_2 } from '../../../support/vdpScreens';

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
