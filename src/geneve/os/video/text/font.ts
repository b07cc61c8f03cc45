import { FONT_SHEET } from './fontSheet';

export const GLYPH_BYTES = 8;
export const GLYPH_WIDTH = 6;
export const GLYPH_COUNT = 256;
export const BLANK = 0x20;

const GLYPHS_IN_STRIP = 16;
const FIRST_BOX_GLYPH = 0xb0;
const LAST_BOX_GLYPH = 0xdf;

/** What each code shows, in Unicode. */
export const CODE_PAGE_437 =
  ' ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼' +
  ' !"#$%&\'()*+,-./0123456789:;<=>?' +
  '@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_' +
  '`abcdefghijklmnopqrstuvwxyz{|}~⌂' +
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ' +
  'áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀' +
  'αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ';

/** Eight bytes for each glyph, as in a pattern table. Never changed. */
export const FONT: Uint8Array = parseSheet(FONT_SHEET);

function parseSheet(sheet: string): Uint8Array {
  const font = new Uint8Array(GLYPH_COUNT * GLYPH_BYTES);
  const lines = sheet.split('\n').filter((line) => /^[.#]/.test(line));
  lines.forEach((line, index) => {
    line.split(' ').forEach((pixels, column) => {
      const code = Math.floor(index / GLYPH_BYTES) * GLYPHS_IN_STRIP + column;
      const bits = parseInt(pixels.replaceAll('.', '0').replaceAll('#', '1'), 2);
      // Lines and shades run on through columns 7 and 8, so that they also join up in the modes with 32 columns.
      const extension = code >= FIRST_BOX_GLYPH && code <= LAST_BOX_GLYPH ? bits & 3 : 0;
      font[code * GLYPH_BYTES + (index % GLYPH_BYTES)] = (bits << 2) | extension;
    });
  });
  return font;
}

export function glyphOf(font: Uint8Array, code: number): Uint8Array {
  return font.subarray(code * GLYPH_BYTES, (code + 1) * GLYPH_BYTES);
}

/** The lowest code whose leftmost `width` columns are `pattern`. An empty pattern is the blank, if that is empty. */
export function findGlyph(font: Uint8Array, pattern: readonly number[], width: number): number | undefined {
  const mask = (0xff00 >> width) & 0xff;
  const matches = (code: number) => pattern.every((bits, y) => ((bits ^ font[code * GLYPH_BYTES + y]) & mask) === 0);
  if (matches(BLANK)) return BLANK;
  for (let code = 0; code < GLYPH_COUNT; code++) if (matches(code)) return code;
  return undefined;
}
