import type { Mouse } from '../input/mouse';
import type { Beam } from './beam';
import type { CommandEngine } from './commands/commandEngine';
import { R, type Registers } from './registers';
import type { SpriteLine } from './sprites';

/** The status register with the beam's and the command engine's flags. */
export const PROGRESS_STATUS = 2;
/** The status register through which POINT and LMCM deliver. */
export const COLOUR_STATUS = 7;

/** C, in S#0. */
export const COLLISION = 0x20;
/** BD, in S#2. */
export const BORDER_FOUND = 0x10;

// A collision's coordinates are reported with these added.
const COLLISION_X_OFFSET = 12;
const COLLISION_Y_OFFSET = 8;

interface Flags {
  /** F */
  frame: boolean;
  /** FH */
  line: boolean;
  /** 5S */
  overflow: boolean;
  /** C */
  collision: boolean;
  spriteNumber: number;
  collisionX: number;
  collisionY: number;
}

/** The status registers S#0 to S#9. */
export class Status {
  flags: Flags = {
    frame: false,
    line: false,
    overflow: false,
    collision: false,
    spriteNumber: 0,
    collisionX: 0,
    collisionY: 0,
  };

  constructor(
    private readonly registers: Registers,
    private readonly beam: Beam,
    private readonly engine: CommandEngine,
    private readonly mouse: Mouse,
  ) {}

  get requestsInterrupt(): boolean {
    const { flags, registers } = this;
    return (flags.frame && registers.frameInterruptOn) || (flags.line && registers.lineInterruptOn);
  }

  /** Sets the sprite flags by the line that the beam has just done. */
  checkSprites(sprites: SpriteLine): void {
    const { beam, flags } = this;
    if (flags.overflow && flags.collision) return;
    sprites.find(beam.y);
    if (!flags.overflow) {
      flags.overflow = sprites.overflow;
      flags.spriteNumber = sprites.lastNumber;
    }
    const x = flags.collision ? -1 : sprites.collision();
    if (x < 0) return;
    flags.collision = true;
    flags.collisionX = x + COLLISION_X_OFFSET;
    flags.collisionY = this.registers.scrolled(beam.y - 1) + COLLISION_Y_OFFSET;
  }

  peek(n: number, cycle: number): number {
    const { beam, engine, flags, mouse } = this;
    const { mouseOn, values } = this.registers;
    switch (n) {
      case 0:
        return (
          bit(0x80, flags.frame) | bit(0x40, flags.overflow) | bit(COLLISION, flags.collision) | flags.spriteNumber
        );
      case 1:
        return (
          (mouseOn ? bit(0x80, mouse.isDown('middle')) | bit(0x40, mouse.isDown('right')) : 0) | bit(1, flags.line)
        );
      case PROGRESS_STATUS:
        return (
          bit(0x80, engine.transferReady) |
          bit(0x40, beam.inVerticalBlank) |
          bit(0x20, beam.inHorizontalBlank(cycle)) |
          bit(BORDER_FOUND, engine.borderFound) |
          0x0c |
          bit(0x02, beam.oddField) |
          bit(0x01, engine.command !== undefined)
        );
      case 3:
        return (mouseOn ? mouse.peekMovement('x') : flags.collisionX) & 0xff;
      case 4:
        return 0xfe | (flags.collisionX >> 8);
      case 5:
        return (mouseOn ? mouse.peekMovement('y') : flags.collisionY) & 0xff;
      case 6:
        return 0xfc | (flags.collisionY >> 8);
      case COLOUR_STATUS:
        return values[R.colour];
      case 8:
        return engine.sourceX & 0xff;
      case 9:
        return 0xfe | ((engine.sourceX >> 8) & 1);
      default:
        return 0xff;
    }
  }

  /** Clears what reading the register clears. */
  acknowledge(n: number): void {
    const { flags } = this;
    if (n === 0) flags.frame = flags.overflow = flags.collision = false;
    else if (n === 1) flags.line = false;
    else if (this.registers.mouseOn && (n === 3 || n === 5)) this.mouse.clearMovement(n === 3 ? 'x' : 'y');
    else if (n === 5) flags.collisionX = flags.collisionY = 0;
  }
}

function bit(value: number, isSet: boolean): number {
  return isSet ? value : 0;
}
