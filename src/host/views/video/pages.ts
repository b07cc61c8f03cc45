import { bytesPerLine } from '../../../geneve/machine/vdp/modes';
import { bitmapAddress } from '../../../geneve/machine/vdp/tables';
import type { Vdp } from '../../../geneve/machine/vdp/vdp';
import { VRAM_SIZE } from '../../../geneve/machine/vdp/vram';
import { aspectOf, coloursOf, ONE_PIXEL, place, vramAddress, type Drawing } from './drawing';

const PAGE_LINES = 256;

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
    const codeAt = (x: number, y: number) => codeIn(vram.peek(addressAt(x, y)), x, bits);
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

/** A byte has its leftmost pixel in its highest bits. */
function codeIn(byte: number, x: number, bitsPerPixel: number): number {
  const bitsToTheLeft = (x * bitsPerPixel) % 8;
  return ((byte << bitsToTheLeft) & 0xff) >> (8 - bitsPerPixel);
}
