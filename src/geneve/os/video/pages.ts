// Setting up a mode and its display pages.

import { R } from '../../machine/vdp/registers';
import { Cost } from './costs';
import { GRAPHIC_1, hasBlinkTable, isTextMode, MODE_BITS, MODES } from './modes';
import { restoreCharacters, restoreSpritePatterns } from './patterns';
import { fillBlock, REPLACE } from './pixels/commands';
import { rectangleAt } from './rectangle';
import { packColours, type Screen } from './screen';
import { hideAllSprites } from './sprites';
import { COPY_COLUMNS, COPY_ROWS } from './state';
import { pageRegisters } from './tables';
import { BLANK } from './text/font';
import { renewScreenCopy } from './text/nameCells';
import { erase } from './text/text';

/** Register 8: the mouse on the colour bus, and VRAM of 64K chips. */
export const MOUSE_AND_VRAM = 0x88;
/** Register 1. */
const SCREEN_ON = 0x40;
const COLOUR_GROUPS = 32;
const PATTERN_NAMES = 768;

export function setMode(screen: Screen, modeNumber: number): void {
  const { state } = screen;
  const { bits, columns, rows } = MODES[modeNumber];
  screen.writeRegister(R.mode2, MOUSE_AND_VRAM);
  screen.changeRegister(R.mode0, MODE_BITS[0], bits[0]);
  screen.changeRegister(R.mode1, MODE_BITS[1] | SCREEN_ON, bits[1]);
  screen.writeRegister(R.mode3, bits[2]);
  state.windows = {};
  // Multicolor has no text, and its edges come out as >FFFF.
  state.wholeScreen = { top: 0, left: 0, bottom: (rows - 1) & 0xffff, right: (columns - 1) & 0xffff };
  state.row = state.column = 0;
  setBorder(screen, state.border);
  setPage(screen, 0, true);
}

export function setPage(screen: Screen, page: number, reset: boolean): void {
  screen.changeRegister(R.mode1, SCREEN_ON, 0);
  for (const [register, value] of pageRegisters(screen.mode, page)) screen.writeRegister(register, value);
  // Before the page changes: in modes 6 to 9 MDOS clears the page that it leaves.
  if (reset && screen.mode.text !== 'none') resetPage(screen);
  if (screen.mode.text === 'names') renewScreenCopy(screen);
  screen.charge(Cost.page);
  screen.page = page;
  screen.state.movingSprites = 0;
  screen.changeRegister(R.mode1, SCREEN_ON, SCREEN_ON);
}

export function setBorder(screen: Screen, value: number): void {
  screen.writeRegister(R.textColour, value);
  if (isTextMode(screen.mode)) screen.colours = (screen.colours & 0xff00) | screen.state.border;
}

/** Mode 3. */
export function colourAllGroups(screen: Screen): void {
  screen.fill(screen.tables.colour, COLOUR_GROUPS, packColours(screen.colours));
  screen.charge(COLOUR_GROUPS * Cost.vramByte);
}

function resetPage(screen: Screen): void {
  const { mode, tables } = screen;
  screen.charge(Cost.pageReset);
  restoreCharacters(screen);
  restoreSpritePatterns(screen);
  if (mode.spriteMode !== 0) hideAllSprites(screen);
  if (mode.text === 'bitmap') {
    return fillBlock(screen, rectangleAt(0, 0, mode.height, mode.width), screen.colours & 0xff, REPLACE);
  }
  erase(screen, rectangleAt(0, 0, mode.rows, mode.columns));
  if (screen.state.modeNumber === GRAPHIC_1) colourAllGroups(screen);
  if (hasBlinkTable(mode)) {
    screen.fill(tables.colour, (COPY_ROWS * COPY_COLUMNS) / 8, 0);
    // With 212 lines, the top half of a 27th row shows.
    screen.fill(tables.name + (COPY_ROWS - 1) * COPY_COLUMNS, COPY_COLUMNS, BLANK);
  }
  if (mode.text === 'patterns') {
    for (let i = 0; i < PATTERN_NAMES; i++) screen.write(tables.name + i, i);
    screen.charge(PATTERN_NAMES * Cost.vramByte);
  }
}
