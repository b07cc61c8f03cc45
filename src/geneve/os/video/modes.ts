/** How a mode holds text: as codes in the name table, as bytes of the pattern table, as pixels, or not at all. */
export type TextKind = 'names' | 'patterns' | 'bitmap' | 'none';

/** Register values for the tables of page 0. `colour` is R#10 and R#3 as one number, `spriteAttribute` R#11 and R#5. */
interface Layout {
  readonly name: number;
  readonly colour?: number;
  readonly pattern?: number;
  readonly spriteAttribute?: number;
  readonly spritePattern?: number;
}

export interface VideoMode {
  /** The mode bits of VDP registers 0, 1 and 9. */
  readonly bits: readonly [number, number, number];
  readonly text: TextKind;
  readonly columns: number;
  readonly rows: number;
  /** In pixels; 0 in the text modes. */
  readonly width: number;
  readonly height: number;
  /** Bits to a pixel in the bitmap modes, else 0. */
  readonly depth: number;
  /** The V9938's sprite mode, or 0 for none. */
  readonly spriteMode: 0 | 1 | 2;
  readonly pageSize: number;
  readonly layout: Layout;
}

export const TEXT_1 = 0;
export const TEXT_2 = 1;
export const MULTICOLOR = 2;
export const GRAPHIC_1 = 3;

/** The bits of registers 0, 1 and 9 that tell the modes apart. */
export const MODE_BITS = [0x0e, 0x18, 0x80] as const;
/** Pixel rows from one display page to the next. */
export const PAGE_HEIGHT = 256;

const TEXT = { text: 'names', rows: 24, width: 0, height: 0, depth: 0, spriteMode: 0 } as const;
const TEXT_80 = {
  ...TEXT,
  columns: 80,
  pageSize: 0x2000,
  layout: { name: 0x03, colour: 0x2f, pattern: 0x02 },
} as const;
const TILES = { columns: 32, rows: 24, width: 256, height: 192, depth: 0 } as const;
const PATTERNS = { ...TILES, text: 'patterns', pageSize: 0x4000 } as const;
const PATTERN_LAYOUT = { name: 0x0e, colour: 0xff, pattern: 0x03, spritePattern: 0x03 };
const BITMAP = { text: 'bitmap', rows: 26, height: 212, spriteMode: 2 } as const;
const SMALL_PAGES = { pageSize: 0x8000, layout: { name: 0x1f, spriteAttribute: 0xf7, spritePattern: 0x0e } };
const LARGE_PAGES = { pageSize: 0x10000, layout: { name: 0x1f, spriteAttribute: 0x1f7, spritePattern: 0x1e } };

/** By the OS's mode number. */
export const MODES: readonly VideoMode[] = [
  { ...TEXT, bits: [0x00, 0x10, 0x00], columns: 40, pageSize: 0x1000, layout: { name: 0x00, pattern: 0x01 } },
  { ...TEXT_80, bits: [0x04, 0x10, 0x00] },
  {
    bits: [0x00, 0x08, 0x00],
    text: 'none',
    columns: 0,
    rows: 0,
    width: 64,
    height: 48,
    depth: 0,
    spriteMode: 1,
    pageSize: 0x1000,
    layout: { name: 0x01, pattern: 0x01, spriteAttribute: 0x0e, spritePattern: 0x00 },
  },
  {
    ...TILES,
    bits: [0x00, 0x00, 0x00],
    text: 'names',
    spriteMode: 1,
    pageSize: 0x1000,
    layout: { name: 0x01, colour: 0x1e, pattern: 0x01, spriteAttribute: 0x0e, spritePattern: 0x01 },
  },
  { ...PATTERNS, bits: [0x02, 0x00, 0x00], spriteMode: 1, layout: { ...PATTERN_LAYOUT, spriteAttribute: 0x76 } },
  { ...PATTERNS, bits: [0x04, 0x00, 0x00], spriteMode: 2, layout: { ...PATTERN_LAYOUT, spriteAttribute: 0x7f } },
  { ...BITMAP, ...SMALL_PAGES, bits: [0x06, 0x00, 0x80], columns: 40, width: 256, depth: 4 },
  { ...BITMAP, ...SMALL_PAGES, bits: [0x08, 0x00, 0x80], columns: 80, width: 512, depth: 2 },
  { ...BITMAP, ...LARGE_PAGES, bits: [0x0a, 0x00, 0x80], columns: 80, width: 512, depth: 4 },
  { ...BITMAP, ...LARGE_PAGES, bits: [0x0e, 0x00, 0x80], columns: 40, width: 256, depth: 8 },
  { ...TEXT_80, bits: [0x04, 0x10, 0x80], rows: 26 },
];

/** The number of the mode that registers 0, 1 and 9 select, if the OS has one for them. */
export function modeOfRegisters(r0: number, r1: number, r9: number): number | undefined {
  const wanted = [r0 & MODE_BITS[0], r1 & MODE_BITS[1], r9 & MODE_BITS[2]];
  const index = MODES.findIndex(({ bits }) => bits.every((value, i) => value === wanted[i]));
  return index < 0 ? undefined : index;
}

/** Text 1 or Text 2, where VDP register 7 colours all the text. */
export function isTextMode(mode: VideoMode): boolean {
  return mode.width === 0;
}

/** Text 2, which has a blink bit for each character. */
export function hasBlinkTable(mode: VideoMode): boolean {
  return isTextMode(mode) && mode.columns === 80;
}

/** Pixels to the left of the first column of text in a bitmap mode. */
export function marginOf(mode: VideoMode): number {
  return mode.width / 32;
}
