import type { Machine } from '../../../machine/machine';
import { R } from '../../../machine/vdp/registers';
import { modeOfRegisters, MODES, type VideoMode } from '../modes';
import { readCell, readPixel, recogniseCell } from '../pixels/bitmap';
import { NO_TABLES, tablesAfterWrite, type Tables } from '../tables';
import { BLANK, CODE_PAGE_437, findGlyph, FONT, GLYPH_BYTES } from './font';

const LINES_212 = 0x80;
const TABLE_REGISTERS = [R.nameTable, R.patternTable, R.spritePatternTable];

interface View {
  readonly mode: VideoMode;
  readonly tables: Tables;
  readonly peek: (address: number) => number;
}

/**
 * The text on the screen, a string for each row without its trailing blanks, from VRAM and the VDP's registers alone.
 *
 * Where text is pixels, each cell is compared with `font` and then with the sprite patterns, which every version of
 * MDOS fills with its own font. What matches neither is a blank, and a drawing can match by chance:
 * a line across a cell reads as a box character.
 */
export function screenText(machine: Machine, font: Uint8Array = FONT): string[] {
  const { vdp } = machine;
  const [r0, r1, r9] = [R.mode0, R.mode1, R.mode3].map((n) => vdp.register(n));
  // The OS has a number for most modes at only one of their two heights.
  const modeNumber = modeOfRegisters(r0, r1, r9) ?? modeOfRegisters(r0, r1, r9 ^ LINES_212);
  if (modeNumber === undefined) return [];
  const mode = MODES[modeNumber];
  const tables = TABLE_REGISTERS.reduce((all, n) => tablesAfterWrite(all, mode, n, vdp.register(n)), NO_TABLES);
  const view = { mode, tables, peek: (address: number) => vdp.peekVram(address) };
  const fonts = mode.text === 'names' ? [] : [font, FONT.map((_, i) => view.peek(tables.spritePattern + i))];
  const rows = r9 & LINES_212 ? mode.rows : Math.min(mode.rows, 24);
  return Array.from({ length: rows }, (_, row) =>
    readRow(view, fonts, row)
      .map((code) => CODE_PAGE_437[code])
      .join('')
      .trimEnd(),
  );
}

function readRow(view: View, fonts: readonly Uint8Array[], row: number): number[] {
  const { mode, tables, peek } = view;
  if (mode.text === 'bitmap') return readBitmapRow(view, fonts, row);
  const names = Array.from({ length: mode.columns }, (_, column) => peek(tables.name + row * mode.columns + column));
  if (mode.text === 'names') return names;
  // Each third of the screen has its own 256 patterns.
  const patterns = tables.pattern + (row >> 3) * FONT.length;
  return names.map((name) => {
    const pattern = Array.from({ length: GLYPH_BYTES }, (_, y) => peek(patterns + name * GLYPH_BYTES + y));
    return fonts.map((font) => findGlyph(font, pattern, 8)).find((code) => code !== undefined) ?? BLANK;
  });
}

function readBitmapRow({ mode, tables, peek }: View, fonts: readonly Uint8Array[], row: number): number[] {
  const pixelAt = (x: number, y: number) => readPixel((address) => peek(tables.name + address), mode, x, y);
  let likelyBackground = peek(tables.name) & ((1 << mode.depth) - 1);
  return Array.from({ length: mode.columns }, (_, column) => {
    const pixels = readCell(pixelAt, mode, row, column);
    for (const font of fonts) {
      const { code, background } = recogniseCell(font, pixels, likelyBackground);
      if (code === undefined) continue;
      if (code !== BLANK) likelyBackground = background;
      return code;
    }
    return BLANK;
  });
}
