import { signedWord } from '../../../isa/words';
import type { CallDefinition } from '../../call';
import { decimal, described, oneOf, peekWord, word } from '../../parameters';
import { amount, MOVES_POINTER, yesIfZero } from './parameters';

const SPEEDS =
  'A speed is a signed byte, in sixteenths of a pixel for each frame, or twice that across in modes 7 and 8; interrupts must be on.';
const COLOURS = 'In modes 5 to 9 the colour is 16 words, one for each line of the sprite.';

/** A call that takes a list of entries, each a sprite number and more words. */
function list(opcode: number, name: string, summary: string, fields: string[], ...notes: string[]): CallDefinition {
  const names = ['sprite', ...fields];
  const first = described('first', 'at R1', 'The first entry', (caller) =>
    names.map((field, i) => `${field} ${signedWord(peekWord(caller, caller.register(1) + 2 * i))}`).join(', '),
  );
  return {
    opcode,
    name,
    summary,
    inputs: [
      word('list', 1, `Address of the entries, a word each for: ${names.join(', ')}`),
      word('count', 2, 'How many entries', (count) => (count === 0xffff ? 'all' : decimal(count))),
      first,
    ],
    outputs: [],
    notes: ['Modes 2 to 9.', ...notes, MOVES_POINTER].join(' '),
  };
}

function patterns(opcode: number, name: string, owner: string, notes: string): CallDefinition {
  return {
    opcode,
    name,
    summary: `Defines or reads ${owner} patterns.`,
    inputs: [
      word('buffer', 1, 'Address of the patterns, 8 bytes each'),
      amount('count', 2, 'How many'),
      amount('first', 3, 'Number of the first'),
      word('read', 4, '0 defines, else reads', yesIfZero('define', 'read')),
    ],
    outputs: [],
    notes: `${notes} ${MOVES_POINTER}`,
  };
}

/** The calls of library 6 that deal in sprites and patterns. */
export const SPRITE_CALLS: readonly CallDefinition[] = [
  list(
    0x1a,
    'defineSprites',
    'Shows sprites and sets them moving.',
    ['pattern', 'row', 'column', 'row speed', 'column speed', 'colour'],
    SPEEDS,
    COLOURS,
  ),
  list(0x1b, 'deleteSprites', 'Hides sprites and stops them.', [], 'A count of >FFFF deletes all 32.'),
  list(
    0x1c,
    'locateSprites',
    'Puts sprites somewhere else.',
    ['row', 'column'],
    'Modes 7 and 8 round the column down to an even one.',
  ),
  list(0x1d, 'setSpriteMotion', 'Changes the speed of sprites.', ['row speed', 'column speed'], SPEEDS),
  list(0x1e, 'setSpriteColours', 'Changes the colour of sprites.', ['colour'], COLOURS),
  list(0x1f, 'setSpriteShapes', 'Gives sprites other patterns.', ['pattern']),
  {
    opcode: 0x20,
    name: 'magnifySprites',
    summary: 'Sets the size of all sprites.',
    inputs: [
      word(
        'size',
        1,
        '1 is 8 by 8, 3 is 16 by 16; 2 and 4 are those at double size',
        oneOf({ 1: '8 by 8', 2: '8 by 8, doubled', 3: '16 by 16', 4: '16 by 16, doubled' }),
      ),
    ],
    outputs: [],
  },
  {
    opcode: 0x21,
    name: 'getSpritePosition',
    summary: 'Returns where a sprite is, and how far from another or from a point.',
    inputs: [
      amount('sprite', 1, 'Sprite number'),
      word(
        'measure',
        2,
        '0 nothing, 1 the distance to a sprite, 2 to a point',
        oneOf(['nothing', 'to a sprite', 'to a point']),
      ),
      amount('other', 3, "The other sprite, or the point's row"),
      amount('column', 4, "The point's column"),
    ],
    outputs: [
      amount('row', 0, 'Row, 1 to 256'),
      amount('column', 1, 'Column'),
      amount('distance', 2, 'The distance, if asked for'),
      amount('square', 3, 'Its square, at most 32767'),
    ],
    notes:
      'Modes 2 to 9. As in MDOS, a slanting distance that is whole comes out one short: 3 by 4 gives 4. From a distance of 256 on, the square is wrong and the distance may be.',
  },
  {
    opcode: 0x22,
    name: 'findCoincidences',
    summary: 'Tests whether sprites are near each other or near points.',
    inputs: [
      word('kind', 1, '0 pairs of sprites, 1 sprites and points, 2 any two sprites', oneOf(['pairs', 'points', 'any'])),
      amount('count', 2, 'How many tests'),
      word('tests', 3, 'Address of the tests: sprite, sprite, tolerance; or sprite, row, column, tolerance'),
      word('results', 4, 'Address for the tests that hit, less their tolerance'),
    ],
    outputs: [amount('hits', 0, 'How many hit')],
    notes:
      "Modes 2 to 9. Kind 2 reads the VDP's collision flag, which each frame interrupt clears. R3 and R4 below >A000 come back as >A000 plus their offset in the page, and MDOS then needs both in one page.",
  },
  patterns(
    0x23,
    'spritePatterns',
    'sprite',
    "A sprite of 16 by 16 takes four. In mode 3 they are the characters' patterns too, and modes 0 and 1 use VRAM from address 0.",
  ),
  patterns(0x24, 'characterPatterns', 'character', 'In modes 4 to 9 text already on the screen stays as it is.'),
  {
    opcode: 0x28,
    name: 'restorePatterns',
    summary: 'Brings back the built-in font.',
    inputs: [
      word('characters', 1, 'Not 0 restores the characters', yesIfZero('no', 'yes')),
      word('sprites', 2, 'Not 0 restores the sprite patterns', yesIfZero('no', 'yes')),
    ],
    outputs: [],
    notes: 'Sprite patterns start as the font, with a chequerboard at 255.',
  },
];
