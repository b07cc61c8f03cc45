import { KEYBOARD_LIBRARY } from '../../calls/libraries/keyboard';
import { VIDEO_LIBRARY } from '../../calls/libraries/video/video';
import { encodePab, PAB_SIZE } from '../../calls/pab';
import { pokeBytes } from '../addressSpaces';
import type { FinishedCall } from '../calls/systemCall';
import type { Geneve } from '../geneve';
import { whyHopeless } from '../runToEnd';
import { bufferData } from './bufferData';

/** A call that has returned, with all that the program can see of it. */
export interface Outcome {
  call: FinishedCall;
  registers: readonly number[];
  status: number;
  /** What a device call has taken from its buffer, or left there. */
  data: Uint8Array;
}

/** Why a side has no further call: for the user, after "the program". */
export type Silence = 'ends' | 'makes no call' | `stops: ${string}`;

/** Room in the CPU's own RAM, above the first workspace. */
const CODE = 0xf020;
const TEXT = CODE + 6;
const WRITE_TTY = 0x27;
const READ_SCAN_CODE = 8;
const LEFT_OVER_CODES = 4;
const CLEAR_SCREEN = 0x1a00;
const CLOCK_CONTROL = 0;
const CLOCK_STOP = 4;
const XOP_0_SYMBOLIC = 0x2c20;

/** One of the two machines of a comparison, run from call to call. */
export class Side {
  /** Calls that have returned while one of another task was awaited. */
  private outcomes: Outcome[] = [];

  constructor(readonly geneve: Geneve) {
    geneve.savesFiles = false;
    geneve.calls.decodes = true;
    geneve.calls.listeners.push(() => geneve.machine.clock.write(CLOCK_CONTROL, 0));
    geneve.calls.listeners.push((call) => call.outputs && this.outcomes.push(this.outcomeOf(call)));
  }

  /** The next call of a task, or of any, that returns before the cycle `limit`. */
  next(limit: number, task?: number): Outcome | Silence {
    const { geneve } = this;
    for (;;) {
      const index = this.outcomes.findIndex(({ call }) => (task ?? call.task) === call.task);
      if (index >= 0) return this.outcomes.splice(index, 1)[0];
      const cause = whyHopeless(geneve);
      if (cause) return `stops: ${cause}`;
      if (geneve.system.ended) return 'ends';
      if (geneve.machine.cycles >= limit) return 'makes no call';
      geneve.run(limit);
    }
  }

  /** Has the program make the call that has just returned once more. False if it has gone on since. */
  repeat({ call }: Outcome): boolean {
    if (!this.replace(call, call.registers, call.status)) return false;
    this.geneve.machine.cpu.pc = call.at.address;
    return true;
  }

  /** Gives the call that has just returned the results that it had on the other side. */
  adopt({ call }: Outcome, other: Outcome): void {
    const { pabAfter } = other.call;
    if (!this.replace(call, other.registers, other.status) || !call.pab || !pabAfter) return;
    pokeBytes(
      this.geneve.machine,
      { space: 'cpu', start: call.pab.address },
      encodePab(pabAfter).subarray(0, PAB_SIZE - 1),
    );
  }

  /** Makes the clock show this time, and stand still until the call that begins has returned. */
  holdClock(calendar: number): void {
    const { clock } = this.geneve.machine;
    clock.calendar = calendar;
    clock.write(CLOCK_CONTROL, CLOCK_STOP);
  }

  /** Before the program's first instruction: takes away the text and the keys that the command interpreter has left. */
  clearUp(): void {
    this.callOnBehalf(VIDEO_LIBRARY.number, [WRITE_TTY, TEXT, 0]);
    for (let code = 0; code < LEFT_OVER_CODES; code++) this.callOnBehalf(KEYBOARD_LIBRARY.number, [READ_SCAN_CODE]);
  }

  private callOnBehalf(library: number, registers: readonly number[]): void {
    const { cpu, memory } = this.geneve.machine;
    const { pc, st, wp } = cpu;
    const saved = Array.from({ length: TEXT + 2 - wp }, (_, i) => memory.peek(wp + i));
    registers.forEach((word, n) => memory.pokeWord(wp + 2 * n, word));
    [XOP_0_SYMBOLIC, CODE + 4, library, CLEAR_SCREEN].forEach((word, n) => memory.pokeWord(CODE + 2 * n, word));
    cpu.pc = CODE;
    this.next(Infinity);
    this.surface();
    saved.forEach((byte, i) => memory.poke(wp + i, byte));
    Object.assign(cpu, { pc, st });
  }

  private replace(call: FinishedCall, registers: readonly number[], status: number): boolean {
    const { machine, system } = this.geneve;
    this.surface();
    if (this.outcomes.length > 0 || system.currentTask !== call.task || machine.cpu.pc !== call.returnAddress) {
      return false;
    }
    registers.forEach((word, n) => machine.memory.pokeWord(call.wp + 2 * n, word));
    machine.cpu.st = status;
    return true;
  }

  /** An interrupt may come in as a call returns. */
  private surface(): void {
    const { geneve } = this;
    while (geneve.hidden && !geneve.system.ended) geneve.run(geneve.machine.cycles + 1);
  }

  private outcomeOf(call: FinishedCall): Outcome {
    const { cpu, memory } = this.geneve.machine;
    const { pab, pabAfter } = call;
    return {
      call,
      registers: call.registers.map((_, n) => memory.peekWord(call.wp + 2 * n)),
      status: cpu.st,
      data: pab && pabAfter ? bufferData(this.geneve, pab.before, pabAfter) : new Uint8Array(),
    };
  }
}
