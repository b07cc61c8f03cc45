import type { Call } from '../../call';
import { Cost } from '../costs';
import { TEXT_1 } from '../modes';
import { isEmpty, widthOf, type Direction, type Rectangle } from '../rectangle';
import type { Screen } from '../screen';
import { BLANK } from '../text/font';
import { teletype } from '../text/teletype';
import { cellsOf, moveCursor, printCharacter, scrollText } from '../text/text';
import { giveWords, takeCount, takeRectangle, warnOfMdosFault, type VideoHandler, type VideoHandlers } from './handler';

const LONGEST_TEXT = 0x10000;

export const TEXT_CALLS: VideoHandlers = {
  setCursor: (screen, call) => moveCursor(screen, call.register(1), call.register(2)),

  getCursor: ({ state, window }, call) => giveWords(call, 0, [state.row - window.top, state.column - window.left]),

  setWindow({ state, page }, call) {
    const window = takeRectangle(call, 1);
    state.windows = { ...state.windows, [page]: window };
    state.row = window.top;
    state.column = window.left;
  },

  getWindow: ({ window }, call) => giveWords(call, 0, [window.top, window.left, window.bottom, window.right]),

  writeTTY(screen, call, output) {
    const address = call.register(1);
    const length = call.register(2);
    let text = '';
    let mdosHasStopped = false;
    screen.namesScrolled = false;
    while (text.length < (length || LONGEST_TEXT)) {
      const code = call.readByte((address + text.length) & 0xffff);
      if (length === 0 && code === 0) break;
      if (code === 0) mdosHasStopped = screen.namesScrolled;
      else if (mdosHasStopped) warnOfMdosFault(call, 'stops at a NUL once the text has scrolled or erased anything');
      teletype(screen, code);
      text += String.fromCharCode(code);
    }
    output.print(text);
  },

  writeString(screen, call) {
    const { row, column } = screen.state;
    const address = call.register(1);
    const length = takeCount(call, 2);
    for (let i = 0; i < length; i++) printCharacter(screen, call.readByte((address + i) & 0xffff));
    if (call.register(3) !== 0) Object.assign(screen.state, { row, column });
  },

  getCharacter(screen, call) {
    const cell = cellsOf(screen)?.get(screen, call.register(1), call.register(2));
    if (cell) giveWords(call, 0, [cell.code, cell.colours]);
  },

  hChar: (screen, call) => repeat(screen, call, 'across', screen.colours),
  vChar: (screen, call) => repeat(screen, call, 'down', screen.colours),
  hCharColoured: (screen, call) => repeat(screen, call, 'across', call.register(5)),
  vCharColoured: (screen, call) => repeat(screen, call, 'down', call.register(5)),

  scrollUp: scroll('up'),
  scrollDown: scroll('down'),
  scrollLeft: scroll('left'),
  scrollRight: scroll('right'),

  printScreen(screen, _call, output) {
    const { columns, rows, text } = screen.mode;
    if (text !== 'names') return;
    for (let row = 0; row < rows; row++) {
      const codes = Array.from({ length: columns }, (_, i) => screen.read(screen.tables.name + row * columns + i));
      const length = codes.findLastIndex((code) => code !== BLANK) + 1;
      output.printer(`${String.fromCharCode(...codes.slice(0, length))}\r\n`);
    }
  },
};

function repeat(screen: Screen, call: Call, direction: 'across' | 'down', colours: number): void {
  const { columns, rows } = screen.mode;
  const cells = cellsOf(screen);
  const cell = { code: call.register(3) & 0xff, colours };
  let row = call.register(1);
  let column = call.register(2);
  for (let count = call.register(4); cells && count > 0; count--) {
    cells.put(screen, row, column, cell);
    if (direction === 'across' && screen.state.modeNumber === TEXT_1) screen.charge(-Cost.runSaving);
    if (direction === 'across' && ++column >= columns) {
      column = 0;
      if (++row >= rows) row = 0;
    } else if (direction === 'down' && ++row >= rows) {
      row = 0;
      if (++column >= columns) column = 0;
    }
  }
}

function scroll(direction: Direction): VideoHandler {
  return (screen, call) => {
    const count = call.register(1);
    const area = takeRectangle(call, 2);
    const fault = isEmpty(area) ? undefined : scrollFault(screen, area, direction, count);
    if (fault) warnOfMdosFault(call, fault);
    scrollText(screen, area, direction, count, { code: call.register(6) & 0xff, colours: call.register(7) });
  };
}

/** What MDOS does instead of this scroll, if it gets it wrong. See test/recordings/mdos/video. */
function scrollFault({ mode, page }: Screen, area: Rectangle, direction: Direction, count: number): string | undefined {
  if (direction === 'up' || mode.text === 'none') return undefined;
  if (mode.text === 'bitmap') return page > 0 ? `scrolls text ${direction} on page 0, whichever is shown` : undefined;
  if (direction === 'down') return mode.text === 'names' ? 'cannot scroll down in modes 0, 1 and 3' : undefined;
  if (direction === 'right' && mode.text === 'names' && area.top === 0) return 'hangs when row 0 is scrolled right';
  return count === 0 || count >= widthOf(area) ? 'clears the wrong cells when scrolling sideways' : undefined;
}
