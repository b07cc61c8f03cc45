import type { TargetEvent, Watch } from '../../../debugger/target';
import type { RegisterPlace } from '../../../debugger/values';
import { hex } from '../../hex';
import type { Geneve } from '../geneve';
import { describeCulprit, instructionAt, type Culprit, type RunInstruction } from './culprit';

type Registers = Readonly<Record<string, number>>;

/** A task just before one of its own instructions. */
interface Departure {
  registers: Registers;
  instruction: RunInstruction;
}

/**
 * Turns changes of PC, WP and ST into events, by comparing them around each of the program's instructions. A system
 * call, or an interrupt that the OS serves, counts only for what differs when the task has the CPU again.
 */
export class RegisterWatcher {
  events: TargetEvent[] = [];
  private watches: readonly Watch<RegisterPlace>[] = [];
  /** By task. */
  private readonly departures = new Map<number, Departure>();
  private runBegan = 0;

  constructor(private readonly geneve: Geneve) {}

  /** The machine must not run more than one instruction before `afterRun`. */
  get needsSingleStep(): boolean {
    return this.watches.length > 0 && this.geneve.inProgram;
  }

  set(watches: readonly Watch<RegisterPlace>[]): void {
    this.watches = watches;
    if (watches.length === 0) this.departures.clear();
  }

  /** Nothing that was noted holds for another moment. */
  reset(): void {
    this.events = [];
    this.departures.clear();
  }

  beforeRun(): void {
    if (this.events.length > 0) this.events = [];
    if (this.watches.length === 0) return;
    const { geneve } = this;
    const { cpu } = geneve.machine;
    this.runBegan = geneve.machine.cycles;
    if (!geneve.inProgram) return;
    this.departures.set(geneve.system.currentTask, {
      registers: this.registers(),
      instruction: instructionAt(geneve, cpu.pc),
    });
  }

  afterRun(): void {
    if (!this.needsSingleStep) return;
    const { machine, system, program, returned } = this.geneve;
    const departure = this.departures.get(system.currentTask);
    if (!departure) return;
    const wasInterrupted = machine.cpu.interruptedAt > this.runBegan && machine.cpu.interruptedAt <= machine.cycles;
    const culprit: Culprit = returned ?? (wasInterrupted ? 'interrupt' : departure.instruction);
    const now = this.registers();
    for (const watch of this.watches) {
      const { place } = watch;
      const [before, after] = [departure.registers[place.register], now[place.register]];
      if (((before ^ after) & place.mask) === 0) continue;
      this.events.push({
        watch,
        // ST changes with nearly every instruction, and a condition passes over most of these events unread.
        get text() {
          return `${place.label}: ${show(before, place)} -> ${show(after, place)}, by ${describeCulprit(culprit, program)}`;
        },
      });
    }
  }

  private registers(): Registers {
    const { pc, wp, st } = this.geneve.machine.cpu;
    return { PC: pc, WP: wp, ST: st };
  }
}

/** A whole register in hex, and a field of it as a number. */
function show(word: number, { mask }: RegisterPlace): string {
  return mask === 0xffff ? hex(word) : String((word & mask) / (mask & -mask));
}
