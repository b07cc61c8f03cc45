import type { Call } from '../../call';
import { Cost } from '../costs';
import { restoreCharacters, restoreSpritePatterns } from '../patterns';
import type { Screen } from '../screen';
import { GLYPH_BYTES } from '../text/font';
import { takeCount, takePointer, type VideoHandlers } from './handler';

const VRAM_PATTERN_CYCLES = Cost.vramAddress + GLYPH_BYTES * Cost.vramByte;
const FONT_PATTERN_CYCLES = GLYPH_BYTES * Cost.memoryByte;

export const PATTERN_CALLS: VideoHandlers = {
  spritePatterns(screen, call) {
    const table = screen.tables.spritePattern;
    const read = (offset: number) => screen.read(table + offset);
    transfer(screen, call, VRAM_PATTERN_CYCLES, read, (offset, value) => screen.write(table + offset, value));
  },

  characterPatterns(screen, call) {
    if (screen.mode.text === 'none') return void takePointer(call, 1);
    const inVram = screen.mode.text === 'names';
    const table = screen.tables.pattern;
    const font = screen.state.font.slice();
    const read = (offset: number) => (inVram ? screen.read(table + offset) : (font.at(offset) ?? 0));
    transfer(screen, call, FONT_PATTERN_CYCLES + (inVram ? VRAM_PATTERN_CYCLES : 0), read, (offset, value) => {
      if (inVram) screen.write(table + offset, value);
      font[offset] = value;
      screen.state.font = font;
    });
  },

  restorePatterns(screen, call) {
    if (call.register(1) !== 0) restoreCharacters(screen);
    if (call.register(2) !== 0) restoreSpritePatterns(screen);
  },
};

/** Moves patterns between the caller's buffer and a table, in the direction that R4 asks for. */
function transfer(
  screen: Screen,
  call: Call,
  patternCycles: number,
  read: (offset: number) => number,
  write: (offset: number, value: number) => void,
): void {
  const buffer = takePointer(call, 1);
  const count = takeCount(call, 2);
  const start = call.register(3) * GLYPH_BYTES;
  const reading = call.register(4) !== 0;
  for (let i = 0; i < count * GLYPH_BYTES; i++) {
    const address = (buffer + i) & 0xffff;
    if (reading) call.writeByte(address, read(start + i));
    else write(start + i, call.readByte(address));
  }
  screen.charge(count * patternCycles);
}
