// Pixels of modes 6 to 9 in VRAM. Rows count from the start of VRAM.

import { marginOf, type VideoMode } from '../modes';
import { findGlyph, GLYPH_BYTES, GLYPH_WIDTH } from '../text/font';

export function pixelAddress(mode: VideoMode, x: number, y: number): number {
  return ((y * mode.width + (x & (mode.width - 1))) * mode.depth) >> 3;
}

/** How far a pixel lies from the low end of its byte. */
export function pixelShift(mode: VideoMode, x: number): number {
  return 8 - mode.depth - ((x * mode.depth) & 7);
}

export function readPixel(read: (address: number) => number, mode: VideoMode, x: number, y: number): number {
  return (read(pixelAddress(mode, x, y)) >> pixelShift(mode, x)) & ((1 << mode.depth) - 1);
}

export function cellLeft(mode: VideoMode, column: number): number {
  return marginOf(mode) + column * GLYPH_WIDTH;
}

/** The pixels of a character's cell, row by row. */
export function readCell(
  pixelAt: (x: number, y: number) => number,
  mode: VideoMode,
  row: number,
  column: number,
): number[] {
  return Array.from({ length: GLYPH_WIDTH * GLYPH_BYTES }, (_, i) =>
    pixelAt(cellLeft(mode, column) + (i % GLYPH_WIDTH), row * GLYPH_BYTES + Math.floor(i / GLYPH_WIDTH)),
  );
}

/** The glyph that a cell shows if `background` is its background and all else its ink. */
function matchCell(font: Uint8Array, pixels: readonly number[], background: number): number | undefined {
  const pattern = new Array<number>(GLYPH_BYTES).fill(0);
  pixels.forEach((colour, i) => {
    if (colour !== background) pattern[Math.floor(i / GLYPH_WIDTH)] |= 0x80 >> (i % GLYPH_WIDTH);
  });
  return findGlyph(font, pattern, GLYPH_WIDTH);
}

export interface Reading {
  readonly code: number | undefined;
  readonly foreground: number | undefined;
  readonly background: number;
}

/**
 * Recognises a cell of one or two colours. Some glyphs are each other's negative, such as the upper and lower half
 * blocks; `likelyBackground` decides between them. A cell of one colour is a blank.
 */
export function recogniseCell(font: Uint8Array, pixels: readonly number[], likelyBackground: number): Reading {
  const colours = [...new Set(pixels)];
  if (colours[1] === likelyBackground) colours.reverse();
  for (const [i, background] of colours.length > 2 ? [] : colours.entries()) {
    const code = matchCell(font, pixels, background);
    if (code !== undefined) return { code, foreground: colours.at(1 - i), background };
  }
  return { code: undefined, foreground: colours.at(1), background: colours[0] };
}
