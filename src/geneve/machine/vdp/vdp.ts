import type { Mouse } from '../input/mouse';
import type { Alarm, Timeline } from '../timeline';
import type { Watcher, WatchRange } from '../watches';
import { Beam, TICKS_PER_CYCLE } from './beam';
import { CommandEngine } from './commands/commandEngine';
import type { DisplayLoad } from './commands/commands';
import { Film } from './film';
import type { Mode } from './modes';
import { Canvas, type Picture } from './picture';
import { R, Registers } from './registers';
import { SpriteLine } from './sprites';
import { COLOUR_STATUS, PROGRESS_STATUS, Status } from './status';
import { tableAddresses, type TableAddresses } from './tables';
import { Vram } from './vram';

/** The registers that decide whether and when the VDP interrupts. */
const INTERRUPT_REGISTERS: readonly number[] = [R.mode0, R.mode1, R.mode3, R.interruptLine, R.verticalScroll];

/**
 * The V9938. It lags behind the CPU and catches up, a line at a time, whenever it is touched and whenever it may
 * interrupt. The outcome is the same however often that is.
 */
export class Vdp {
  readonly registers = new Registers();
  /** As of the last catching up. For one byte, use `peekVram`. */
  readonly vram = new Vram(this.registers);
  private readonly beam = new Beam(this.registers);
  private readonly engine = new CommandEngine(this.registers, this.vram);
  private readonly sprites = new SpriteLine(this.registers, this.vram);
  private readonly status: Status;
  private readonly alarm: Alarm;
  private canvas: Canvas | undefined;
  private film: Film | undefined;
  /** A watcher that looks at VRAM in the middle of a command must not run that command again. */
  private catchingUp = false;

  constructor(
    private readonly time: Timeline,
    mouse: Mouse,
    private readonly interrupt: (active: boolean) => void,
  ) {
    this.status = new Status(this.registers, this.beam, this.engine, mouse);
    this.alarm = time.alarm(() => {
      this.catchUp();
      this.setAlarm();
    });
    this.setAlarm();
  }

  get mode(): Mode {
    return this.registers.mode;
  }

  get tables(): TableAddresses {
    return tableAddresses(this.registers);
  }

  /** How many frames have begun since the start, and the line last done: negative above the display. */
  get position(): { frame: number; y: number } {
    this.catchUp();
    return { frame: this.beam.frame, y: this.beam.y };
  }

  /** The name of the command that is under way. */
  get command(): string | undefined {
    this.catchUp();
    return this.engine.command?.name;
  }

  /** For a watcher of VRAM: the name of the command that makes the access, unless the CPU does. */
  get commandAtWork(): string | undefined {
    return this.catchingUp ? this.engine.command?.name : undefined;
  }

  /** A command's accesses are reported on time only if the VDP catches up after every instruction. */
  get isCommandWatched(): boolean {
    return this.vram.watches.active && this.engine.command !== undefined;
  }

  register(n: number): number {
    if (n >= R.sx) this.catchUp();
    return this.registers.values[n];
  }

  writeRegister(n: number, value: number): void {
    this.catchUp();
    this.registers.set(n, value);
    // The other modes have no commands.
    if (this.mode.kind !== 'bitmap') this.engine.finish();
    if (n === R.blinkPeriod) this.beam.restartBlink();
    else if (n === R.colour) this.engine.acknowledgeTransfer(this.time.now);
    else if (n === R.command) this.engine.start(this.time.now);
    else if (INTERRUPT_REGISTERS.includes(n)) this.setAlarm();
    if (this.isCommandWatched) this.time.endSlice();
    this.interrupt(this.status.requestsInterrupt);
  }

  /** `colour` is nine bits, `0oRGB`. */
  setPalette(index: number, colour: number): void {
    this.catchUp();
    this.registers.palette[index & 15] = colour & 0o777;
  }

  peekStatus(n: number): number {
    // Programs poll S#2 while a command runs, and running it a step at a time for them would be slow.
    const { now } = this.time;
    if (n !== PROGRESS_STATUS || this.beam.isBehind(now) || this.engine.mayChangeFlagsBy(now)) this.catchUp();
    return this.status.peek(n, now);
  }

