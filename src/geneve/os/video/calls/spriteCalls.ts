import { hex } from '../../../hex';
import { R } from '../../../machine/vdp/registers';
import type { Call } from '../../call';
import { Cost } from '../costs';
import type { Screen } from '../screen';
import {
  Attribute,
  attributeAddress,
  columnScale,
  hideAllSprites,
  hideSprite,
  locateSprite,
  setSpeeds,
  spritePosition,
  type Position,
} from '../sprites';
import { SPRITE_COUNT } from '../state';
import { spriteColourTable } from '../tables';
import {
  giveWords,
  signedByte,
  signedWord,
  takeCount,
  takePointer,
  writeWords,
  type Handler,
  type Handlers,
} from './handler';

const ALL_SPRITES = 0xffff;
const LINES_OF_COLOUR = 16;
/** Register 1. */
const SIZE_BITS = 0x03;
/** Status register 0. */
const COLLISION = 0x20;
const LARGEST_SQUARE = 0x7fff;
const Measure = { nothing: 0, toPoint: 2 } as const;
const Coincidence = { pairs: 0, points: 1, any: 2 } as const;

type Entry = (screen: Screen, sprite: number, words: readonly number[]) => void;

const deleteListed = forList(() => 0, hideSprite);

export const SPRITE_CALLS: Handlers = {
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

  getSpritePosition(screen, call) {
    if (screen.mode.spriteMode === 0) return;
    const [sprite, measure, other, column] = [1, 2, 3, 4].map((n) => call.register(n));
    const position = spritePosition(screen, sprite);
    giveWords(call, 0, [position.row, position.column]);
    screen.charge(Cost.spriteEntry);
    if (measure === Measure.nothing) return;
    const target = measure === Measure.toPoint ? { row: other, column } : spritePosition(screen, other);
    const { distance, square } = measureDistance(screen, position, target);
    giveWords(call, 2, [distance, Math.min(square, LARGEST_SQUARE)]);
  },

  findCoincidences(screen, call) {
    const kind = call.register(1);
    const tests = takePointer(call, 3);
    const results = takePointer(call, 4);
    if (screen.mode.spriteMode === 0) return;
    if (kind > Coincidence.any) return call.warn(`There is no kind of coincidence ${hex(kind)}; the kinds are 0 to 2.`);
    const hits = kind === Coincidence.any ? collisions(screen) : nearEnough(screen, call, kind, tests);
    writeWords(call, results, hits.flat());
    call.setRegister(0, hits.length);
  },
};

function readWords(call: Call, address: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => call.readWord((address + 2 * i) & 0xffff));
}

/** A call that takes R2 entries at R1, each a sprite's number and `length` more words. */
function forList(length: (screen: Screen) => number, apply: Entry): Handler {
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

/** MDOS stops one short of the root when that is a whole number: 3 by 4 gives 4. */
function measureDistance(screen: Screen, from: Position, to: Position): { distance: number; square: number } {
  const down = Math.abs(signedWord(to.row - from.row));
  const across = Math.abs(signedWord(to.column - from.column));
  const square = down ** 2 + across ** 2;
  screen.charge(Cost.distance);
  return { distance: Math.max(down, across, Math.ceil(Math.sqrt(square)) - 1), square };
}

/** The tests that hit, without their tolerances. */
function nearEnough(screen: Screen, call: Call, kind: number, address: number): number[][] {
  const size = kind === Coincidence.pairs ? 3 : 4;
  const tests = Array.from({ length: takeCount(call, 2) }, (_, i) => readWords(call, address + 2 * size * i, size));
  const isHit = (test: number[]) => {
    const target = kind === Coincidence.pairs ? spritePosition(screen, test[1]) : { row: test[1], column: test[2] };
    screen.charge(Cost.spriteEntry);
    return measureDistance(screen, spritePosition(screen, test[0]), target).distance <= test[size - 1];
  };
  return tests.filter(isHit).map((test) => test.slice(0, -1));
}

/** One hit if the VDP has seen a collision, with its place unless the mouse has the status registers. */
function collisions(screen: Screen): number[][] {
  const { vdp } = screen.machine;
  if (!(vdp.readStatus(0) & COLLISION)) return [];
  if (screen.state.mouse.following) return [[]];
  const coordinate = (low: number) => (vdp.readStatus(low) | (vdp.readStatus(low + 1) << 8)) & 0x1ff;
  const x = coordinate(3);
  return [[coordinate(5) + 1, x * columnScale(screen)]];
}
