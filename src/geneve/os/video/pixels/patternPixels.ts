// Pixels and lines in modes 4 and 5, where the OS draws without the VDP's help.

import { Cost } from '../costs';
import { packColours, unpackColours, type Screen } from '../screen';
import { cellOffset } from '../text/patternCells';

const Logic = { AND: 1, OR: 2, XOR: 3, TRANSPARENT: 8 } as const;

function pixelOffset(x: number, y: number): number {
  return cellOffset(y >> 3, x >> 3) + (y & 7);
}

export function isOnScreen({ mode }: Screen, x: number, y: number): boolean {
  return x < mode.width && y < mode.height;
}

/** The colours of the byte that a pixel is in. */
export function patternColoursAt(screen: Screen, x: number, y: number): number {
  screen.charge(Cost.vramAddress);
  return unpackColours(screen.read(screen.tables.colour + pixelOffset(x, y)));
}

/** The operation acts on the pixel's bit, where AND clears it, and on the colour byte. NOT is the same as replace. */
export function plotPattern(screen: Screen, x: number, y: number, colours: number, logic: number): void {
  const operation = logic & ~Logic.TRANSPARENT;
  const offset = pixelOffset(x, y);
  const address = screen.tables.pattern + offset;
  // MDOS fetches the mask for XOR as a word, so that an odd column flips the pixel to its left.
  const bit = 0x80 >> (x & (operation === Logic.XOR ? 6 : 7));
  const pattern = screen.read(address);
  screen.write(address, apply(operation, pattern, operation === Logic.AND ? ~bit : bit) ?? pattern | bit);
  // It means to read the old colours, but gets the byte of the pattern table that the VDP had fetched ahead.
  const colour = packColours(colours);
  screen.write(screen.tables.colour + offset, apply(operation, screen.peek(address + 1), colour) ?? colour);
  screen.charge(Cost.patternPixel);
}

function apply(operation: number, old: number, value: number): number | undefined {
  if (operation === Logic.AND) return old & value;
  if (operation === Logic.OR) return old | value;
  return operation === Logic.XOR ? old ^ value : undefined;
}

/** The pixels of a line as MDOS chooses them: Bresenham's, always from left to right. */
export function* linePixels(x1: number, y1: number, x2: number, y2: number): Generator<[x: number, y: number], void> {
  if (x2 < x1) return yield* linePixels(x2, y2, x1, y1);
  const rising = y2 < y1;
  const steep = Math.abs(y2 - y1) > x2 - x1;
  const [long, short] = steep ? [Math.abs(y2 - y1), x2 - x1] : [x2 - x1, Math.abs(y2 - y1)];
  // Each octant rounds the first half step in its own way.
  let error = -(rising ? (long + Number(steep)) >> 1 : Math.max(1, long >> 1));
  for (let along = 0, aside = 0; along <= long; along++) {
    const [across, down] = steep ? [aside, along] : [along, aside];
    yield [x1 + across, rising ? y1 - down : y1 + down];
    error += short;
    if (error >= 0) {
      aside++;
      error -= long;
    }
  }
}
