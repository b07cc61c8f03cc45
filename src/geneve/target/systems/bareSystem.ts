import type { Segment } from '../../assembler/link/outputMemory';
import type { Machine } from '../../machine/machine';
import { WINDOWS } from '../../machine/memory/pages';
import { screenText } from '../../os/video/text/screenText';
import type { System, Task } from './system';

/** No OS: the program has the machine to itself, and runs until it is stopped. */
export class BareSystem implements System {
  readonly takesCalls = false;
  readonly ended = false;
  readonly busy = false;
  readonly steppedCall = undefined;
  readonly currentTask = 1;
  readonly loadedPages = WINDOWS;
  readonly keysWaiting = false;
  readonly lastFailure = undefined;
  readonly lastSectors = [];

  constructor(
    private readonly machine: Machine,
    segments: readonly Segment[],
  ) {
    for (const { address, bytes } of segments) bytes.forEach((byte, i) => machine.memory.poke(address + i, byte));
  }

  service(): void {}

  tasks(): Task[] {
    const { cpu, memory } = this.machine;
    return [{ id: 1, name: 'TMS9995', pc: cpu.pc, wp: cpu.wp, st: cpu.st, peek: (address) => memory.peek(address) }];
  }

  physicalPage(taskPage: number): number {
    return taskPage;
  }

  taskPage(physicalPage: number): number {
    return physicalPage;
  }

  ownerOf(): undefined {}

  openFiles(): [] {
    return [];
  }

  screenText(): string[] {
    return screenText(this.machine);
  }

  save(): undefined {}

  restore(): void {}
}
