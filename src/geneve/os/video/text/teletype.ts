import { Cost } from '../costs';
import type { Screen } from '../screen';
import { BLANK } from './font';
import { erase, lineFeed, moveCursor, printCharacter } from './text';

const ESCAPE = 0x1b;
const TAB_WIDTH = 8;
/** Added to the two numbers of an escape sequence. */
const BIAS = 32;

const CONTROL_CODES: Readonly<Partial<Record<number, (screen: Screen) => void>>> = {
  0x01: home,
  0x08: left,
  0x09: tab,
  0x0a: lineFeed,
  0x0b: up,
  0x0c: clear,
  0x0d: carriageReturn,
  0x19: right,
  0x1a: clear,
  [ESCAPE]: (screen) => (screen.state.escape = [ESCAPE]),
  0x1c: eraseToEndOfWindow,
  0x1d: (screen) => eraseLineFrom(screen, screen.state.column),
  0x1e: (screen) => eraseLineFrom(screen, screen.window.left),
};

const ESCAPE_SEQUENCES: Readonly<Partial<Record<string, (screen: Screen, first: number, second: number) => void>>> = {
  '=': moveCursor,
  C: (screen, foreground, background) => (screen.colours = ((foreground << 8) | background) & 0xffff),
};

/** One byte of WriteTTY. */
export function teletype(screen: Screen, code: number): void {
  if (screen.state.escape.length === 0 && code >= BLANK) {
    screen.charge(Cost.teletype);
    return printCharacter(screen, code);
  }
  screen.charge(Cost.controlCode);
  if (screen.state.escape.length > 0) continueEscape(screen, code);
  else CONTROL_CODES[code]?.(screen);
}

function continueEscape(screen: Screen, code: number): void {
  const sequence = [...screen.state.escape, code];
  const [, letter, first, second] = sequence;
  const action = ESCAPE_SEQUENCES[String.fromCharCode(letter)];
  const complete = sequence.length === 4;
  screen.state.escape = action && !complete ? sequence : [];
  if (complete) action?.(screen, first - BIAS, second - BIAS);
}

function home({ state, window }: Screen): void {
  state.row = window.top;
  state.column = window.left;
}

function up({ state, window }: Screen): void {
  if (state.row > window.top) state.row--;
}

function left({ state, window }: Screen): void {
  if (state.column > window.left) {
    state.column--;
  } else if (state.row > window.top) {
    state.column = window.right;
    state.row--;
  }
}

function right({ state, window }: Screen): void {
  if (state.column < window.right) {
    state.column++;
  } else if (state.row < window.bottom) {
    state.column = window.left;
    state.row++;
  }
}

/** Stops are columns of the screen, not of the window, so the cursor may end up outside it. MDOS does the same. */
function tab(screen: Screen): void {
  const { state } = screen;
  const remaining = screen.window.right - state.column + 1;
  if (remaining >= TAB_WIDTH || remaining < 0) {
    state.column += TAB_WIDTH - (state.column % TAB_WIDTH);
  } else {
    state.column = TAB_WIDTH - remaining;
    lineFeed(screen);
  }
}

function carriageReturn({ state, window }: Screen): void {
  state.column = window.left;
  if (state.row > window.bottom) state.row--;
}

function clear(screen: Screen): void {
  home(screen);
  erase(screen, screen.window);
}

function eraseToEndOfWindow(screen: Screen): void {
  erase(screen, { ...screen.window, top: screen.state.row + 1 });
  eraseLineFrom(screen, screen.state.column);
}

function eraseLineFrom(screen: Screen, column: number): void {
  const { row } = screen.state;
  erase(screen, { top: row, left: column, bottom: row, right: screen.window.right });
}
