import { Cost } from '../costs';
import { forEachCell, sizeOf } from '../rectangle';
import { packColours, unpackColours, type Screen } from '../screen';
import type { Cell, Cells } from './cells';
import { findGlyph, GLYPH_BYTES, GLYPH_COUNT, glyphOf } from './font';

const ROW_BYTES = 32 * GLYPH_BYTES;

/** Where a cell starts in the pattern table, and in the colour table. */
export function cellOffset(row: number, column: number): number {
  return row * ROW_BYTES + column * GLYPH_BYTES;
}

/** Modes 4 and 5: each cell has a pattern and eight colour bytes of its own. */
export const PATTERN_CELLS: Cells = {
  put(screen, row, column, cell) {
    draw(screen, row, column, cell);
    screen.charge(Cost.patternCharacter);
  },

  get(screen, row, column) {
    const offset = cellOffset(row, column);
    const pattern = Array.from({ length: GLYPH_BYTES }, (_, y) => screen.read(screen.tables.pattern + offset + y));
    const code = findGlyph(screen.state.font, pattern, 8);
    screen.charge((code ?? GLYPH_COUNT) * Cost.glyphTried);
    return { code: code ?? 0, colours: unpackColours(screen.read(screen.tables.colour + offset)) };
  },

  scroll(screen, { source, dx, dy, freed }, fill) {
    const move = (row: number, column: number) => {
      for (const table of [screen.tables.pattern, screen.tables.colour]) {
        const from = table + cellOffset(row, column);
        for (let y = 0; y < GLYPH_BYTES; y++) screen.write(from + cellOffset(dy, dx) + y, screen.read(from + y));
      }
    };
    if (source) forEachCell(source, move, dx, dy);
    forEachCell(freed, (row, column) => draw(screen, row, column, fill));
    screen.charge(sizeOf(source) * Cost.patternCellMoved + sizeOf(freed) * Cost.patternCellFilled);
  },
};

function draw(screen: Screen, row: number, column: number, { code, colours }: Cell): void {
  const offset = cellOffset(row, column);
  screen.writeAll(screen.tables.pattern + offset, glyphOf(screen.state.font, code));
  screen.fill(screen.tables.colour + offset, GLYPH_BYTES, packColours(colours));
}
