import type { TargetEvent, Watch } from '../../../debugger/target';
import { isInMemory, type MemoryPlace, type RegisterPlace } from '../../../debugger/values';
import type { Geneve } from '../geneve';
import { MemoryWatcher } from './memoryWatcher';
import { RegisterWatcher } from './registerWatcher';

/** Runs a Geneve under its data breakpoints and the filter `pabChange`. */
export class DataWatcher {
  private readonly memory: MemoryWatcher;
  private readonly registers: RegisterWatcher;

  constructor(private readonly geneve: Geneve) {
    this.memory = new MemoryWatcher(geneve);
    this.registers = new RegisterWatcher(geneve);
    geneve.calls.onBegin = () => this.memory.callBegins();
  }

  /** What the last `run` ended with. */
  get events(): readonly TargetEvent[] {
    const { memory, registers } = this;
    return registers.events.length > 0 ? [...memory.events, ...registers.events] : memory.events;
  }

  set(watches: readonly Watch[], watchesPabs: boolean): void {
    const inMemory = watches.filter((watch): watch is Watch<MemoryPlace> => isInMemory(watch.place));
    this.memory.set(inMemory, watchesPabs);
    this.registers.set(watches.filter((watch): watch is Watch<RegisterPlace> => !isInMemory(watch.place)));
  }

  /** To be called when the Geneve has been put back to another moment. */
  reset(): void {
    this.memory.reset();
    this.registers.reset();
  }

  /** As `Geneve.run`. */
  run(until: number): void {
    const { geneve, memory, registers } = this;
    memory.beforeRun();
    registers.beforeRun();
    geneve.run(registers.needsSingleStep ? 0 : until);
    memory.afterRun();
    registers.afterRun();
  }
}
