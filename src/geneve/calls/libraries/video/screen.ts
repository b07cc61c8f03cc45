import type { CallDefinition, Parameter } from '../../call';
import { decimal, lowByte, word, type Meaning } from '../../parameters';
import { amount, colours, MOVES_POINTER, videoMode, yesIfZero } from './parameters';

const levels: Meaning = (value) => `green ${(value >> 8) & 7}, red ${(value >> 4) & 7}, blue ${value & 7}`;

function buffer(contents: string): Parameter[] {
  return [word('buffer', 1, `Address for ${contents}`)];
}

/** Modes, pages, colours and registers. */
export const SCREEN_CALLS: readonly CallDefinition[] = [
  {
    opcode: 0x00,
    name: 'setMode',
    summary: 'Chooses a video mode and clears the screen.',
    inputs: [word('mode', 1, 'Mode, 0 to 10', videoMode)],
    outputs: [],
    notes: `Resets the windows, the cursor, the font and the sprites, and shows page 0. The palette and the text colours stay. Modes 6 to 9 clear the page that was shown before, as setPage does, and mode 2 leaves VRAM as it is.

| Mode | V9938 | Characters | Pixels | Colours | Pages |
|---|---|---|---|---|---|
| 0 | Text 1 | 40×24 | | 2 | 32 |
| 1 | Text 2 | 80×24 | | 2, and 2 for blinking | 16 |
| 2 | Multicolor | | 64×48 | 16 | 32 |
| 3 | Graphic 1 | 32×24 | | 16 | 32 |
| 4, 5 | Graphic 2, 3 | 32×24 | 256×192 | 16 | 8 |
| 6 | Graphic 4 | 40×26 | 256×212 | 16 | 4 |
| 7 | Graphic 5 | 80×26 | 512×212 | 4 | 4 |
| 8 | Graphic 6 | 80×26 | 512×212 | 16 | 2 |
| 9 | Graphic 7 | 40×26 | 256×212 | 256 | 2 |
| 10 | Text 2 | 80×26 | | as mode 1 | 16 |

What is said of mode 1 holds for mode 10. A call that does not suit the mode does nothing.`,
  },
  {
    opcode: 0x01,
    name: 'getMode',
    summary: 'Returns the video mode, its sizes and the colours.',
    inputs: [],
    outputs: [
      word('mode', 0, 'Mode', videoMode),
      amount('columns', 1, 'Columns of text'),
      amount('rows', 2, 'Rows of text'),
      amount('width', 3, 'Width in pixels; 0 in text modes'),
      amount('height', 4, 'Height in pixels; 0 in text modes'),
      amount('pageOffset', 5, "Modes 6 to 9: the display page's first pixel row in VRAM"),
      amount('border', 6, 'Border colour: four bits, two in mode 7, and 0 in mode 2'),
      colours(7, 'Text colours'),
    ],
  },
  {
    opcode: 0x04,
    name: 'setPage',
    summary: 'Shows another page of VRAM, and draws there from now on.',
    inputs: [
      amount('page', 1, 'Page number'),
      word('keep', 2, '0 clears the page and resets its font and sprites', yesIfZero('clear', 'keep')),
    ],
    outputs: [],
    notes:
      "Stops sprite motion. In modes 0, 1 and 3 it also renews the OS's copy of the screen from VRAM. In modes 6 to 9 the page that gets cleared is the one shown before, as in MDOS; call twice to clear the new one. Mode 2 clears nothing.",
  },
  {
    opcode: 0x05,
    name: 'getPage',
    summary: 'Returns the display page.',
    inputs: [],
    outputs: [amount('page', 0, 'Page number')],
  },
  {
    opcode: 0x0c,
    name: 'setBorder',
    summary: 'Sets the colour of the border, which also shows through colour 0.',
    inputs: [lowByte('colour', 1, 'The value for VDP register 7', decimal)],
    outputs: [],
    notes:
      'In modes 0 and 1 it becomes the background of the text, which is invisible until the next character is written.',
  },
  {
    opcode: 0x0d,
    name: 'setPalette',
    summary: 'Changes one colour of the palette.',
    inputs: [amount('index', 1, 'Colour, 0 to 15'), word('levels', 2, 'Levels of 0 to 7, as >0GRB', levels)],
    outputs: [],
  },
  {
    opcode: 0x35,
    name: 'writeRegister',
    summary: 'Writes a VDP register and remembers the value.',
    inputs: [amount('register', 1, 'Register, 0 to 46'), lowByte('value', 2, 'Its value')],
    outputs: [],
    notes: "The OS's idea of the mode and of the table addresses follows the registers.",
  },
  {
    opcode: 0x36,
    name: 'readRegister',
    summary: 'Returns what the OS last wrote to a VDP register.',
    inputs: [amount('register', 1, 'Register, 0 to 46')],
    outputs: [word('value', 0, 'Its value')],
    notes: 'Writes straight to the ports are not seen.',
  },
  {
    opcode: 0x37,
    name: 'getTables',
    summary: 'Returns where the tables are in VRAM.',
    inputs: buffer('24 bytes'),
    outputs: [],
    notes: `Two words each for the colour, pattern, name, sprite attribute, sprite pattern and sprite colour tables: the low 14 bits of the address, then >8E00 plus the high 3. Those of tables that the mode lacks mean nothing. ${MOVES_POINTER}`,
  },
  {
    opcode: 0x38,
    name: 'getPackedPalette',
    summary: 'Returns the palette, nine bits to a colour.',
    inputs: buffer('16 words of 64 × green + 8 × red + blue'),
    outputs: [],
    notes: MOVES_POINTER,
  },
  {
    opcode: 0x39,
    name: 'getPalette',
    summary: 'Returns the palette as setPalette takes it.',
    inputs: buffer('16 words of >0GRB'),
    outputs: [],
    notes: `Writes straight to the ports are not seen. ${MOVES_POINTER}`,
  },
];
