import { hex, hexBytes } from '../../../geneve/hex';
import { GRAPHIC_7_COLOURS } from '../../../geneve/machine/vdp/colours';
import { R } from '../../../geneve/machine/vdp/registers';
import type { Vdp } from '../../../geneve/machine/vdp/vdp';
import { packPicture } from '../packedPicture';
import type { Figure, Spot } from './messages';

/** Of a pixel in the modes that are 256 wide, on an NTSC monitor. */
const PIXEL_ASPECT = 8 / 7;
const BYTES_SHOWN = 8;

/** A figure that is not painted yet, so that pointing at it costs next to nothing. */
export interface Drawing extends Omit<Figure, 'picture'> {
  width: number;
  height: number;
  colourAt(x: number, y: number): number;
  spotAt(x: number, y: number): Spot;
}

export const ONE_PIXEL = { width: 1, height: 1 };

export function paint(drawing: Drawing): Figure {
  const { title, caption, aspect, cell, size, unused, names, width, height } = drawing;
  const pixels = new Uint16Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) pixels[y * width + x] = drawing.colourAt(x, y);
  }
  return { title, caption, aspect, cell, size, unused, names, picture: packPicture({ width, height, pixels }) };
}

export function aspectOf(width: number): number {
  return (PIXEL_ASPECT * 256) / width;
}

/** What the colour codes of the present mode look like. Code 0 lets the backdrop through, unless TP is set. */
export function coloursOf({ registers }: Vdp): ArrayLike<number> {
  const { mode, palette, values, colourZeroSolid } = registers;
  if (mode.name === 'Graphic 7') return GRAPHIC_7_COLOURS;
  const backdrop = values[R.textColour] & (mode.name === 'Graphic 5' ? 3 : 15);
  return colourZeroSolid ? palette : palette.with(0, palette[backdrop]);
}

export function place(vdp: Vdp, label: string, address: number, length = 1): Spot['places'][number] {
  const bytes = Array.from({ length: Math.min(length, BYTES_SHOWN) }, (_, i) => vdp.peekVram(address + i));
  return { label, address, length, bytes: hexBytes(bytes, ' ') + (length > BYTES_SHOWN ? ' …' : '') };
}

export function vramAddress(address: number): string {
  return hex(address, 5);
}

/** `>41 (65)` */
export function byteText(byte: number): string {
  return `${hex(byte, 2)} (${byte})`;
}

export function levelsOf(colour: number): string {
  return `R${colour >> 6} G${(colour >> 3) & 7} B${colour & 7}`;
}
