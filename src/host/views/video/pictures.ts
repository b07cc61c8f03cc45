// The screen, the palette and the bitmap pages.
import { listSprites, pixelSource } from '../../../geneve/machine/vdp/inspect';
import { bytesPerLine } from '../../../geneve/machine/vdp/modes';
import type { Picture } from '../../../geneve/machine/vdp/picture';
import { R } from '../../../geneve/machine/vdp/registers';
import { bitmapAddress } from '../../../geneve/machine/vdp/tables';
import type { Vdp } from '../../../geneve/machine/vdp/vdp';
import { VRAM_SIZE } from '../../../geneve/machine/vdp/vram';
import { aspectOf, coloursOf, levelsOf, ONE_PIXEL, place, vramAddress, type Drawing } from './drawing';
import { placesOfSprite } from './sprites';

const PAGE_LINES = 256;

export function drawPicture(vdp: Vdp): Drawing[] {
  const { mode, height, interlaced, pagesAlternate, displayOn } = vdp.registers;
  const fields = interlaced && pagesAlternate && mode.kind === 'bitmap' ? 2 : 1;
  let picture: Picture | undefined;
  const colourAt = (x: number, y: number) => (picture ??= vdp.picture()).pixels[y * mode.width + x];
  const drawing: Drawing = {
    title: 'Picture',
    caption: `${mode.width} × ${height * fields}${displayOn ? '' : ', with the display switched off'}`,
    width: mode.width,
    height: height * fields,
    aspect: aspectOf(mode.width) * fields,
    cell: ONE_PIXEL,
    size: 'fits',
    colourAt,
    spotAt(x, y) {
      const { sprite, ...addresses } = pixelSource(vdp, x, Math.floor(y / fields), fields === 2 && y % 2 === 0);
      const labelOf = (table: string) => (table === 'colour' && mode.kind === 'text' ? 'blink' : table);
      return {
        title: `Pixel ${x}, ${y}`,
        description: levelsOf(colourAt(x, y)) + (sprite === undefined ? '' : `, sprite ${sprite}`),
        places: [
          ...Object.entries(addresses).map(([table, address]) => place(vdp, labelOf(table), address)),
          ...(sprite === undefined ? [] : placesOfSprite(vdp, listSprites(vdp)[sprite])),
        ],
      };
    },
  };
  return [drawing];
}

export function drawPalette(vdp: Vdp): Drawing[] {
  return Array.from(vdp.registers.palette, (colour, index) => ({
    title: String(index),
    caption: levelsOf(colour),
    ...ONE_PIXEL,
    aspect: 1,
    cell: ONE_PIXEL,
    size: 'card',
    colourAt: () => colour,
    spotAt: () => ({
      title: `Colour ${index}`,
      description: [levelsOf(colour), ...usesOf(vdp, index)].join(', '),
      places: [],
    }),
  }));
}

function usesOf({ registers: { mode, values, colourZeroSolid } }: Vdp, index: number): string[] {
  if (mode.name === 'Graphic 7') return ['not used in Graphic 7'];
  const uses = {
    transparent: index === 0 && !colourZeroSolid,
    'the backdrop': mode.name !== 'Graphic 5' && index === (values[R.textColour] & 15),
    'the text colour': mode.kind === 'text' && index === values[R.textColour] >> 4,
  };
  return Object.entries(uses).flatMap(([use, applies]) => (applies ? use : []));
}

/** All of VRAM, as the bitmap modes see it. */
export function drawPages(vdp: Vdp): Drawing[] {
  const { mode, registers, vram } = vdp;
  const lineBytes = bytesPerLine(mode);
  const pageBytes = lineBytes * PAGE_LINES;
  const bits = mode.bitsPerPixel;
  const colours = coloursOf(vdp);
  const shown = [false, registers.pagesAlternate].map((even) =>
    Math.floor(bitmapAddress(registers, 0, even) / pageBytes),
  );
  return Array.from({ length: VRAM_SIZE / pageBytes }, (_, page) => {
    const addressAt = (x: number, y: number) => page * pageBytes + y * lineBytes + ((x * bits) >> 3);
    const codeAt = (x: number, y: number) =>
      (vram.peek(addressAt(x, y)) >> (8 - bits - ((x * bits) & 7))) & ((1 << bits) - 1);
    return {
      title: `Page ${page}`,
      caption: `at ${vramAddress(addressAt(0, 0))}${shown.includes(page) ? ', on the screen' : ''}`,
      width: mode.width,
      height: PAGE_LINES,
      aspect: aspectOf(mode.width),
      cell: ONE_PIXEL,
      size: 'half',
      colourAt: (x, y) => colours[codeAt(x, y)],
      spotAt: (x, y) => ({
        title: `Pixel ${x}, ${y} of page ${page}`,
        description: `colour ${codeAt(x, y)}; Y is ${page * PAGE_LINES + y} for a command`,
        places: [place(vdp, 'bitmap', addressAt(x, y))],
      }),
    };
  });
}
