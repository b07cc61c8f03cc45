import type { CallDefinition, Parameter } from '../../call';
import { equalBit, highByte, lowByte, word } from '../../parameters';
import { amount, colours, logicalOperation, rectangle, yesIfZero } from './parameters';

const POINT = [amount('x', 1, 'Pixel column'), amount('y', 2, 'Pixel row')];
const FILL = lowByte('fill', 7, 'Colour for what the block leaves behind');
const OPERATIONS = '0 replace, 1 AND, 2 OR, 3 XOR, 4 NOT';
const SKIPPING = 'add 8 to skip colour 0';
const BLOCK_LOGIC = highByte('logic', 7, `${OPERATIONS}; ${SKIPPING}`, logicalOperation);
const WHOLE_BYTES =
  'Modes 6 to 9. It copies whole bytes of VRAM, so columns and width must be even in modes 6 and 8, and multiples of 4 in mode 7.';
const ODD_FILL =
  ' MDOS 7.45 gets the size of the fill wrong; the built-in OS fills what the block uncovers, and warns.';

function block(opcode: number, name: string, summary: string, more: Parameter[], notes: string): CallDefinition {
  const inputs = [
    amount('sourceY', 1, 'Top row of the source'),
    amount('sourceX', 2, 'Left column of the source'),
    amount('targetY', 3, 'Top row of the target'),
    amount('targetX', 4, 'Left column of the target'),
    amount('height', 5, 'Rows'),
    amount('width', 6, 'Columns'),
    ...more,
  ];
  return { opcode, name, summary, inputs, outputs: [], notes };
}

function scroll(opcode: number, direction: string): CallDefinition {
  return {
    opcode,
    name: `scrollPixels${direction}`,
    summary: `Scrolls a rectangle of pixels ${direction.toLowerCase()}, or fills it.`,
    inputs: [
      amount('count', 1, 'How many pixels; 0 fills the rectangle'),
      ...rectangle(2, 'pixel row', 'pixel column'),
      highByte('fill', 6, 'Colour of the freed pixels'),
    ],
    outputs: [],
    notes: 'Modes 6 to 9.',
  };
}

/** The calls of library 6 that deal in pixels. Rows count from the top of the display page. */
export const GRAPHICS_CALLS: readonly CallDefinition[] = [
  {
    opcode: 0x0e,
    name: 'setPixel',
    summary: 'Draws a pixel.',
    inputs: [
      ...POINT,
      colours(3, 'Colours'),
      highByte('patternLogic', 4, `Modes 4 and 5: ${OPERATIONS}`, logicalOperation),
      highByte('logic', 6, `Modes 6 to 9: the same; ${SKIPPING}`, logicalOperation),
    ],
    outputs: [],
    notes:
      'Modes 4 to 9. In modes 4 and 5 the colours hold for the eight pixels that share a byte. There AND clears the pixel, NOT sets it, XOR flips the pixel to the left of an odd column, and AND, OR and XOR can garble the colours, as in MDOS.',
  },
  {
    opcode: 0x0f,
    name: 'getPixel',
    summary: 'Reads the colour of a pixel.',
    inputs: POINT,
    outputs: [
      highByte('colour', 0, 'Its colour; in modes 4 and 5 the foreground of its byte, lit or not'),
      lowByte('background', 0, 'Modes 4 and 5: the background of its byte'),
    ],
    notes: 'Modes 4 to 9.',
  },
  {
    opcode: 0x10,
    name: 'drawLine',
    summary: 'Draws a line, both ends included.',
    inputs: [
      amount('x1', 1, 'Column of the start'),
      amount('y1', 2, 'Row of the start'),
      amount('x2', 3, 'Column of the end'),
      amount('y2', 4, 'Row of the end'),
      colours(5, 'Colours'),
      highByte('patternLogic', 6, `Modes 4 and 5: ${OPERATIONS}`, logicalOperation),
      lowByte('logic', 6, `Modes 6 to 9: the same; ${SKIPPING}`, logicalOperation),
    ],
    outputs: [],
    notes: 'Modes 4 to 9. In modes 4 and 5 it has the quirks of setPixel.',
  },
  {
    opcode: 0x11,
    name: 'findColour',
    summary: 'Searches along a row for a colour.',
    inputs: [
      ...POINT,
      highByte('direction', 3, '0 left, else right', yesIfZero('left', 'right')),
      lowByte('colour', 3, 'The colour to find'),
    ],
    outputs: [
      equalBit('found', 'Set if it was found, else left as it was'),
      word('x', 0, 'Its column, with the top seven bits set', (x) => String(x & 0x1ff)),
      amount('y', 1, 'Its row'),
    ],
    notes: 'Modes 6 to 9. Clear EQ before the call.',
  },
  block(0x12, 'moveBytes', 'Moves a block quickly and fills its old place.', [FILL], WHOLE_BYTES + ODD_FILL),
  block(0x13, 'copyBytes', 'Copies a block quickly.', [], WHOLE_BYTES),
  block(
    0x14,
    'movePixels',
    'Moves a block with a logical operation and fills its old place.',
    [BLOCK_LOGIC, FILL],
    `Modes 6 to 9. The operation applies to the fill too.${ODD_FILL}`,
  ),
  block(0x15, 'copyPixels', 'Copies a block with a logical operation.', [BLOCK_LOGIC], 'Modes 6 to 9.'),
  scroll(0x16, 'Up'),
  scroll(0x17, 'Down'),
  scroll(0x18, 'Left'),
  scroll(0x19, 'Right'),
  {
    opcode: 0x3a,
    name: 'fillMargins',
    summary: 'Fills the strips to the left and right of the text.',
    inputs: [lowByte('colour', 1, 'Their colour')],
    outputs: [],
    notes: 'Modes 6 to 9, and always on page 0. The strips are 8 pixels wide with 40 columns, and 16 with 80.',
  },
];
