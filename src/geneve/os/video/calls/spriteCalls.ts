import { hex } from '../../../hex';
import { signedByte } from '../../../isa/words';
import { R } from '../../../machine/vdp/registers';
import { SPRITE_COUNT } from '../../../machine/vdp/sprites';
import { Cost } from '../costs';
import type { Screen } from '../screen';
import { Attribute, attributeAddress, hideAllSprites, hideSprite, locateSprite, setSpeeds } from '../sprites';
import { spriteColourTable } from '../tables';
import { readWords, takeCount, takePointer, type VideoHandler, type VideoHandlers } from './handler';

const ALL_SPRITES = 0xffff;
const LINES_OF_COLOUR = 16;
/** Register 1. */
const SIZE_BITS = 0x03;

type Entry = (screen: Screen, sprite: number, words: readonly number[]) => void;

const deleteListed = forList(() => 0, hideSprite);

export const SPRITE_CALLS: VideoHandlers = {
  defineSprites: forList(
    (screen) => 5 + colourWords(screen),
    (screen, sprite, [pattern, row, column, rowSpeed, columnSpeed, ...colours]) => {
      locateSprite(screen, sprite, row, column);
      setPattern(screen, sprite, [pattern]);
      setMotion(screen, sprite, [rowSpeed, columnSpeed]);
      setColours(screen, sprite, colours);
      screen.charge(Cost.spriteEntry);
    },
  ),

  deleteSprites(screen, call, output) {
    if (call.register(2) !== ALL_SPRITES) return deleteListed(screen, call, output);
    takePointer(call, 1);
    if (screen.mode.spriteMode !== 0) hideAllSprites(screen);
  },

  locateSprites: forList(
    () => 2,
    (screen, sprite, [row, column]) => locateSprite(screen, sprite, row, column),
  ),
  setSpriteMotion: forList(() => 2, setMotion),
  setSpriteColours: forList(colourWords, setColours),
  setSpriteShapes: forList(() => 1, setPattern),

  magnifySprites: (screen, call) => screen.changeRegister(R.mode1, SIZE_BITS, (call.register(1) - 1) & SIZE_BITS),
};

/** A call that takes R2 entries at R1, each a sprite's number and `length` more words. */
function forList(length: (screen: Screen) => number, apply: Entry): VideoHandler {
  return (screen, call) => {
    const list = takePointer(call, 1);
    if (screen.mode.spriteMode === 0) return;
    const size = 1 + length(screen);
    const count = takeCount(call, 2);
    for (let i = 0; i < count; i++) {
      const [sprite, ...words] = readWords(call, list + 2 * size * i, size);
      if (sprite >= SPRITE_COUNT) {
        return call.warn(`Entry ${i} of the list is for sprite ${hex(sprite)}, but the sprites are 0 to 31.`);
      }
      apply(screen, sprite, words);
      screen.charge(Cost.spriteEntry);
    }
  };
}

function colourWords({ mode }: Screen): number {
  return mode.spriteMode === 2 ? LINES_OF_COLOUR : 1;
}

function setPattern(screen: Screen, sprite: number, [pattern]: readonly number[]): void {
  screen.write(attributeAddress(screen, sprite, Attribute.pattern), pattern);
}

function setMotion(screen: Screen, sprite: number, [rowSpeed, columnSpeed]: readonly number[]): void {
  setSpeeds(screen, sprite, signedByte(rowSpeed), signedByte(columnSpeed));
}

function setColours(screen: Screen, sprite: number, colours: readonly number[]): void {
  const address =
    screen.mode.spriteMode === 2
      ? spriteColourTable(screen.tables) + sprite * LINES_OF_COLOUR
      : attributeAddress(screen, sprite, Attribute.colour);
  screen.writeAll(address, colours);
  screen.charge(colours.length * Cost.spriteColour);
}
