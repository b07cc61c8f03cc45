// Sprites in VRAM, and their motion.

import { SPRITE_COUNT } from '../../machine/vdp/sprites';
import { Cost } from './costs';
import type { Screen } from './screen';
import { AT_REST, type Drift } from './state';

/** The bytes of a sprite's entry in the attribute table. */
export const Attribute = { y: 0, x: 1, pattern: 2, colour: 3 } as const;

/** Below the screen, without being the value that ends the list. */
const HIDDEN_Y = 0xd4;
/** A moving sprite skips from one of these values of Y to the other, even when 212 lines are shown. */
const LAST_Y = 0xc0;
const FIRST_Y = 0xe0;

export interface Position {
  readonly row: number;
  readonly column: number;
}

export function attributeAddress(screen: Screen, sprite: number, attribute: number): number {
  return screen.tables.spriteAttribute + 4 * sprite + attribute;
}

/** A sprite's pixel is two of the screen's in the modes that are 512 wide. */
export function columnScale({ mode }: Screen): number {
  return mode.width === 512 ? 2 : 1;
}

export function locateSprite(screen: Screen, sprite: number, row: number, column: number): void {
  screen.writeAll(attributeAddress(screen, sprite, Attribute.y), [row - 1, Math.floor(column / columnScale(screen))]);
}

export function spritePosition(screen: Screen, sprite: number): Position {
  return {
    row: screen.read(attributeAddress(screen, sprite, Attribute.y)) + 1,
    column: screen.read(attributeAddress(screen, sprite, Attribute.x)) * columnScale(screen),
  };
}

export function setSpeeds({ state }: Screen, sprite: number, rowSpeed: number, columnSpeed: number): void {
  const motion = { row: { speed: rowSpeed, fraction: 0 }, column: { speed: columnSpeed, fraction: 0 } };
  state.motions = state.motions.with(sprite, rowSpeed === 0 && columnSpeed === 0 ? AT_REST : motion);
  state.movingSprites = Math.max(state.movingSprites, sprite + 1);
}

export function hideSprite(screen: Screen, sprite: number): void {
  screen.write(attributeAddress(screen, sprite, Attribute.y), HIDDEN_Y);
  screen.state.motions = screen.state.motions.with(sprite, AT_REST);
}

export function hideAllSprites(screen: Screen): void {
  for (let sprite = 0; sprite < SPRITE_COUNT; sprite++) hideSprite(screen, sprite);
  screen.state.movingSprites = 0;
  screen.charge(SPRITE_COUNT * Cost.vramAddress);
}

/** One frame's worth. */
export function moveSprites(screen: Screen): void {
  const { state } = screen;
  for (let sprite = 0; sprite < state.movingSprites; sprite++) {
    const { row, column } = state.motions[sprite];
    if (row.speed === 0 && column.speed === 0) continue;
    const address = attributeAddress(screen, sprite, Attribute.y);
    const y = wrapY(screen.read(address), row);
    const x = screen.read(address + Attribute.x) + (stepOf(column) >> 4);
    screen.writeAll(address, [y, x]);
    state.motions = state.motions.with(sprite, { row: advance(row), column: advance(column) });
    screen.charge(Cost.spriteMoved);
  }
}

function stepOf({ speed, fraction }: Drift): number {
  return speed + fraction;
}

function advance(drift: Drift): Drift {
  return { speed: drift.speed, fraction: stepOf(drift) & 15 };
}

function wrapY(y: number, drift: Drift): number {
  const step = stepOf(drift);
  const sixteenths = ((y << 4) + step) & 0xfff;
  const inGap = sixteenths >> 4 > LAST_Y && sixteenths <= FIRST_Y << 4;
  return (sixteenths >> 4) + (inGap ? Math.sign(step) * (FIRST_Y - LAST_Y) : 0);
}
