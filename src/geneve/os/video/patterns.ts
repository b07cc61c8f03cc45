// Loading the built-in font into the pattern tables.
import { Cost } from './costs';
import { MULTICOLOR } from './modes';
import type { Screen } from './screen';
import { FONT, GLYPH_BYTES } from './text/font';

/** Sprite pattern 255, for a mouse pointer. */
const CROSSHAIR = [0x10, 0x10, 0x00, 0xd6, 0x00, 0x10, 0x10, 0x00];
const CROSSHAIR_PATTERN = 255;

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
  screen.writeAll(screen.tables.spritePattern + CROSSHAIR_PATTERN * GLYPH_BYTES, CROSSHAIR);
  screen.charge(FONT.length * Cost.vramByte);
}
