import { TICKS_PER_CYCLE, TICKS_PER_VDP_CLOCK } from '../beam';
import { R, type Registers } from '../registers';
import type { Vram } from '../vram';
import { Bitmap } from './bitmap';
import { Argument, COMMANDS, type Command, type DisplayLoad } from './commands';

const COUNTER_MASK = 0x3ff;

const SAVED = ['transferReady', 'borderFound', 'sourceX', 'destinationX', 'left', 'error', 'nextStep'] as const;
export type CommandEngineState = Readonly<Pick<CommandEngine, (typeof SAVED)[number]>>;

/** Carries out a command a byte or a pixel at a time. As on the chip, SY, DY and NY count in their registers. */
export class CommandEngine {
  /** What R#46 names, until it is done. */
  command: Command | undefined = undefined;
  /** TR */
  transferReady = false;
  /** BD */
  borderFound = false;
  /** Also what S#8 and S#9 show. */
  sourceX = 0;
  destinationX = 0;
  /** Steps left in this row, or in the line. */
  left = 0;
  /** LINE's error term. */
  error = 0;
  /** When, in ticks. */
  nextStep = 0;
  private readonly bitmap: Bitmap;

  constructor(
    private readonly registers: Registers,
    vram: Vram,
  ) {
    this.bitmap = new Bitmap(registers, vram);
  }

  /** After a write to R#46. */
  start(cycle: number): void {
    const { registers } = this;
    const command = COMMANDS[registers.values[R.command] >> 4];
    if (!command) return this.finish();
    this.command = command;
    this.nextStep = cycle * TICKS_PER_CYCLE;
    this.startRow(command);
    if (command.shape === 'line') {
      this.left = registers.pair(R.nx) + 1;
      this.error = ((registers.pair(R.nx) - 1) >> 1) & COUNTER_MASK;
    }
    if (isTransfer(command)) this.transferReady = false;
  }

  /** After the CPU has written R#44 or read S#7. */
  acknowledgeTransfer(cycle: number): void {
    this.transferReady = false;
    if (this.command && isTransfer(this.command)) this.nextStep = cycle * TICKS_PER_CYCLE;
  }

  runTo(tick: number, load: DisplayLoad): void {
    const { command } = this;
    if (!command) return;
    const transfers = isTransfer(command);
    while (this.command && this.nextStep <= tick && !(transfers && this.transferReady)) {
      this.nextStep += command.clocks[load] * TICKS_PER_VDP_CLOCK;
      if (transfers) this.transferReady = true;
      this.step(command);
    }
  }

  isBehind(cycle: number): boolean {
    return this.command !== undefined && this.nextStep <= cycle * TICKS_PER_CYCLE;
  }

  /** False if CE, TR and BD are sure to stay as they are until then. */
  mayChangeFlagsBy(cycle: number): boolean {
    const { command } = this;
    if (!command) return false;
    const sureSteps = command.shape === 'block' ? this.left - 1 : 0;
    return this.nextStep + sureSteps * command.clocks[0] * TICKS_PER_VDP_CLOCK <= cycle * TICKS_PER_CYCLE;
  }

  finish(): void {
    this.command = undefined;
    this.registers.values[R.command] &= 15;
  }

  save(): CommandEngineState {
    return Object.fromEntries(SAVED.map((name) => [name, this[name]])) as CommandEngineState;
  }

  /** The registers must be restored first. */
  restore(state: CommandEngineState): void {
    Object.assign(this, state);
    this.command = COMMANDS[this.registers.values[R.command] >> 4];
  }

  private has(argument: number): boolean {
    return (this.registers.values[R.argument] & argument) !== 0;
  }

  /** Pixels in a step. */
  private unit({ bytes }: Command): number {
    return bytes ? 8 / this.registers.mode.bitsPerPixel : 1;
  }

