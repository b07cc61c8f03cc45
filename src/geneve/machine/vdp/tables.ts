// Where the display finds its bytes. `y` is a line of the display, before scrolling.
import { bytesPerLine } from './modes';
import { R, type Registers } from './registers';
import { VRAM_SIZE } from './vram';

/** Where each table starts, for the modes that have it. In the bitmap modes, `name` is the bitmap. */
export interface TableAddresses {
  readonly name?: number;
  readonly pattern?: number;
  /** In Text 2, the blink table. */
  readonly colour?: number;
  readonly spriteAttribute?: number;
  readonly spritePattern?: number;
  readonly spriteColour?: number;
}

/** In sprite mode 2 the attributes follow 16 colour bytes for each of the 32 sprites. */
const SPRITE_COLOURS_SIZE = 512;

/** The V9938 does not add an index to a base: where the bits of the two overlap, it ANDs them. */
function locate(register: number, shift: number, index: number, indexBits: number): number {
  return (((register + 1) << shift) - 1) & (index | (-1 << indexBits)) & (VRAM_SIZE - 1);
}

function colourRegister({ values }: Registers): number {
  return (values[R.colourTableHigh] << 8) | values[R.colourTable];
}

function attributeRegister({ values }: Registers): number {
  return (values[R.spriteAttributeTableHigh] << 8) | values[R.spriteAttributeTable];
}

/** Graphic 2 and 3 have patterns and colours for each quarter of the 256 lines. */
function hasQuarters({ mode }: Registers): boolean {
  return mode.kind === 'tiles' && mode.name !== 'Graphic 1';
}

function quarterIndex(name: number, line: number): number {
  return ((line >> 6) << 11) | (name << 3) | (line & 7);
}

/** In the text modes, scrolling only rolls each row's patterns. */
export function nameAddress(registers: Registers, column: number, y: number): number {
  const { kind, columns } = registers.mode;
  const register = registers.values[R.nameTable];
  if (kind !== 'text') return locate(register, 10, (registers.scrolled(y) >> 3) * columns + column, 10);
  return locate(register, 10, (y >> 3) * columns + column + (columns === 40 ? 0xc00 : 0), 12);
}

export function patternAddress(registers: Registers, name: number, y: number): number {
  const register = registers.values[R.patternTable];
  const line = registers.scrolled(y);
  if (hasQuarters(registers)) return locate(register, 11, quarterIndex(name, line), 13);
  return locate(register, 11, (name << 3) | ((registers.mode.kind === 'multicolor' ? line >> 2 : line) & 7), 11);
}

/** In Graphic 1 to 3. */
export function colourAddress(registers: Registers, name: number, y: number): number {
  if (!hasQuarters(registers)) return locate(colourRegister(registers), 6, name >> 3, 6);
  return locate(colourRegister(registers), 6, quarterIndex(name, registers.scrolled(y)), 13);
}

/** In Text 2: the byte with this character's blink bit. */
export function blinkAddress(registers: Registers, column: number, y: number): number {
  return locate(colourRegister(registers), 6, (y >> 3) * 10 + (column >> 3), 9);
}

/** The line's first byte. `evenPage` takes the page before an odd one, as alternating pages do. */
export function bitmapAddress(registers: Registers, y: number, evenPage: boolean): number {
  const lineBits = bytesPerLine(registers.mode) === 256 ? 8 : 7;
  const line = registers.scrolled(y) | (evenPage ? 0 : 0x100);
  return locate(registers.values[R.nameTable], lineBits + 3, line << lineBits, lineBits + 9);
}

/** The first of the sprite's four bytes. */
export function spriteAttributeAddress(registers: Registers, sprite: number): number {
  if (registers.mode.spriteMode !== 2) return locate(attributeRegister(registers), 7, 4 * sprite, 7);
  return locate(attributeRegister(registers), 7, SPRITE_COLOURS_SIZE + 4 * sprite, 10);
}

/** The byte with the colour and the early clock bit: in sprite mode 2, each row has its own. */
export function spriteColourAddress(registers: Registers, sprite: number, row: number): number {
  if (registers.mode.spriteMode !== 2) return spriteAttributeAddress(registers, sprite) + 3;
  return locate(attributeRegister(registers), 7, 16 * sprite + row, 10);
}

/** The first of 8 bytes, or of 32: the left half from the top, then the right half. */
export function spritePatternAddress(registers: Registers, pattern: number): number {
  const first = registers.spriteSize === 16 ? pattern & ~3 : pattern;
  return locate(registers.values[R.spritePatternTable], 11, first << 3, 11);
}

export function tableAddresses(registers: Registers): TableAddresses {
  const { kind, name, spriteMode } = registers.mode;
  if (kind === 'blank') return {};
  const top = kind === 'text' ? 0 : -registers.values[R.verticalScroll];
  const blinkTable = name === 'Text 2' ? blinkAddress(registers, 0, 0) : undefined;
  return {
    name: kind === 'bitmap' ? bitmapAddress(registers, top, false) : nameAddress(registers, 0, top),
    pattern: kind === 'bitmap' ? undefined : patternAddress(registers, 0, top) & ~7,
    colour: kind === 'tiles' ? colourAddress(registers, 0, top) : blinkTable,
    spriteAttribute: spriteMode ? spriteAttributeAddress(registers, 0) : undefined,
    spritePattern: spriteMode ? spritePatternAddress(registers, 0) : undefined,
    spriteColour: spriteMode === 2 ? spriteColourAddress(registers, 0, 0) : undefined,
  };
}
