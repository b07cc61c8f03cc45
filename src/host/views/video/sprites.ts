import { GRAPHIC_7_SPRITE_COLOURS } from '../../../geneve/machine/vdp/colours';
import { listSprites, type Sprite } from '../../../geneve/machine/vdp/inspect';
import { spritePatternAddress } from '../../../geneve/machine/vdp/tables';
import type { Vdp } from '../../../geneve/machine/vdp/vdp';
import { TRANSPARENT } from '../packedPicture';
import { byteText, place, vramAddress, type Drawing } from './drawing';
import type { Spot } from './messages';

const ATTRIBUTE_BYTES = 4;
const EARLY_CLOCK_SHIFT = 32;
const SHEET = { width: 256, height: 64 };
const WHITE = 0o777;
const BLACK = 0o000;

/** Each sprite, and then all the patterns that they can have. */
export function drawSprites(vdp: Vdp): Drawing[] {
  const sprites = listSprites(vdp);
  return sprites.length === 0 ? [] : [...sprites.map((sprite) => drawSprite(vdp, sprite)), drawSpritePatterns(vdp)];
}

export function placesOfSprite(vdp: Vdp, sprite: Sprite): Spot['places'] {
  const { mode, spriteSize } = vdp.registers;
  return [
    place(vdp, 'attributes', sprite.attributeAddress, ATTRIBUTE_BYTES),
    place(vdp, 'sprite pattern', sprite.patternAddress, spriteSize ** 2 / 8),
    ...(mode.spriteMode === 2 ? [place(vdp, 'sprite colours', sprite.colourAddress, spriteSize)] : []),
  ];
}

function drawSprite(vdp: Vdp, sprite: Sprite): Drawing {
  const size = vdp.registers.spriteSize;
  const x = sprite.x - (sprite.earlyClock ? EARLY_CLOCK_SHIFT : 0);
  const absence = absenceOf(vdp, sprite);
  return {
    title: String(sprite.number),
    caption: `${x}, ${sprite.y}`,
    width: size,
    height: size,
    aspect: 1,
    cell: { width: size, height: size },
    size: 'card',
    unused: absence !== undefined,
    colourAt: (x, y) => (isSet(vdp, sprite.patternAddress, x, y) ? colourOf(vdp, sprite.colours[y] & 15) : TRANSPARENT),
    spotAt: () => ({
      title: `Sprite ${sprite.number}`,
      description: `X ${x}, Y ${sprite.y}, pattern ${byteText(sprite.pattern)}${absence ? `; ${absence}` : ''}`,
      places: placesOfSprite(vdp, sprite),
    }),
  };
}

function absenceOf({ registers }: Vdp, sprite: Sprite): string | undefined {
  if (!sprite.listed) return 'past the end of the list';
  if (!registers.spritesShown) return 'sprites are switched off';
  // A sprite starts one line below its Y, and comes in at the top if it reaches past line 255.
  const top = (sprite.y + 1 - registers.scrolled(0)) & 0xff;
  const bottom = top + registers.spriteSize * (registers.spritesMagnified ? 2 : 1) - 1;
  return top >= registers.height && bottom <= 0xff ? 'off the screen' : undefined;
}

function drawSpritePatterns(vdp: Vdp): Drawing {
  const size = vdp.registers.spriteSize;
  const patternsInCell = (size / 8) ** 2;
  const patternAt = (x: number, y: number) =>
    (Math.floor(y / size) * (SHEET.width / size) + Math.floor(x / size)) * patternsInCell;
  const addressAt = (x: number, y: number) => spritePatternAddress(vdp.registers, patternAt(x, y));
  return {
    title: 'Sprite patterns',
    caption: `at ${vramAddress(addressAt(0, 0))}`,
    ...SHEET,
    aspect: 1,
    cell: { width: size, height: size },
    size: 'full',
    colourAt: (x, y) => (isSet(vdp, addressAt(x, y), x % size, y % size) ? WHITE : BLACK),
    spotAt: (x, y) => ({
      title: `Sprite pattern ${byteText(patternAt(x, y))}`,
      description: '',
      places: [place(vdp, 'sprite pattern', addressAt(x, y), 8 * patternsInCell)],
    }),
  };
}

/** A large pattern has its left half first. */
function isSet({ vram }: Vdp, pattern: number, x: number, y: number): boolean {
  return (vram.peek(pattern + y + (x >= 8 ? 16 : 0)) & (0x80 >> (x & 7))) !== 0;
}

/** In Graphic 5 each of a sprite's pixels has two colours, of which this is the left one. */
function colourOf({ registers }: Vdp, code: number): number {
  if (code === 0 && !registers.colourZeroSolid) return TRANSPARENT;
  if (registers.mode.name === 'Graphic 7') return GRAPHIC_7_SPRITE_COLOURS[code];
  return registers.palette[registers.mode.name === 'Graphic 5' ? code >> 2 : code];
}
