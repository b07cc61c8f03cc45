import { Cost } from '../costs';
import { cellLeft, pixelAddress, pixelShift, readCell, recogniseCell } from '../pixels/bitmap';
import { pageTop, point, REPLACE, scrollBlock, waitForCommand } from '../pixels/commands';
import { heightOf, rectangleAt, widthOf, type Rectangle } from '../rectangle';
import type { Screen } from '../screen';
import type { Cells } from './cells';
import { GLYPH_BYTES, GLYPH_COUNT, GLYPH_WIDTH, glyphOf } from './font';

/** Modes 6 to 9: a character is 6 by 8 opaque pixels. */
export const BITMAP_CELLS: Cells = {
  put(screen, row, column, { code, colours }) {
    const { mode } = screen;
    const highest = (1 << mode.depth) - 1;
    const left = cellLeft(mode, column);
    const top = pageTop(screen) + row * GLYPH_BYTES;
    waitForCommand(screen);
    glyphOf(screen.state.font, code).forEach((bits, y) => {
      for (let x = left; x < Math.min(left + GLYPH_WIDTH, mode.width); x++) {
        const colour = (bits & (0x80 >> (x - left)) ? colours >> 8 : colours) & highest;
        const address = pixelAddress(mode, x, top + y);
        const shift = pixelShift(mode, x);
        screen.write(address, (screen.peek(address) & ~(highest << shift)) | (colour << shift));
      }
    });
    screen.charge(Cost.bitmapCharacter);
  },

  get(screen, row, column) {
    const { mode } = screen;
    const pixels = readCell((x, y) => point(screen, x, y), mode, row, column);
    const likelyBackground = screen.colours & ((1 << mode.depth) - 1);
    const { code, foreground = 0, background } = recogniseCell(screen.state.font, pixels, likelyBackground);
    screen.charge(Cost.bitmapCell + 2 * (code ?? GLYPH_COUNT) * Cost.glyphTried);
    return { code: code ?? 0, colours: (foreground << 8) | background };
  },

  scroll(screen, { area, source, dx, dy, freed }, fill) {
    const inPixels = {
      area: pixelsOf(screen, area),
      source: source && pixelsOf(screen, source),
      dx: dx * GLYPH_WIDTH,
      dy: dy * GLYPH_BYTES,
      freed: pixelsOf(screen, freed),
    };
    const cellsAreWholeBytes = (GLYPH_WIDTH * screen.mode.depth) % 8 === 0;
    scrollBlock(screen, inPixels, fill.colours & 0xff, cellsAreWholeBytes ? 'bytes' : REPLACE);
  },
};

function pixelsOf(screen: Screen, cells: Rectangle): Rectangle {
  const left = cellLeft(screen.mode, cells.left);
  return rectangleAt(cells.top * GLYPH_BYTES, left, heightOf(cells) * GLYPH_BYTES, widthOf(cells) * GLYPH_WIDTH);
}
