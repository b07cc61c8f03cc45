import { Cards } from './cards';
import { Clock, clockPort } from './clock';
import { Cpu } from './cpu/cpu';
import { Decrementer } from './cpu/decrementer';
import { executeSlice, mayBeSystemCall } from './cpu/execute';
import { Interrupts } from './cpu/interrupts';
import { Cru } from './cru';
import { Joysticks } from './input/joysticks';
import { Keyboard } from './input/keyboard';
import { Mouse } from './input/mouse';
import { Memory } from './memory/memory';
import { writeOnly } from './memory/ports';
import { Sound } from './sound/sound';
import { Timeline } from './timeline';
import { Input, Output, Tms9901 } from './tms9901';
import type { Picture } from './vdp/picture';
import { Vdp } from './vdp/vdp';
import { VdpPorts } from './vdp/vdpPorts';
import type { Watcher, WatchRange } from './watches';

const START_PC = 0x0400;
const START_WP = 0xf000;

export type MachineState = Readonly<ReturnType<Machine['save']>>;

/** A Geneve 9640 with nothing in memory: in native mode, with pages 0 to 7 mapped, PC at >0400 and WP at >F000. */
export class Machine {
  /** `run` returns on arriving at an address with `marks[address >> 1]` set. */
  marks: Uint8Array | undefined;
  readonly time = new Timeline();
  private readonly interrupts = new Interrupts(this.time);
  readonly decrementer = new Decrementer(this.time, this.interrupts);
  readonly tms9901: Tms9901 = new Tms9901(this.time, {
    request: (active) => this.interrupts.setInt1(active),
    outputsChanged: () => this.followOutputs(),
  });
  readonly keyboard = new Keyboard(this.time, (active) => this.tms9901.setInput(Input.keyboard, active));
  readonly mouse = new Mouse((down) => this.tms9901.setInput(Input.leftMouseButton, down));
  readonly joysticks = new Joysticks(this.tms9901);
  readonly vdp = new Vdp(this.time, this.mouse, (active) => this.tms9901.setInput(Input.vdp, active));
  readonly vdpPorts = new VdpPorts(this.vdp);
  readonly sound = new Sound(this.time);
  readonly cards = new Cards();
  readonly clock: Clock;
  readonly memory: Memory;
  readonly cru: Cru;
  readonly cpu: Cpu;
  private halted = false;

  /** `clock` is the start time: the calendar fields as `Date.UTC` takes them. */
  constructor(options: { clock: number }) {
    const { cards, decrementer, interrupts, keyboard, time, tms9901, vdpPorts } = this;
    this.clock = new Clock(time, options.clock);
    const sound = writeOnly((_, value) => this.sound.write(value));
    this.memory = new Memory({ vdp: vdpPorts, keyboard, decrementer, sound, clock: clockPort(this.clock) }, cards);
    this.cru = new Cru({ cards, decrementer, interrupts, keyboard, tms9901, memory: this.memory });
    this.cpu = new Cpu(this.memory, time, this.cru, interrupts);
    this.cpu.pc = START_PC;
    this.cpu.wp = START_WP;
  }

  get cycles(): number {
    return this.time.now;
  }

  /** Each wait of an IDLE counts as one. */
  get instructions(): number {
    return this.cpu.instructions;
  }

  /**
   * Runs at least one instruction, and on to the first boundary at or after the cycle `until`. Returns sooner at a
   * mark, before an XOP or a trap, and after `halt`. An interrupt's entry belongs to the instruction before it.
   */
  run(until: number): void {
    const { cpu, time, vdp } = this;
    this.halted = false;
    do {
      time.beginSlice(cpu.hasInterruptPending || vdp.isCommandWatched ? 0 : until);
      executeSlice(cpu, this.marks);
      this.takeInterrupt();
      if (vdp.isCommandWatched) vdp.catchUp();
    } while (time.now < until && !this.halted && !this.isAtStop());
  }

  /** For observers and watchers: makes `run` return after the present instruction. */
  halt(): void {
    this.halted = true;
    this.time.endSlice();
  }

  /** Lets time pass outside `run`, for the built-in OS. */
  spend(cycles: number): void {
    this.time.skip(Math.ceil(cycles));
    if (this.vdp.isCommandWatched) this.vdp.catchUp();
  }

  /** Enters a pending interrupt, as happens between two instructions. */
  takeInterrupt(): void {
    this.time.ringDueAlarms();
    this.cpu.takeInterrupt();
    this.time.ringDueAlarms();
  }

  /** Replaces the watched ranges. Fetches of instructions are not watched; every other access is. */
  watch(ranges: readonly WatchRange[], watcher: Watcher): void {
    this.memory.watch(ranges, watcher);
    this.vdp.watch(ranges, watcher);
  }

  /** The screen as VRAM and the registers now stand. For what the beam drew, see `Vdp.lastFrame`. */
  picture(): Picture {
    return this.vdp.picture();
  }

  save() {
    return {
      time: this.time.save(),
      cpu: this.cpu.save(),
      interrupts: this.interrupts.save(),
      decrementer: this.decrementer.save(),
      memory: this.memory.save(),
      cru: this.cru.save(),
      tms9901: this.tms9901.save(),
      vdp: this.vdp.save(),
      vdpPorts: this.vdpPorts.save(),
      keyboard: this.keyboard.save(),
      mouse: this.mouse.save(),
      joysticks: this.joysticks.save(),
      sound: this.sound.save(),
      clock: this.clock.save(),
      cards: this.cards.save(),
    };
  }

  restore(state: MachineState): void {
    this.time.restore(state.time);
    this.cpu.restore(state.cpu);
    this.interrupts.restore(state.interrupts);
    this.decrementer.restore(state.decrementer);
    this.memory.restore(state.memory);
    this.cru.restore(state.cru);
    this.tms9901.restore(state.tms9901);
    this.vdp.restore(state.vdp);
    this.vdpPorts.restore(state.vdpPorts);
    this.keyboard.restore(state.keyboard);
    this.mouse.restore(state.mouse);
    this.joysticks.restore(state.joysticks);
    this.sound.restore(state.sound);
    this.clock.restore(state.clock);
    this.cards.restore(state.cards);
    this.cpu.videoWaits = this.tms9901.output(Output.videoWaits);
  }

  private isAtStop(): boolean {
    const { cpu } = this;
    if (this.marks?.[cpu.pc >> 1] && !cpu.idle) return true;
    return mayBeSystemCall(cpu.opcode) && (cpu.atTrap || cpu.upcomingXop() !== undefined);
  }

  private followOutputs(): void {
    this.cpu.videoWaits = this.tms9901.output(Output.videoWaits);
    this.joysticks.driveInputs();
  }
}
