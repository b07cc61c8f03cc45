import { R } from '../../machine/vdp/registers';
import { SPRITE_COUNT } from '../../machine/vdp/sprites';
import { TEXT_2 } from './modes';
import type { Rectangle } from './rectangle';
import { NO_TABLES, type Tables } from './tables';
import { BLANK, FONT } from './text/font';

/** The OS's copy of the screen has rows of 80 in every mode, and room for the half row below 26. */
export const COPY_COLUMNS = 80;
export const COPY_ROWS = 27;

/** The V9938's colours after a reset, as >0GRB. */
const START_PALETTE = [
  0x000, 0x000, 0x611, 0x733, 0x117, 0x327, 0x151, 0x627, 0x171, 0x373, 0x661, 0x664, 0x411, 0x265, 0x555, 0x777,
];
/** 16 KiB chips, screen on, frame interrupts on. */
const START_MODE_1 = 0xe0;

/** Along one axis, in sixteenths of a pixel. */
export interface Drift {
  readonly speed: number;
  readonly fraction: number;
}

export interface Motion {
  readonly row: Drift;
  readonly column: Drift;
}

interface MouseTrack {
  readonly following: boolean;
  readonly divisor: number;
  readonly x: number;
  readonly y: number;
  /** Movement that is not yet part of the position. */
  readonly dx: number;
  readonly dy: number;
}

export const AT_REST: Motion = { row: { speed: 0, fraction: 0 }, column: { speed: 0, fraction: 0 } };

/** All that library 6 remembers. Only `screenCopy` is changed in place; the rest is replaced, so snapshots share it. */
export interface VideoState {
  modeNumber: number;
  /** What the OS last wrote to each VDP register. */
  registers: readonly number[];
  tables: Tables;
  border: number;
  palette: readonly number[];
  font: Uint8Array;
  screenCopy: Uint8Array;
  /** By display page. A page without one has the whole screen. */
  windows: Readonly<Record<number, Rectangle>>;
  wholeScreen: Rectangle;
  /** The cursor, from the screen's corner. */
  row: number;
  column: number;
  /** The part of an escape sequence that WriteTTY has had so far. */
  escape: readonly number[];
  motions: readonly Motion[];
  /** Sprites from this number up do not move, whatever their speed. */
  movingSprites: number;
  soundFrames: number;
  mouse: MouseTrack;
}

export function startState(): VideoState {
  return {
    modeNumber: TEXT_2,
    registers: new Array<number>(R.command + 1).fill(0).with(R.mode1, START_MODE_1),
    tables: NO_TABLES,
    border: 0,
    palette: START_PALETTE,
    font: FONT,
    screenCopy: new Uint8Array(COPY_COLUMNS * COPY_ROWS).fill(BLANK),
    windows: {},
    wholeScreen: { top: 0, left: 0, bottom: 0, right: 0 },
    row: 0,
    column: 0,
    escape: [],
    motions: new Array<Motion>(SPRITE_COUNT).fill(AT_REST),
    movingSprites: 0,
    soundFrames: 0,
    mouse: { following: false, divisor: 1, x: 0, y: 0, dx: 0, dy: 0 },
  };
}
