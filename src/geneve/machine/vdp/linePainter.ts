import { GRAPHIC_7_COLOURS, GRAPHIC_7_SPRITE_COLOURS } from './colours';
import { bytesPerLine, type Mode } from './modes';
import { R, type Registers } from './registers';
import { NO_SPRITE, SpriteLine } from './sprites';
import { bitmapAddress, blinkAddress, colourAddress, nameAddress, patternAddress } from './tables';
import type { Vram } from './vram';

export const CHARACTER_WIDTH = 6;

/** The backdrop pixels on each side of the text. */
export function textMargin({ width, columns }: Mode): number {
  return (width - columns * CHARACTER_WIDTH) / 2;
}

/** Turns VRAM into the colours of one line of the display. */
export class LinePainter {
  /** The line as colour codes, before the palette. */
  private readonly codes = new Uint8Array(512);
  // What the codes stand for in even and in odd pixels, which differs in Graphic 5.
  private readonly evenColours = new Uint16Array(16);
  private readonly oddColours = new Uint16Array(16);
  private readonly sprites: SpriteLine;

  constructor(
    private readonly registers: Registers,
    private readonly vram: Vram,
  ) {
    this.sprites = new SpriteLine(registers, vram);
  }

  /** The colour of the backdrop in the pixel column `x`. */
  backdrop(x: number): number {
    const { mode, palette, values } = this.registers;
    const code = values[R.textColour];
    if (mode.name === 'Graphic 7') return GRAPHIC_7_COLOURS[code];
    if (mode.name === 'Graphic 5') return palette[(x & 1 ? code : code >> 2) & 3];
    return palette[code & 15];
  }

  /** Writes as many colours as the mode is wide. `alternate` takes Text 2's blink colours, or a bitmap's even page. */
  paint(y: number, alternate: boolean, out: Uint16Array): void {
    const { displayOn, mode, spritesShown } = this.registers;
    if (!displayOn || mode.kind === 'blank') {
      out.fill(this.backdrop(0), 0, mode.width);
      if (mode.name === 'Graphic 5') for (let x = 1; x < mode.width; x += 2) out[x] = this.backdrop(x);
      return;
    }
    if (mode.kind === 'text') this.text(y, alternate);
    else if (mode.kind === 'bitmap') this.bitmap(y, alternate);
    else this.tiles(y);
    this.applyPalette(out);
    if (spritesShown) this.overlaySprites(y, out);
  }

  private text(y: number, blinkOn: boolean): void {
    const { registers, vram } = this;
    const { mode, values } = registers;
    const margin = textMargin(mode);
    const blinks = blinkOn && mode.name === 'Text 2';
    this.codes.fill(values[R.textColour] & 15);
    for (let column = 0; column < mode.columns; column++) {
      const pattern = vram.peek(patternAddress(registers, vram.peek(nameAddress(registers, column, y)), y));
      const blinking = blinks && vram.peek(blinkAddress(registers, column, y)) & (0x80 >> (column & 7));
      const colours = values[blinking ? R.blinkColour : R.textColour];
      this.pattern(margin + column * CHARACTER_WIDTH, CHARACTER_WIDTH, pattern, colours);
    }
  }

  private tiles(y: number): void {
    const { registers, vram } = this;
    for (let column = 0; column < registers.mode.columns; column++) {
      const name = vram.peek(nameAddress(registers, column, y));
      const byte = vram.peek(patternAddress(registers, name, y));
      // In Multicolor, that byte holds the colours of the two halves.
      if (registers.mode.kind === 'multicolor') this.pattern(8 * column, 8, 0xf0, byte);
      else this.pattern(8 * column, 8, byte, vram.peek(colourAddress(registers, name, y)));
    }
  }

  /** `colours` has the code for ones in its upper half and that for zeros in its lower. */
  private pattern(x: number, width: number, bits: number, colours: number): void {
    for (let i = 0; i < width; i++) this.codes[x + i] = (colours >> (((bits >> (7 - i)) & 1) * 4)) & 15;
  }

  private bitmap(y: number, evenPage: boolean): void {
    const { codes, registers, vram } = this;
    const bits = registers.mode.bitsPerPixel;
    const mask = (1 << bits) - 1;
    const first = bitmapAddress(registers, y, evenPage);
    const end = first + bytesPerLine(registers.mode);
    for (let address = first, x = 0; address < end; address++) {
      const byte = vram.peek(address);
      for (let shift = 8 - bits; shift >= 0; shift -= bits) codes[x++] = (byte >> shift) & mask;
    }
  }

  private overlaySprites(y: number, out: Uint16Array): void {
    const { registers, sprites } = this;
    const { name, width } = registers.mode;
    const palette = name === 'Graphic 7' ? GRAPHIC_7_SPRITE_COLOURS : registers.palette;
    sprites.find(y);
    if (sprites.count === 0) return;
    sprites.paint();
    for (let x = 0; x < sprites.colours.length; x++) {
      const colour = sprites.colours[x];
      if (colour === NO_SPRITE) continue;
      if (width === 256) {
        out[x] = palette[colour];
      } else {
        out[2 * x] = palette[name === 'Graphic 5' ? colour >> 2 : colour];
        out[2 * x + 1] = palette[name === 'Graphic 5' ? colour & 3 : colour];
      }
    }
  }

  private applyPalette(out: Uint16Array): void {
    const { codes, registers } = this;
    const { name, width } = registers.mode;
    const even = name === 'Graphic 7' ? GRAPHIC_7_COLOURS : this.paletteAt(0, this.evenColours);
    const odd = name === 'Graphic 5' ? this.paletteAt(1, this.oddColours) : even;
    for (let x = 0; x < width; x += 2) {
      out[x] = even[codes[x]];
      out[x + 1] = odd[codes[x + 1]];
    }
  }

  private paletteAt(x: number, colours: Uint16Array): Uint16Array {
    colours.set(this.registers.palette);
    if (!this.registers.colourZeroSolid) colours[0] = this.backdrop(x);
    return colours;
  }
}
