import { R, type Registers } from './registers';

// The VDP's clock of 21.477 MHz is 315/44 of the CPU's. Time is counted here in ticks, which divide the periods of both.
export const TICKS_PER_CYCLE = 315;
export const TICKS_PER_VDP_CLOCK = 44;

const TICKS_PER_LINE = 1368 * TICKS_PER_VDP_CLOCK;
const HORIZONTAL_BLANK_TICKS = (1368 - 1024) * TICKS_PER_VDP_CLOCK;
const NTSC = { lines: 262, linesAbove192: 27 };
const PAL = { lines: 313, linesAbove192: 54 };
const FRAMES_PER_BLINK_UNIT = 10;

const SAVED = ['y', 'frameEnd', 'lineEnd', 'frame', 'blinkStart'] as const;
export type BeamState = Readonly<Pick<Beam, (typeof SAVED)[number]>>;

/** Where the beam is. A line counts as done when its last pixel is, so the horizontal blank begins the next one. */
export class Beam {
  /** The line last done: 0 is the display's first, and the top border is negative. */
  y = 0;
  /** The `y` that would follow this frame's last line. */
  frameEnd = 0;
  /** The tick at which the next line is done. */
  lineEnd = TICKS_PER_LINE;
  frame = 0;
  blinkStart = 0;

  constructor(private readonly registers: Registers) {
    this.startFrame();
  }

  get oddField(): boolean {
    return (this.frame & 1) === 1;
  }

  /** VR */
  get inVerticalBlank(): boolean {
    return this.y < 0 || this.y >= this.registers.height;
  }

  /** Whether R#13's cycle is in its first part, which shows Text 2's blink colours or a bitmap's even page. */
  get blinkOn(): boolean {
    const period = this.registers.values[R.blinkPeriod];
    const on = (period >> 4) * FRAMES_PER_BLINK_UNIT;
    const off = (period & 15) * FRAMES_PER_BLINK_UNIT;
    return on > 0 && (this.frame - this.blinkStart) % (on + off) < on;
  }

  /** The `y` that R#19 names. */
  get interruptLine(): number {
    const { values } = this.registers;
    return (values[R.interruptLine] - values[R.verticalScroll]) & 0xff;
  }

  /** The tick of the next line that may interrupt, or that starts a frame. */
  get nextEvent(): number {
    const { height, lineInterruptOn } = this.registers;
    let line = this.y < height ? height : this.frameEnd;
    if (lineInterruptOn && this.y < this.interruptLine) line = Math.min(line, this.interruptLine);
    return this.lineEnd + (line - this.y - 1) * TICKS_PER_LINE;
  }

  /** HR */
  inHorizontalBlank(cycle: number): boolean {
    return cycle * TICKS_PER_CYCLE - (this.lineEnd - TICKS_PER_LINE) < HORIZONTAL_BLANK_TICKS;
  }

  isBehind(cycle: number): boolean {
    return this.lineEnd <= cycle * TICKS_PER_CYCLE;
  }

  nextLine(): void {
    this.lineEnd += TICKS_PER_LINE;
    if (++this.y < this.frameEnd) return;
    this.frame++;
    this.startFrame();
  }

  /** Moves on over the lines done by `tick`, but stops short of the last of them and of `nextEvent`. */
  skipLines(tick: number): void {
    const lines = Math.floor((Math.min(tick, this.nextEvent) - this.lineEnd) / TICKS_PER_LINE) | 0;
    this.y += lines;
    this.lineEnd += lines * TICKS_PER_LINE;
  }

  restartBlink(): void {
    this.blinkStart = this.frame;
  }

  save(): BeamState {
    return Object.fromEntries(SAVED.map((name) => [name, this[name]])) as BeamState;
  }

  restore(state: BeamState): void {
    Object.assign(this, state);
  }

  private startFrame(): void {
    const { height, pal, values } = this.registers;
    const { lines, linesAbove192 } = pal ? PAL : NTSC;
    const movedUp = (values[R.displayAdjust] << 24) >> 28;
    this.y = ((height - 192) >> 1) + movedUp - linesAbove192;
    this.frameEnd = this.y + lines;
  }
}
