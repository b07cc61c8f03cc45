import type { Parameter } from '../../call';
import { decimal, oneOf, word, type Meaning } from '../../parameters';

const LOGIC_NAMES = ['IMP', 'AND', 'OR', 'XOR', 'NOT'];

export const videoMode = oneOf([
  'Text 1, 40 columns',
  'Text 2, 80 columns',
  'Multicolor',
  'Graphic 1',
  'Graphic 2',
  'Graphic 3',
  'Graphic 4, 256 by 212 in 16 colours',
  'Graphic 5, 512 by 212 in 4 colours',
  'Graphic 6, 512 by 212 in 16 colours',
  'Graphic 7, 256 by 212 in 256 colours',
  'Text 2, 80 columns and 26 rows',
]);

/** The V9938's logical operations. Bit >08 makes a source of colour 0 transparent. */
export const logicalOperation: Meaning = (value) => {
  const name = value < 0x10 ? LOGIC_NAMES[value & 7] : undefined;
  return name && (value & 8 ? `T${name}` : name);
};

/** For calls whose pointer MDOS overwrites. */
export const MOVES_POINTER = 'An R1 below >A000 comes back as >A000 plus its offset in the page.';

export function yesIfZero(yes: string, no: string): Meaning {
  return (value) => (value === 0 ? yes : no);
}

/** A count or a coordinate. */
export function amount(name: string, n: number, description: string): Parameter {
  return word(name, n, description, decimal);
}

export function colours(n: number, description: string): Parameter {
  const meaning: Meaning = (value) => `${value >> 8} on ${value & 0xff}`;
  return word('colours', n, `${description}: foreground in the high byte, background in the low`, meaning);
}

/** Four registers from `first` on. */
export function rectangle(first: number, row: string, column: string): Parameter[] {
  return [
    amount('top', first, `First ${row}`),
    amount('left', first + 1, `First ${column}`),
    amount('bottom', first + 2, `Last ${row}`),
    amount('right', first + 3, `Last ${column}`),
  ];
}