  readStatus(n: number): number {
    const value = this.peekStatus(n);
    this.status.acknowledge(n);
    if (n === COLOUR_STATUS) this.engine.acknowledgeTransfer(this.time.now);
    if (n <= 1) this.interrupt(this.status.requestsInterrupt);
    return value;
  }

  peekVram(address: number): number {
    this.catchUp();
    return this.vram.peek(address);
  }

  pokeVram(address: number, value: number): void {
    this.catchUp();
    this.vram.poke(address, value);
  }

  readVram(address: number): number {
    this.catchUp();
    return this.vram.read(address);
  }

  writeVram(address: number, value: number): void {
    this.catchUp();
    this.vram.write(address, value);
  }

  watch(ranges: readonly WatchRange[], watcher: Watcher): void {
    this.catchUp();
    this.vram.watches.set(ranges, watcher);
  }

  /** The screen as VRAM and the registers now stand. */
  picture(): Picture {
    this.catchUp();
    this.canvas ??= new Canvas(this.registers, this.vram);
    for (let y = 0; y < this.registers.height; y++) this.canvas.paint(y, this.beam.blinkOn, this.beam.oddField);
    return this.canvas.picture();
  }

  /** While this is on, each line is drawn as the beam passes it. Programs cannot tell. */
  get filming(): boolean {
    return this.film !== undefined;
  }

  set filming(on: boolean) {
    this.catchUp();
    this.film = on ? (this.film ?? new Film(this.registers, this.vram)) : undefined;
  }

  /** The last whole frame that was filmed, with what changed on the way down; without one, `picture()`. */
  lastFrame(): Picture {
    this.catchUp();
    return this.film?.lastFrame() ?? this.picture();
  }

  catchUp(): void {
    const { now } = this.time;
    if ((this.beam.isBehind(now) || this.engine.isBehind(now)) && !this.catchingUp) this.runTo(now);
  }

  save() {
    this.catchUp();
    return {
      registers: this.registers.save(),
      vram: this.vram.cells.save(),
      beam: this.beam.save(),
      engine: this.engine.save(),
      flags: { ...this.status.flags },
    };
  }

  restore(state: ReturnType<Vdp['save']>): void {
    this.registers.restore(state.registers);
    this.vram.cells.restore(state.vram);
    this.beam.restore(state.beam);
    this.engine.restore(state.engine);
    this.status.flags = { ...state.flags };
    this.film?.discard();
  }

  private get load(): DisplayLoad {
    if (!this.registers.displayOn || this.beam.inVerticalBlank) return 0;
    return this.registers.spritesShown ? 2 : 1;
  }

  private setAlarm(): void {
    this.alarm.set(Math.ceil(this.beam.nextEvent / TICKS_PER_CYCLE));
  }

  private runTo(cycle: number): void {
    const { beam, engine } = this;
    const tick = cycle * TICKS_PER_CYCLE;
    this.catchingUp = true;
    while (beam.lineEnd <= tick) {
      if (engine.command) engine.runTo(beam.lineEnd - 1, this.load);
      else if (!this.film && !this.registers.spritesShown) beam.skipLines(tick);
      beam.nextLine();
      this.finishLine();
    }
    engine.runTo(tick, this.load);
    this.catchingUp = false;
  }

  private finishLine(): void {
    const { beam, registers, status } = this;
    if (!beam.inVerticalBlank) {
      if (registers.spritesShown) status.checkSprites(this.sprites);
      this.film?.paint(beam.y, beam.blinkOn, beam.oddField);
    }
    // While its interrupt is off, FH lasts for one line only.
    const atInterruptLine = beam.y === beam.interruptLine;
    status.flags.line = atInterruptLine || (status.flags.line && registers.lineInterruptOn);
    if (beam.y === registers.height) {
      status.flags.frame = true;
      this.film?.endFrame(beam.y);
    } else if (!atInterruptLine) {
      return;
    }
    this.interrupt(status.requestsInterrupt);
  }
}
