// Questions that an inspector asks of the VDP. None of them changes it.
import { CHARACTER_WIDTH, textMargin } from './linePainter';
import { EARLY_CLOCK, endOfSprites, NO_SPRITE, SPRITE_COUNT, SpriteLine } from './sprites';
import * as tables from './tables';
import type { Vdp } from './vdp';

export interface Sprite {
  readonly number: number;
  /** Of its first row, as stored: it shows one line lower, and 32 pixels further left with `earlyClock`. */
  readonly x: number;
  readonly y: number;
  readonly earlyClock: boolean;
  readonly pattern: number;
  /** The colour byte of each row. */
  readonly colours: readonly number[];
  /** False from the sprite on whose Y ends the list. */
  readonly listed: boolean;
  readonly attributeAddress: number;
  readonly patternAddress: number;
  readonly colourAddress: number;
}

/** The VRAM addresses of the bytes behind a pixel. */
export interface PixelSource {
  readonly name?: number;
  readonly pattern?: number;
  /** In Text 2, the byte with the blink bit. */
  readonly colour?: number;
  readonly bitmap?: number;
  /** Not an address: the number of the sprite that covers the pixel. */
  readonly sprite?: number;
}

/** All 32, or none in a mode without sprites. */
export function listSprites(vdp: Vdp): Sprite[] {
  const { registers } = vdp;
  let listed = true;
  return Array.from({ length: registers.mode.spriteMode ? SPRITE_COUNT : 0 }, (_, number) => {
    const attributeAddress = tables.spriteAttributeAddress(registers, number);
    const [y, x, pattern] = [0, 1, 2].map((offset) => vdp.peekVram(attributeAddress + offset));
    const colourAddress = (row: number) => tables.spriteColourAddress(registers, number, row);
    const colours = Array.from({ length: registers.spriteSize }, (_, row) => vdp.peekVram(colourAddress(row)));
    listed &&= y !== endOfSprites(registers);
    return {
      number,
      x,
      y,
      earlyClock: (colours[0] & EARLY_CLOCK) !== 0,
      pattern,
      colours,
      listed,
      attributeAddress,
      patternAddress: tables.spritePatternAddress(registers, pattern),
      colourAddress: colourAddress(0),
    };
  });
}

/** For a pixel of the picture. In an interlaced one, halve `y` and pass `evenPage` for the even rows. */
export function pixelSource(vdp: Vdp, x: number, y: number, evenPage = false): PixelSource {
  vdp.catchUp();
  return { ...backgroundSource(vdp, x, y, evenPage), sprite: spriteAt(vdp, x, y) };
}

function backgroundSource({ registers, vram }: Vdp, x: number, y: number, evenPage: boolean): PixelSource {
  const { mode } = registers;
  if (mode.kind === 'bitmap') {
    return { bitmap: tables.bitmapAddress(registers, y, evenPage) + ((x * mode.bitsPerPixel) >> 3) };
  }
  const column = mode.kind === 'text' ? Math.floor((x - textMargin(mode)) / CHARACTER_WIDTH) : x >> 3;
  if (column < 0 || column >= mode.columns) return {};
  const name = tables.nameAddress(registers, column, y);
  const source = { name, pattern: tables.patternAddress(registers, vram.peek(name), y) };
  if (mode.kind === 'tiles') return { ...source, colour: tables.colourAddress(registers, vram.peek(name), y) };
  return mode.name === 'Text 2' ? { ...source, colour: tables.blinkAddress(registers, column, y) } : source;
}

function spriteAt({ registers, vram }: Vdp, x: number, y: number): number | undefined {
  if (!registers.spritesShown) return undefined;
  const line = new SpriteLine(registers, vram);
  const column = registers.mode.width === 512 ? x >> 1 : x;
  line.find(y);
  line.paint();
  return line.colours[column] === NO_SPRITE ? undefined : line.owners[column];
}
