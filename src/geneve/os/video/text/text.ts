// Text in whichever way the mode holds it: characters, the cursor and scrolling.

import { TEXT_1, type TextKind } from '../modes';
import { isEmpty, planScroll, type Direction, type Rectangle } from '../rectangle';
import type { Screen } from '../screen';
import { COPY_ROWS } from '../state';
import { BITMAP_CELLS } from './bitmapCells';
import type { Cell, Cells } from './cells';
import { BLANK } from './font';
import { NAME_CELLS } from './nameCells';
import { PATTERN_CELLS } from './patternCells';

const CELLS: Readonly<Record<TextKind, Cells | undefined>> = {
  names: NAME_CELLS,
  patterns: PATTERN_CELLS,
  bitmap: BITMAP_CELLS,
  none: undefined,
};

export function cellsOf(screen: Screen): Cells | undefined {
  return CELLS[screen.mode.text];
}

/** Cuts off what lies beyond the largest screen. */
export function scrollText(screen: Screen, area: Rectangle, direction: Direction, count: number, fill: Cell): void {
  const bottom = Math.min(area.bottom, COPY_ROWS - 1);
  const visible = { ...area, bottom, right: Math.min(area.right, screen.mode.columns - 1) };
  if (!isEmpty(visible)) cellsOf(screen)?.scroll(screen, planScroll(visible, direction, count), fill);
}

export function erase(screen: Screen, area: Rectangle): void {
  scrollText(screen, area, 'up', 0, { code: BLANK, colours: screen.colours });
}

/** Moves the cursor down a row, or the window's text up one. */
export function lineFeed(screen: Screen): void {
  if (screen.state.row < screen.window.bottom) screen.state.row++;
  else scrollWindow(screen);
}

/** Writes at the cursor. The last cell leaves the cursor below the window, and the scroll to the next character. */
export function printCharacter(screen: Screen, code: number): void {
  const { state, window } = screen;
  const cells = cellsOf(screen);
  if (!cells) return;
  if (state.row > window.bottom) {
    state.row--;
    // In this mode alone MDOS also undoes a tab or a step to the right that was taken below the window.
    if (state.modeNumber === TEXT_1) state.column = window.left;
    scrollWindow(screen);
  }
  cells.put(screen, state.row, state.column, { code, colours: screen.colours });
  if (++state.column > window.right) {
    state.column = window.left;
    state.row++;
  }
}

/** From the window's corner. The sums are unsigned words, so a small negative number ends at either edge. */
export function moveCursor(screen: Screen, row: number, column: number): void {
  const { state, window } = screen;
  const clamp = (offset: number, first: number, last: number) =>
    Math.max(first, Math.min((first + offset) & 0xffff, last));
  state.row = clamp(row, window.top, window.bottom);
  state.column = clamp(column, window.left, window.right);
}

function scrollWindow(screen: Screen): void {
  scrollText(screen, screen.window, 'up', 1, { code: BLANK, colours: screen.colours });
}
