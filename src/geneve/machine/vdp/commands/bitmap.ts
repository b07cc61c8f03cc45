import { bytesPerLine } from '../modes';
import type { Registers } from '../registers';
import type { Vram } from '../vram';

/** The bit of a logical operation that makes it skip a source of 0. */
const TRANSPARENT = 8;

/** All of VRAM as the command engine sees it: one bitmap, 1024 or 512 lines high. */
export class Bitmap {
  constructor(
    private readonly registers: Registers,
    private readonly vram: Vram,
  ) {}

  get colourMask(): number {
    return (1 << this.registers.mode.bitsPerPixel) - 1;
  }

  readByte(x: number, y: number): number {
    return this.vram.read(this.addressOf(x, y));
  }

  writeByte(x: number, y: number, value: number): void {
    this.vram.write(this.addressOf(x, y), value);
  }

  readPixel(x: number, y: number): number {
    return (this.readByte(x, y) >> this.shiftOf(x)) & this.colourMask;
  }

  /** `operation` is the low half of the command register. */
  writePixel(x: number, y: number, colour: number, operation: number): void {
    const mask = this.colourMask;
    if (operation & TRANSPARENT && (colour & mask) === 0) return;
    const address = this.addressOf(x, y);
    const shift = this.shiftOf(x);
    const byte = this.vram.peek(address);
    const result = combine(operation, colour, byte >> shift) & mask;
    this.vram.write(address, (byte & ~(mask << shift)) | (result << shift));
  }

  private addressOf(x: number, y: number): number {
    const { mode } = this.registers;
    return y * bytesPerLine(mode) + (((x & (mode.width - 1)) * mode.bitsPerPixel) >> 3);
  }

  private shiftOf(x: number): number {
    const bits = this.registers.mode.bitsPerPixel;
    return 8 - bits - ((x * bits) & 7);
  }
}

/** IMP, AND, OR, EOR and NOT. The three undefined operations change nothing. */
function combine(operation: number, source: number, destination: number): number {
  switch (operation & 7) {
    case 0:
      return source;
    case 1:
      return source & destination;
    case 2:
      return source | destination;
    case 3:
      return source ^ destination;
    case 4:
      return ~source;
    default:
      return destination;
  }
}
