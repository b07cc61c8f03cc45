import { signedByte } from '../../isa/words';
import type { CallDefinition, LibraryDefinition } from '../call';
import { character, decimal, described, equalBit, highByte, type Meaning } from '../parameters';

export const NO_KEY = 0xff;

const key: Meaning = (code) => (code === NO_KEY ? 'no key' : character(code));
const splitKey: Meaning = (code) => (code === NO_KEY ? 'no key' : decimal(code));
const scanCode: Meaning = (code) => (code === NO_KEY ? 'none' : code & 0x80 ? 'release' : 'press');

const isNew = equalBit('isNew', 'Set for a new press or a repeat, clear for a key that is still held');
const characterOutputs = [highByte('key', 1, 'The key, or >FF for none', key), isNew];

function splitKeyboard(opcode: number, name: string, side: string): CallDefinition {
  return {
    opcode,
    name,
    summary: `Reads the ${side} half of the keyboard and joystick ${opcode}.`,
    inputs: [],
    outputs: [
      highByte('key', 1, '0 to 19, or >FF for none; the fire button is 18', splitKey),
      described('x', 'R2 high byte', '4 right, -4 left, or 0', (caller) => signedByte(caller.register(2) >> 8)),
      described('y', 'R2 low byte', '4 up, -4 down, or 0', (caller) => signedByte(caller.register(2))),
      isNew,
    ],
  };
}

export const KEYBOARD_LIBRARY: LibraryDefinition = {
  number: 5,
  name: 'keyboard',
  summary:
    'Keys and joysticks. R0 is the keyboard mode, and no call waits for a key. All modes but 7 overwrite R2 and clear the low byte of R1.',
  calls: [
    {
      opcode: 0,
      name: 'read',
      summary: 'Reads a key in whichever of modes 3, 4 and 5 was used last.',
      inputs: [],
      outputs: characterOutputs,
      notes:
        'The command interpreter leaves mode 4. Up to 82 presses are queued between calls, fewer with Shift, Ctrl or Alt.',
    },
    splitKeyboard(1, 'readLeft', 'left'),
    splitKeyboard(2, 'readRight', 'right'),
    {
      opcode: 3,
      name: 'readUpperCase',
      summary: 'Reads a key as the TI-99/4 did.',
      inputs: [],
      outputs: characterOutputs,
      notes: 'As mode 5, but letters are capitals, and code >7F counts as no key. R0 returns 0.',
    },
    {
      opcode: 4,
      name: 'readPascal',
      summary: 'Reads a key with ASCII control codes.',
      inputs: [],
      outputs: characterOutputs,
      notes: 'Ctrl+A is >01, Esc >1B, Tab >09, Enter >0D, Backspace and Left >88. R0 returns 0.',
    },
    {
      opcode: 5,
      name: 'readBasic',
      summary: 'Reads a key with the codes of TI BASIC.',
      inputs: [],
      outputs: characterOutputs,
      notes: 'Left, Right, Down and Up are >08 to >0B, Enter >0D, Ctrl+A >81, Esc >9B. R0 returns 0.',
    },
    {
      opcode: 7,
      name: 'testBreak',
      summary: 'Tests whether F4 or Alt+4 is down.',
      inputs: [],
      outputs: [equalBit('isDown', 'Set while the key is down')],
    },
    {
      opcode: 8,
      name: 'readScanCode',
      summary: 'Takes the next raw scan code from the queue.',
      inputs: [],
      outputs: [highByte('scanCode', 1, 'An XT scan code, plus >80 for a release; >FF for none', scanCode)],
      notes: 'EQ is always clear.',
    },
  ],
};
