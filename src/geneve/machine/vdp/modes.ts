export type ModeName =
  | 'Text 1'
  | 'Text 2'
  | 'Multicolor'
  | 'Graphic 1'
  | 'Graphic 2'
  | 'Graphic 3'
  | 'Graphic 4'
  | 'Graphic 5'
  | 'Graphic 6'
  | 'Graphic 7'
  | 'Undefined';

export interface Mode {
  readonly name: ModeName;
  /** An undefined combination of mode bits is blank. */
  readonly kind: 'text' | 'multicolor' | 'tiles' | 'bitmap' | 'blank';
  /** Of the picture. Text is narrower, and centred in it. */
  readonly width: 256 | 512;
  /** Names in a row; 0 in the bitmap modes. */
  readonly columns: number;
  /** In the bitmap modes. */
  readonly bitsPerPixel: number;
  /** 0 where there are no sprites. */
  readonly spriteMode: 0 | 1 | 2;
}

function mode(
  name: ModeName,
  kind: Mode['kind'],
  width: Mode['width'],
  columns: number,
  bitsPerPixel: number,
  spriteMode: Mode['spriteMode'],
): Mode {
  return { name, kind, width, columns, bitsPerPixel, spriteMode };
}

/** By the bits M5 M4 M3 M2 M1. */
const MODES = new Map([
  [0b00001, mode('Text 1', 'text', 256, 40, 0, 0)],
  [0b01001, mode('Text 2', 'text', 512, 80, 0, 0)],
  [0b00010, mode('Multicolor', 'multicolor', 256, 32, 0, 1)],
  [0b00000, mode('Graphic 1', 'tiles', 256, 32, 0, 1)],
  [0b00100, mode('Graphic 2', 'tiles', 256, 32, 0, 1)],
  [0b01000, mode('Graphic 3', 'tiles', 256, 32, 0, 2)],
  [0b01100, mode('Graphic 4', 'bitmap', 256, 0, 4, 2)],
  [0b10000, mode('Graphic 5', 'bitmap', 512, 0, 2, 2)],
  [0b10100, mode('Graphic 6', 'bitmap', 512, 0, 4, 2)],
  [0b11100, mode('Graphic 7', 'bitmap', 256, 0, 8, 2)],
]);
const UNDEFINED = mode('Undefined', 'blank', 256, 0, 0, 0);

export function modeOf(r0: number, r1: number): Mode {
  return MODES.get(((r0 & 0x0e) << 1) | ((r1 & 0x08) >> 2) | ((r1 & 0x10) >> 4)) ?? UNDEFINED;
}

/** In the bitmap modes: 128 or 256. */
export function bytesPerLine({ width, bitsPerPixel }: Mode): number {
  return (width * bitsPerPixel) >> 3;
}
