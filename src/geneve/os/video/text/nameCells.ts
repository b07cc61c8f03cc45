import { R } from '../../../machine/vdp/registers';
import { Cost } from '../costs';
import { hasBlinkTable, isTextMode } from '../modes';
import { forEachCell, heightOf, sizeOf, widthOf, type Rectangle, type Scroll } from '../rectangle';
import { packColours, unpackColours, type Screen } from '../screen';
import { COPY_COLUMNS } from '../state';
import type { Cells } from './cells';

/** In a word of colours. */
const BLINK = 0x8000;

/**
 * Modes 0, 1 and 3: a character is its code in the name table. As in MDOS, scrolling works on a copy of the screen and
 * then writes the area out again, which loses what a program put into VRAM by itself.
 */
export const NAME_CELLS: Cells = {
  put(screen, row, column, { code, colours }) {
    const { mode, state } = screen;
    if (isTextMode(mode) && state.registers[R.textColour] !== packColours(colours)) {
      screen.writeRegister(R.textColour, packColours(colours));
    }
    state.screenCopy[row * COPY_COLUMNS + column] = code;
    screen.write(screen.tables.name + row * mode.columns + column, code);
    screen.charge(Cost.textCharacter);
    if (hasBlinkTable(mode)) {
      setBlinking(screen, row, column, (colours & BLINK) !== 0);
      screen.charge(Cost.blinkBit);
    }
  },

  get(screen, row, column) {
    const { mode, state, tables } = screen;
    const position = row * mode.columns + column;
    const code = screen.read(tables.name + position);
    screen.charge(Cost.textCharacter);
    // MDOS picks the group by the position, where the VDP picks it by the code.
    if (!isTextMode(mode)) return { code, colours: unpackColours(screen.read(tables.colour + (position >> 3))) };
    const blinking = hasBlinkTable(mode) && isBlinking(screen, row, column);
    return { code, colours: unpackColours(state.registers[blinking ? R.blinkColour : R.textColour]) };
  },

  scroll(screen, scroll, fill) {
    const { area, source, dx, dy, freed } = scroll;
    const { columns, rows } = screen.mode;
    const copy = screen.state.screenCopy;
    if (source) {
      const firstColumn = { ...source, right: source.left };
      const moveRow = (row: number, column: number) => {
        const start = row * COPY_COLUMNS + column;
        copy.copyWithin(start + dy * COPY_COLUMNS + dx, start, start + widthOf(source));
      };
      forEachCell(firstColumn, moveRow, dx, dy);
    }
    forEachCell(freed, (row, column) => (copy[row * COPY_COLUMNS + column] = fill.code));
    if (hasBlinkTable(screen.mode)) scrollBlinkBits(screen, scroll);
    redraw(screen, area);
    screen.namesScrolled = true;
    // MDOS scrolls the whole screen by turning a ring of rows.
    screen.charge(Cost.scrollSetUp + (sizeOf(area) === columns * rows && dy < 0 ? 0 : sizeOf(area) * Cost.cellCopied));
  },
};

/** Takes the OS's copy of the screen from VRAM. */
export function renewScreenCopy(screen: Screen): void {
  const { columns, rows } = screen.mode;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      screen.state.screenCopy[row * COPY_COLUMNS + column] = screen.read(screen.tables.name + row * columns + column);
    }
  }
  screen.charge(rows * columns * Cost.vramByte);
}

function redraw(screen: Screen, area: Rectangle): void {
  for (let row = area.top; row <= area.bottom; row++) {
    const start = row * COPY_COLUMNS + area.left;
    const codes = screen.state.screenCopy.subarray(start, start + widthOf(area));
    screen.writeAll(screen.tables.name + row * screen.mode.columns + area.left, codes);
  }
  screen.charge(heightOf(area) * Cost.rowRedrawn + sizeOf(area) * Cost.cellRedrawn);
}

function blinkAddress(screen: Screen, row: number, column: number): number {
  return screen.tables.colour + ((row * screen.mode.columns + column) >> 3);
}

function isBlinking(screen: Screen, row: number, column: number): boolean {
  return (screen.peek(blinkAddress(screen, row, column)) & (0x80 >> (column & 7))) !== 0;
}

function setBlinking(screen: Screen, row: number, column: number, on: boolean): void {
  const address = blinkAddress(screen, row, column);
  if (isBlinking(screen, row, column) !== on) screen.write(address, screen.peek(address) ^ (0x80 >> (column & 7)));
}

/** Sideways, MDOS leaves the bits where they are. */
function scrollBlinkBits(screen: Screen, { area, source, dx, dy, freed }: Scroll): void {
  if (dx !== 0) return;
  screen.charge(heightOf(area) * Cost.blinkRow);
  if (!hasBlinkingRows(screen, area)) return;
  const move = (row: number, column: number) => setBlinking(screen, row + dy, column, isBlinking(screen, row, column));
  if (source) forEachCell(source, move, 0, dy);
  forEachCell(freed, (row, column) => setBlinking(screen, row, column, false));
}

/** Few programs blink, and those that print a lot should not pay for it. */
function hasBlinkingRows(screen: Screen, area: Rectangle): boolean {
  const end = blinkAddress(screen, area.bottom + 1, 0);
  for (let address = blinkAddress(screen, area.top, 0); address < end; address++) {
    if (screen.peek(address) !== 0) return true;
  }
  return false;
}