  private startRow(command: Command): void {
    const { registers } = this;
    const { width } = registers.mode;
    const unit = this.unit(command);
    const toEdge = command.name === 'YMMM';
    const stepsFrom = (x: number) =>
      x >= width ? 1 : Math.floor((this.has(Argument.leftwards) ? x : width - 1 - x) / unit) + 1;

    this.destinationX = registers.pair(R.dx);
    this.left = (!toEdge && Math.floor(registers.pair(R.nx) / unit)) || width;
    if (command.to === 'vram') this.left = Math.min(this.left, stepsFrom(this.destinationX));
    if (command.from === 'vram') {
      this.sourceX = registers.pair(toEdge ? R.dx : R.sx);
      this.left = Math.min(this.left, stepsFrom(this.sourceX));
    }
  }

  private step(command: Command): void {
    if (command.shape === 'search') return this.stepSearch(command);
    this.put(command, command.from === 'vram' ? this.get(command) : this.registers.values[R.colour]);
    if (command.shape === 'block') this.advanceInBlock(command);
    else if (command.shape === 'line') this.advanceInLine();
    else this.finish();
  }

  private get({ bytes, name }: Command): number {
    if (this.has(name === 'YMMM' ? Argument.destinationInExpansionRam : Argument.sourceInExpansionRam)) return 0xff;
    const y = this.registers.pair(R.sy);
    return bytes ? this.bitmap.readByte(this.sourceX, y) : this.bitmap.readPixel(this.sourceX, y);
  }

  private put({ bytes, to }: Command, value: number): void {
    const { bitmap, destinationX, registers } = this;
    if (to === 'cpu') registers.values[R.colour] = value;
    else if (this.has(Argument.destinationInExpansionRam)) return;
    else if (bytes) bitmap.writeByte(destinationX, registers.pair(R.dy), value);
    else bitmap.writePixel(destinationX, registers.pair(R.dy), value, registers.values[R.command] & 15);
  }

  private advanceInBlock(command: Command): void {
    const step = this.has(Argument.leftwards) ? -this.unit(command) : this.unit(command);
    if (command.from === 'vram') this.sourceX += step;
    this.destinationX += step;
    if (--this.left > 0) return;

    const sourceInside = command.from !== 'vram' || this.moveDown(R.sy);
    const destinationInside = command.to !== 'vram' || this.moveDown(R.dy);
    this.registers.setPair(R.ny, this.registers.pair(R.ny) - 1);
    if (sourceInside && destinationInside && this.registers.pair(R.ny) !== 0) this.startRow(command);
    else this.finish();
  }

  /** Moves SY or DY by a row, down or up. False if that crossed the top; at the bottom it wraps. */
  private moveDown(register: number): boolean {
    const y = this.registers.pair(register) + (this.has(Argument.upwards) ? -1 : 1);
    this.registers.setPair(register, y);
    return y >= 0;
  }

  private advanceInLine(): void {
    const { registers } = this;
    const long = registers.pair(R.nx);
    const short = registers.pair(R.ny);
    const yMajor = this.has(Argument.yMajor);
    const sideways = --this.left > 0 && this.error < short;
    this.error = (this.error - short + (sideways ? long : 0)) & COUNTER_MASK;
    if (yMajor || sideways) this.moveDown(R.dy);
    if (!yMajor || sideways) this.destinationX += this.has(Argument.leftwards) ? -1 : 1;
    if (this.left <= 0 || this.destinationX & registers.mode.width) this.finish();
  }

  private stepSearch(command: Command): void {
    const same = this.get(command) === (this.registers.values[R.colour] & this.bitmap.colourMask);
    this.borderFound = same !== this.has(Argument.searchOtherColour);
    if (!this.borderFound) this.sourceX += this.has(Argument.leftwards) ? -1 : 1;
    if (this.borderFound || this.sourceX & this.registers.mode.width) this.finish();
  }
}

function isTransfer({ shape, from, to }: Command): boolean {
  return shape === 'block' && (from === 'cpu' || to === 'cpu');
}
