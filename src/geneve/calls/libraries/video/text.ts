import type { CallDefinition } from '../../call';
import { character, lowByte, peekTerminatedText, peekText, text, word } from '../../parameters';
import { amount, colours, rectangle, yesIfZero } from './parameters';

const CURSOR_ROW = 'Row, from the top of the window';
const CURSOR_COLUMN = 'Column, from the left of the window';
const COLOURED_RUNS = ' In modes 0 and 1 the colours hold for the whole screen, and mode 3 ignores them.';

const CONTROL_CODES = `Codes from >20 up are printed. Everything but a tab stays inside the window.

| Code | Action |
|---|---|
| >01 | home |
| >08, >19 | left, right; both wrap, and neither erases |
| >09 | on to the next multiple of 8, counted from the screen's edge |
| >0A, >0B | down, scrolling at the bottom; up |
| >0C, >1A | clear the window and go home |
| >0D | first column |
| >1C, >1D, >1E | erase to the end of the window, to the end of the line, the whole line |
| >1B \`=\` *row* *column* | move the cursor; add 32 to both |
| >1B \`C\` *foreground* *background* | set the colours; add 32 to both |

Other control codes, the bell among them, do nothing. A sequence may span calls. After a character in the window's last cell the cursor is one row below the window, and the scroll waits for the next character.`;

function scroll(opcode: number, direction: string, lines: string, notes = ''): CallDefinition {
  return {
    opcode,
    name: `scroll${direction}`,
    summary: `Scrolls a rectangle of characters ${direction.toLowerCase()}, or clears it.`,
    inputs: [
      amount('count', 1, `How many ${lines}; 0 clears the rectangle`),
      ...rectangle(2, 'row', 'column'),
      lowByte('fill', 6, 'Character for the freed cells', character),
      colours(7, 'Colours of the freed cells in modes 4 to 9'),
    ],
    outputs: [],
    notes: `The window and the cursor play no part. Modes 6 to 9 fill with the background colour alone. Modes 0, 1 and 3 scroll the OS's copy of the screen, so characters written straight to VRAM are lost.${notes}`,
  };
}

function repeat(opcode: number, name: string, direction: string, coloured: boolean): CallDefinition {
  return {
    opcode,
    name,
    summary: `Repeats a character ${direction}${coloured ? ' in given colours' : ''}.`,
    inputs: [
      amount('row', 1, 'Screen row'),
      amount('column', 2, 'Screen column'),
      word('character', 3, 'Character code', character),
      amount('count', 4, 'How many times'),
      ...(coloured ? [colours(5, 'Colours')] : []),
    ],
    outputs: [],
    notes: `Wraps round the whole screen. The cursor stays where it is.${coloured ? COLOURED_RUNS : ''}`,
  };
}

/** The calls of library 6 that deal in characters. */
export const TEXT_CALLS: readonly CallDefinition[] = [
  {
    opcode: 0x02,
    name: 'setCursor',
    summary: 'Moves the cursor, at most to the edge of the window.',
    inputs: [amount('row', 1, CURSOR_ROW), amount('column', 2, CURSOR_COLUMN)],
    outputs: [],
    notes: 'The OS draws no cursor.',
  },
  {
    opcode: 0x03,
    name: 'getCursor',
    summary: 'Returns where the cursor is.',
    inputs: [],
    outputs: [amount('row', 0, CURSOR_ROW), amount('column', 1, CURSOR_COLUMN)],
  },
  scroll(0x06, 'Up', 'rows'),
  scroll(
    0x07,
    'Down',
    'rows',
    ' In those modes MDOS 7.45 does not scroll down at all; the built-in OS does, and warns.',
  ),
  scroll(0x08, 'Left', 'columns'),
  scroll(0x09, 'Right', 'columns'),
  {
    opcode: 0x0a,
    name: 'setGroupColours',
    summary: 'Colours a group of eight characters in mode 3.',
    inputs: [colours(1, 'Colours'), amount('group', 2, 'Character code divided by 8')],
    outputs: [],
  },
  {
    opcode: 0x0b,
    name: 'getCharacter',
    summary: 'Reads a character and its colours from the screen.',
    inputs: [amount('row', 1, 'Screen row'), amount('column', 2, 'Screen column')],
    outputs: [word('character', 0, 'Character code', character), colours(1, 'Its colours')],
    notes:
      'Modes 4 to 9 look for the first glyph that matches the pixels, and give 0 if none does. In mode 3 the colours are those of group (32 × row + column) / 8, whatever the character.',
  },
  {
    opcode: 0x25,
    name: 'setWindow',
    summary: 'Confines text to a rectangle and puts the cursor in its top left corner.',
    inputs: rectangle(1, 'row', 'column'),
    outputs: [],
    notes: 'Each display page has its own window.',
  },
  {
    opcode: 0x26,
    name: 'getWindow',
    summary: 'Returns the text window.',
    inputs: [],
    outputs: rectangle(0, 'row', 'column'),
  },
  {
    opcode: 0x27,
    name: 'writeTTY',
    summary: 'Writes text at the cursor and obeys its control codes.',
    inputs: [
      text('text', 'R1', 'Address of the text', (caller) =>
        caller.register(2) === 0
          ? peekTerminatedText(caller, caller.register(1))
          : peekText(caller, caller.register(1), caller.register(2)),
      ),
      word('length', 2, 'Its length; 0 writes up to a NUL', (length) => (length === 0 ? 'up to NUL' : String(length))),
    ],
    outputs: [],
    notes: CONTROL_CODES,
  },
  {
    opcode: 0x29,
    name: 'setTextColours',
    summary: 'Sets the colours of text written from now on.',
    inputs: [colours(1, 'Colours')],
    outputs: [],
    notes:
      'In modes 0, 1 and 3 they hold for the whole screen. In mode 1, bit >8000 makes new characters take the blink colours of VDP register 12.',
  },
  {
    opcode: 0x2a,
    name: 'writeString',
    summary: 'Writes text at the cursor, showing control codes as glyphs.',
    inputs: [
      text('text', 'R1', 'Address of the text', (caller) => peekText(caller, caller.register(1), caller.register(2))),
      amount('length', 2, 'Its length, at least 1'),
      word('keepCursor', 3, 'Not 0 leaves the cursor where it was', yesIfZero('no', 'yes')),
    ],
    outputs: [],
    notes: 'Wraps and scrolls inside the window.',
  },
  {
    opcode: 0x2b,
    name: 'printScreen',
    summary: 'Sends the text of the screen to the parallel printer.',
    inputs: [
      word('outline', 1, 'For a graphics printer driver: 0 shades, 1 outlines'),
      word('dense', 2, 'For a graphics printer driver: 0 double, 1 quadruple density'),
    ],
    outputs: [],
    notes:
      'Modes 0, 1 and 3 only. Each row goes to PIO without its trailing blanks, followed by CR LF. R1 and R2 do nothing here, and were not tried with a driver.',
  },
  repeat(0x2c, 'hCharColoured', 'across', true),
  repeat(0x2d, 'vCharColoured', 'downwards', true),
  repeat(0x2e, 'hChar', 'across', false),
  repeat(0x2f, 'vChar', 'downwards', false),
];
