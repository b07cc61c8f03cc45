import { EQUAL } from '../../isa/status';
import type { Machine } from '../../machine/machine';
import { isOnChip } from '../../machine/memory/memory';
import type { Call } from '../call';
import type { Tasks } from './tasks';

const SAVED_WP = 13;
const SAVED_ST = 15;

/** The running task as a library sees it, while the CPU stands in the workspace of its XOP. */
export class TaskCall implements Call {
  constructor(
    private readonly machine: Machine,
    private readonly tasks: Tasks,
    readonly warn: (text: string) => void,
  ) {}

  get status(): number {
    return this.machine.cpu.register(SAVED_ST);
  }

  set status(value: number) {
    this.machine.memory.pokeWord(this.machine.cpu.registerAddress(SAVED_ST), value & 0xffff);
  }

  setEqual(equal: boolean): void {
    this.status = equal ? this.status | EQUAL : this.status & ~EQUAL;
  }

  register(n: number): number {
    return this.machine.memory.readWord(this.registerAddress(n));
  }

  setRegister(n: number, value: number): void {
    this.machine.memory.writeWord(this.registerAddress(n), value & 0xffff);
  }

  readByte(address: number): number {
    return this.machine.memory.read(this.reach(address & 0xffff));
  }

  writeByte(address: number, value: number): void {
    this.machine.memory.write(this.reach(address & 0xffff), value & 0xff);
  }

  readWord(address: number): number {
    return this.machine.memory.readWord(this.reach(address & 0xfffe));
  }

  writeWord(address: number, value: number): void {
    this.machine.memory.writeWord(this.reach(address & 0xfffe), value & 0xffff);
  }

  physicalPage(taskPage: number): number | undefined {
    return this.tasks.current.pages[taskPage];
  }

  spend(cycles: number): void {
    this.machine.spend(cycles);
  }

  /** Every address of the caller's data passes through here. */
  protected reach(address: number): number {
    return address;
  }

  private registerAddress(n: number): number {
    return (this.machine.cpu.register(SAVED_WP) + 2 * n) & 0xfffe;
  }
}

/** For the libraries that MDOS gives the caller's data by mapping its page elsewhere, which is all but video. */
export class RemappingCall extends TaskCall {
  protected override reach(address: number): number {
    if (isOnChip(address)) {
      this.warn("This call's data is in the CPU's own RAM. That works here, but MDOS 7.45 uses the page beneath it.");
    }
    return address;
  }
}
