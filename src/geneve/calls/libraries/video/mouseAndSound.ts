import type { CallDefinition } from '../../call';
import { equalBit, highByte, lowByte, signed, word, type Meaning } from '../../parameters';
import { amount } from './parameters';

const hertz: Meaning = (value) => `${value} Hz`;
const loudness: Meaning = (value) => ((value & 15) === 15 ? 'silent' : `${-2 * (value & 15)} dB`);
const buttons: Meaning = (value) =>
  ['left', 'middle', 'right'].filter((_, i) => value & (0x8000 >> i)).join(', ') || 'none';

const ATTENUATION = 'in steps of 2 dB; 15 is silent';
const BUTTONS = word('buttons', 3, 'Buttons held: >8000 left, >4000 middle, >2000 right', buttons);

export const MOUSE_AND_SOUND_CALLS: readonly CallDefinition[] = [
  {
    opcode: 0x30,
    name: 'setMouse',
    summary: 'Starts or stops following the mouse, and sets its position.',
    inputs: [
      word('x', 1, 'Column', signed),
      word('y', 2, 'Row', signed),
      word('slowness', 3, 'Movement is divided by this plus 1; negative stops following', signed),
    ],
    outputs: [],
    notes: 'Movement is gathered at each frame interrupt. The OS draws no pointer and knows no edges.',
  },
  {
    opcode: 0x31,
    name: 'getMouse',
    summary: 'Returns the position and the buttons of the mouse.',
    inputs: [],
    outputs: [word('x', 1, 'Column', signed), word('y', 2, 'Row', signed), BUTTONS],
  },
  {
    opcode: 0x32,
    name: 'getMouseMovement',
    summary: 'Returns how far the mouse has moved since it was last read, and its buttons.',
    inputs: [],
    outputs: [word('dx', 1, 'To the right', signed), word('dy', 2, 'Down', signed), BUTTONS],
  },
  {
    opcode: 0x33,
    name: 'playSound',
    summary: 'Starts three tones and a noise, and returns at once.',
    inputs: [
      word('tone1', 1, 'Frequency of tone 1, 110 Hz or more', hertz),
      word('tone2', 2, 'Frequency of tone 2', hertz),
      word('tone3', 3, 'Frequency of tone 3', hertz),
      highByte('attenuation1', 4, `Attenuation of tone 1, ${ATTENUATION}`, loudness),
      lowByte('attenuation2', 4, 'Attenuation of tone 2', loudness),
      highByte('attenuation3', 5, 'Attenuation of tone 3', loudness),
      highByte('noise', 6, '0 to 2 high to low, 3 follows tone 3; add 4 for white noise'),
      lowByte('noiseAttenuation', 6, 'Attenuation of the noise', loudness),
      amount('frames', 7, 'Frame interrupts until all falls silent; 0 is never'),
    ],
    outputs: [],
  },
  {
    opcode: 0x34,
    name: 'getSoundStatus',
    summary: 'Tells whether a timed sound is over.',
    inputs: [],
    outputs: [equalBit('over', 'Set if no timed sound is playing')],
  },
];
