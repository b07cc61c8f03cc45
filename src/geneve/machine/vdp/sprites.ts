import type { Registers } from './registers';
import { spriteAttributeAddress, spriteColourAddress, spritePatternAddress } from './tables';
import type { Vram } from './vram';

export const SPRITE_COUNT = 32;
/** In `SpriteLine.colours`. */
export const NO_SPRITE = 0xff;

// The bits of a colour byte. The last two count in sprite mode 2 only.
export const EARLY_CLOCK = 0x80;
const COMBINE_COLOUR = 0x40;
const IGNORE_COLLISION = 0x20;

const LINE_WIDTH = 256;

/** The Y that ends the list of sprites. */
export function endOfSprites(registers: Registers): number {
  return registers.mode.spriteMode === 2 ? 216 : 208;
}

/** The sprites on one line of the display. */
export class SpriteLine {
  count = 0;
  /** Whether there was one more than the line can show. */
  overflow = false;
  /** The number of that sprite, or else of the one at which the search ended. */
  lastNumber = 0;
  /** For each pixel after `paint`, a colour or NO_SPRITE. */
  readonly colours = new Uint8Array(LINE_WIDTH);
  /** For each pixel after `paint`, the number of the sprite whose priority it has. */
  readonly owners = new Uint8Array(LINE_WIDTH);
  private readonly sprites = Array.from({ length: 8 }, () => ({ number: 0, x: 0, pixels: 0, colour: 0 }));

  constructor(
    private readonly registers: Registers,
    private readonly vram: Vram,
  ) {}

  find(y: number): void {
    const { registers, vram } = this;
    const limit = 4 * registers.mode.spriteMode;
    const end = endOfSprites(registers);
    const magnification = registers.spritesMagnified ? 1 : 0;
    const height = registers.spriteSize << magnification;
    const attributes = spriteAttributeAddress(registers, 0);
    const line = registers.scrolled(y);
    this.count = 0;
    this.overflow = false;

    let number = 0;
    for (; number < SPRITE_COUNT; number++) {
      const top = vram.peek(attributes + 4 * number);
      if (top === end) break;
      const row = (line - top - 1) & 0xff;
      if (row >= height) continue;
      this.overflow = this.count === limit;
      if (this.overflow) break;
      this.add(number, attributes + 4 * number, row >> magnification);
    }
    this.lastNumber = Math.min(number, SPRITE_COUNT - 1);
  }

  /** The leftmost X at which two of the sprites found meet, or -1. */
  collision(): number {
    let leftmost = LINE_WIDTH;
    for (let i = 1; i < this.count; i++) {
      const a = this.sprites[i];
      if (!this.canCollide(a.colour)) continue;
      for (let j = 0; j < i; j++) {
        const b = this.sprites[j];
        const x = Math.max(a.x, b.x, 0);
        if (x - Math.min(a.x, b.x) >= 32 || !this.canCollide(b.colour)) continue;
        const common = (a.pixels << (x - a.x)) & (b.pixels << (x - b.x));
        if (common) leftmost = Math.min(leftmost, x + Math.clz32(common));
      }
    }
    return leftmost < LINE_WIDTH ? leftmost : -1;
  }

  /** Fills `colours` and `owners` from the sprites found. */
  paint(): void {
    const { colours, owners } = this;
    colours.fill(NO_SPRITE);
    let owner = -1;
    for (let i = 0; i < this.count; i++) {
      const { number, x: left, pixels, colour } = this.sprites[i];
      if (!(colour & COMBINE_COLOUR)) owner = number;
      if (owner < 0 || !this.isVisible(colour)) continue;
      for (let x = left, rest = pixels; rest !== 0 && x < LINE_WIDTH; x++, rest <<= 1) {
        if (rest > 0 || x < 0) continue;
        if (colours[x] === NO_SPRITE) {
          colours[x] = colour & 15;
          owners[x] = owner;
        } else if (owners[x] === owner) {
          colours[x] |= colour & 15;
        }
      }
    }
  }

  private add(number: number, attributes: number, row: number): void {
    const { registers, vram } = this;
    const pattern = spritePatternAddress(registers, vram.peek(attributes + 2)) + row;
    const bits = (vram.peek(pattern) << 8) | (registers.spriteSize === 16 ? vram.peek(pattern + 16) : 0);
    const colour = vram.peek(spriteColourAddress(registers, number, row));
    const sprite = this.sprites[this.count++];
    sprite.number = number;
    sprite.x = vram.peek(attributes + 1) - (colour & EARLY_CLOCK ? 32 : 0);
    // The leftmost pixel is the sign bit.
    sprite.pixels = registers.spritesMagnified ? doubleBits(bits) : bits << 16;
    sprite.colour = registers.mode.spriteMode === 2 ? colour : colour & 15;
  }

  private isVisible(colour: number): boolean {
    return (colour & 15) !== 0 || this.registers.colourZeroSolid;
  }

  private canCollide(colour: number): boolean {
    return this.isVisible(colour) && !(colour & (COMBINE_COLOUR | IGNORE_COLLISION));
  }
}

function doubleBits(word: number): number {
  let doubled = 0;
  for (let bit = 0; bit < 16; bit++) doubled |= (((word >> bit) & 1) * 3) << (2 * bit);
  return doubled;
}
