import type { Machine } from '../../machine/machine';
import { BuiltInOs, type OsPorts, type PageOwner } from '../../os/builtInOs';
import type { SteppedCall } from '../../os/call';
import type { SectorAccess } from '../../os/device/deviceCall';
import { screenText } from '../../os/video/text/screenText';
import type { Drives } from '../../storage/drives/drives';
import type { OpenFile, System, Task } from './system';

/** The GeneveOS that comes with the debugger. */
export class BuiltInSystem implements System {
  readonly takesCalls = true;
  readonly os: BuiltInOs;
  readonly loadedPages: readonly (number | undefined)[];

  constructor(
    private readonly machine: Machine,
    drives: Drives,
    ports: OsPorts,
    start: (os: BuiltInOs) => void,
  ) {
    this.os = new BuiltInOs(machine, drives, ports);
    start(this.os);
    this.loadedPages = [...this.os.pages];
  }

  get ended(): boolean {
    return this.os.ended;
  }

  get busy(): boolean {
    return this.machine.cpu.atTrap || this.os.call !== undefined;
  }

  get steppedCall(): SteppedCall | undefined {
    return this.os.call;
  }

  get currentTask(): number {
    return this.os.currentTask;
  }

  get keysWaiting(): boolean {
    return this.os.keysWaiting;
  }

  get lastFailure(): string | undefined {
    return this.os.device.lastFailure;
  }

  get lastSectors(): readonly SectorAccess[] {
    return this.os.device.lastSectors;
  }

  service(): void {
    this.os.service();
  }

  tasks(): readonly Task[] {
    return this.os.tasks();
  }

  physicalPage(taskPage: number): number | undefined {
    return this.os.pages[taskPage];
  }

  taskPage(physicalPage: number): number | undefined {
    const index = this.os.pages.indexOf(physicalPage);
    return index < 0 ? undefined : index;
  }

  ownerOf(physicalPage: number): PageOwner | undefined {
    return this.os.ownerOf(physicalPage);
  }

  openFiles(): readonly OpenFile[] {
    return this.os.device.openFiles();
  }

  screenText(): string[] {
    return screenText(this.machine, this.os.video.font);
  }

  save(): unknown {
    return this.os.save();
  }

  restore(state: ReturnType<BuiltInOs['save']>): void {
    this.os.restore(state);
  }
}
