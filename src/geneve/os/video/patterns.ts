// Loading the built-in font into the pattern tables.
import { Cost } from './costs';
import { MULTICOLOR } from './modes';
import type { Screen } from './screen';
import { FONT, GLYPH_BYTES } from './text/font';

/** What MDOS 7.45 has for a mouse pointer. */
const CHEQUERS = Array.from({ length: GLYPH_BYTES }, (_, row) => (row % 2 ? 0x55 : 0xaa));
const POINTER_PATTERN = 255;

export function restoreCharacters(screen: Screen): void {
  screen.state.font = FONT;
  screen.charge(FONT.length * Cost.memoryByte);
  if (screen.mode.text !== 'names') return;
  screen.writeAll(screen.tables.pattern, FONT);
  screen.charge(FONT.length * Cost.vramByte);
}

export function restoreSpritePatterns(screen: Screen): void {
  if (screen.mode.spriteMode === 0 || screen.state.modeNumber === MULTICOLOR) return;
  screen.writeAll(screen.tables.spritePattern, FONT);
  screen.writeAll(screen.tables.spritePattern + POINTER_PATTERN * GLYPH_BYTES, CHEQUERS);
  screen.charge(FONT.length * Cost.vramByte);
}
