import { modeOf, type Mode } from './modes';

/** The V9938's control registers. */
export const R = {
  mode0: 0,
  mode1: 1,
  nameTable: 2,
  colourTable: 3,
  patternTable: 4,
  spriteAttributeTable: 5,
  spritePatternTable: 6,
  textColour: 7,
  mode2: 8,
  mode3: 9,
  colourTableHigh: 10,
  spriteAttributeTableHigh: 11,
  blinkColour: 12,
  blinkPeriod: 13,
  addressHigh: 14,
  statusPointer: 15,
  palettePointer: 16,
  registerPointer: 17,
  displayAdjust: 18,
  interruptLine: 19,
  verticalScroll: 23,
  sx: 32,
  sy: 34,
  dx: 36,
  dy: 38,
  nx: 40,
  ny: 42,
  colour: 44,
  argument: 45,
  command: 46,
} as const;

/** The bits that exist in each register. */
// prettier-ignore
const MASKS = [
  0x7e, 0x7b, 0x7f, 0xff, 0x3f, 0xff, 0x3f, 0xff, 0xfb, 0xbf, 0x07, 0x03, 0xff, 0xff, 0x07, 0x0f,
  0x0f, 0xbf, 0xff, 0xff, 0x3f, 0x3f, 0x3f, 0xff, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
  0xff, 0x01, 0xff, 0x03, 0xff, 0x01, 0xff, 0x03, 0xff, 0x03, 0xff, 0x03, 0xff, 0x7f, 0xff,
];

/** Colours are nine bits, so an octal digit each for red, green and blue. */
// prettier-ignore
const RESET_PALETTE = [
  0o000, 0o000, 0o161, 0o373, 0o117, 0o237, 0o511, 0o267, 0o711, 0o733, 0o661, 0o664, 0o141, 0o625, 0o555, 0o777,
];

export interface RegistersState {
  readonly values: Uint8Array;
  readonly palette: Uint16Array;
}

/** The control registers and the palette, with names for their bits. Setting one here has no further effect. */
export class Registers {
  readonly values = new Uint8Array(64);
  readonly palette = Uint16Array.from(RESET_PALETTE);
  mode: Mode = modeOf(0, 0);

  set(n: number, value: number): void {
    this.values[n] = value & (MASKS.at(n) ?? 0);
    if (n <= R.mode1) this.mode = modeOf(this.values[R.mode0], this.values[R.mode1]);
  }

  /** A command's coordinate or size, which takes two registers. */
  pair(n: number): number {
    return this.values[n] | (this.values[n + 1] << 8);
  }

  setPair(n: number, value: number): void {
    this.set(n, value);
    this.set(n + 1, value >> 8);
  }

  /** IE1 */
  get lineInterruptOn(): boolean {
    return this.has(R.mode0, 0x10);
  }

  /** M4 or M5: one of the modes that the TMS9918 lacks. */
  get addressCarries(): boolean {
    return this.has(R.mode0, 0x0c);
  }

  /** M3 and M5, as in Graphic 6 and 7. */
  get interleaved(): boolean {
    return (this.values[R.mode0] & 0x0a) === 0x0a;
  }

  /** BL */
  get displayOn(): boolean {
    return this.has(R.mode1, 0x40);
  }

  /** IE0 */
  get frameInterruptOn(): boolean {
    return this.has(R.mode1, 0x20);
  }

  /** SI, in pattern bits. */
  get spriteSize(): 8 | 16 {
    return this.has(R.mode1, 0x02) ? 16 : 8;
  }

  /** MAG */
  get spritesMagnified(): boolean {
    return this.has(R.mode1, 0x01);
  }

  /** MS without LP */
  get mouseOn(): boolean {
    return (this.values[R.mode2] & 0xc0) === 0x80;
  }

  /** TP */
  get colourZeroSolid(): boolean {
    return this.has(R.mode2, 0x20);
  }

  /** The display is on, the mode has sprites, and SPD is clear. */
  get spritesShown(): boolean {
    return this.displayOn && this.mode.spriteMode !== 0 && !this.has(R.mode2, 0x02);
  }

  /** LN */
  get height(): 192 | 212 {
    return this.has(R.mode3, 0x80) ? 212 : 192;
  }

  /** IL */
  get interlaced(): boolean {
    return this.has(R.mode3, 0x08);
  }

  /** EO */
  get pagesAlternate(): boolean {
    return this.has(R.mode3, 0x04);
  }

  /** NT */
  get pal(): boolean {
    return this.has(R.mode3, 0x02);
  }

  /** MXC. The Geneve has no expansion RAM. */
  get portUsesExpansionRam(): boolean {
    return this.has(R.argument, 0x40);
  }

  /** Which of the 256 lines in VRAM a line of the display shows. */
  scrolled(y: number): number {
    return (y + this.values[R.verticalScroll]) & 0xff;
  }

  save(): RegistersState {
    return { values: this.values.slice(), palette: this.palette.slice() };
  }

  restore(state: RegistersState): void {
    this.values.set(state.values);
    this.palette.set(state.palette);
    this.mode = modeOf(this.values[R.mode0], this.values[R.mode1]);
  }

  private has(n: number, bits: number): boolean {
    return (this.values[n] & bits) !== 0;
  }
}
