import { INTERRUPT_MASK } from '../../isa/status';
import type { Machine } from '../../machine/machine';
import { inPage, PAGE_SIZE, WINDOWS } from '../../machine/memory/pages';
import type { Call } from '../call';
import { CYCLES } from '../cycles';
import { FAILED, readText, setOutcome, type Handlers } from '../handlers';
import type { PagePool } from '../memory/pagePool';
import type { OwnCalls } from '../ownCalls';
import { HEADER, HEADER_SIZE } from '../tasks/header';
import { LoadError, type Loader } from '../tasks/loader';
import type { Tasks } from '../tasks/tasks';

interface Parts {
  machine: Machine;
  pool: PagePool;
  tasks: Tasks;
  loader: Loader;
  calls: OwnCalls;
}

/** The calls of library 9 that start tasks. */
export function taskHandlers({ machine, pool, tasks, loader, calls }: Parts): Handlers {
  const { cpu, memory } = machine;

  function loadTask(call: Call): void {
    const address = call.register(1);
    const name = readText(call, address + 1, call.readByte(address));
    try {
      const headerPage = loader.load({
        name: name.slice(name.lastIndexOf('.') + 1),
        images: (pages) => calls.programImages(name, pages),
        fillHeader(header) {
          header.setBytes(0, tasks.header.bytes(0, HEADER_SIZE));
          header.setWords(HEADER.breakHandler, 0);
        },
        lastWindow: memory.page(WINDOWS.length - 1),
      });
      call.setRegister(1, headerPage << 8);
      setOutcome(call, 0);
    } catch (error) {
      if (!(error instanceof LoadError)) throw error;
      setOutcome(call, error.code);
    }
  }

  function copyOf(page: number): number {
    const copy = pool.take(true);
    for (let i = 0; i < PAGE_SIZE; i++) {
      memory.pokePhysical(inPage(copy, i), memory.peekPhysical(inPage(page, i)));
    }
    return copy;
  }

  function fork(call: Call): void {
    const parent = tasks.current;
    // First, so that the copy finds it in its R0.
    call.setRegister(0, FAILED);
    const owned = parent.pages.filter((page) => pool.isPrivate(page));
    if (owned.length >= pool.free.length) return;

    const copies = new Map(owned.map((page) => [page, copyOf(page)]));
    const inCopy = (page: number) => copies.get(page) ?? page;
    for (const type of pool.typesIn(parent.pages)) pool.join(type);
    const headerPage = inCopy(parent.headerPage);
    // MDOS forgets the copy's interrupt mask, so the copy keeps the CPU until it sets one.
    const [wp, pc, st] = [13, 14, 15].map((n) => cpu.register(n));
    tasks.add(
      { name: parent.name, headerPage, pages: parent.pages.map((page) => (page === undefined ? page : inCopy(page))) },
      { wp, pc: pc + 2, st: st & ~INTERRUPT_MASK, map: tasks.contextOf(parent).map.map(inCopy) },
      tasks.scratchPad(),
    );
    call.setRegister(0, headerPage);
    call.spend(owned.length * PAGE_SIZE * CYCLES.perByteForked);
  }

  return { loadTask, fork };
}
