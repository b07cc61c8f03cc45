import type { Memory } from '../../machine/memory/memory';
import { pageOf, WINDOWS } from '../../machine/memory/pages';
import { PROGRAM_START, type ProgramImage } from '../../storage/files/programImage';
import { NO_PAGE, physicalAddressIn, withoutTrailingHoles, type PageList, type PagePool } from '../memory/pagePool';
import { Header } from './header';
import { SCRATCH_PAD, type Tasks } from './tasks';

/** The task's pages 8 and 9 take each file on its way in. Their loan decides which physical pages a program gets. */
export const BUFFER_PAGE = 8;
const BUFFER_PAGES = 2;
const START_ST = 0x0002;

/** As utility.loadTask returns them. */
export const LoadFailure = { memory: 1, emptyName: 2, notAnImage: 3, device: 4 } as const;

export class LoadError extends Error {
  constructor(
    readonly code: number,
    cause: string,
  ) {
    super(cause);
  }
}

export interface Program {
  name: string;
  /** The files of the chain. `pages` are the new task's so far, for reading a file into its buffer. */
  images(pages: PageList): Iterable<ProgramImage>;
  fillHeader(header: Header): void;
  /** What it finds at >E000, even if it has a page 7 of its own. */
  lastWindow: number;
}

/** Makes tasks of program images. */
export class Loader {
  constructor(
    private readonly memory: Memory,
    private readonly pool: PagePool,
    private readonly tasks: Tasks,
  ) {}

  /** Returns the page of the new task's header. Throws a LoadError, and then keeps no page. */
  load(program: Program): number {
    let pages: PageList = [];
    const allocate = (first: number, count: number, preferFast: boolean) => {
      const filled = this.pool.fill(pages, first, count, preferFast);
      if (!filled) throw new LoadError(LoadFailure.memory, 'there is not enough free memory');
      pages = filled;
    };

    try {
      allocate(0, 1, true);
      allocate(BUFFER_PAGE, BUFFER_PAGES, false);
      const headerPage = pages[0] ?? NO_PAGE;
      const header = new Header(this.memory, headerPage);
      header.setWords(PROGRAM_START, 0);
      for (const { address, bytes, fast } of program.images(pages)) {
        const first = pageOf(address);
        allocate(first, pageOf(address + bytes.length) - first + 1, fast);
        bytes.forEach((byte, i) => this.memory.pokePhysical(physicalAddressIn(pages, address + i), byte));
      }
      if (header.word(PROGRAM_START) === 0) {
        throw new LoadError(
          LoadFailure.notAnImage,
          'there is no instruction at >0400, where GeneveOS starts a program',
        );
      }
      program.fillHeader(header);
      this.pool.giveBack(pages.slice(BUFFER_PAGE).flatMap((page) => page ?? []));
      this.addTask(program, headerPage, withoutTrailingHoles(pages.slice(0, BUFFER_PAGE)));
      return headerPage;
    } catch (error) {
      this.pool.releaseAll(pages);
      throw error;
    }
  }

  private addTask({ name, lastWindow }: Program, headerPage: number, pages: PageList): void {
    const map = [...WINDOWS.slice(0, -1).map((window) => pages[window] ?? NO_PAGE), lastWindow];
    const context = { wp: SCRATCH_PAD.address, pc: PROGRAM_START, st: START_ST, map };
    this.tasks.add({ name, headerPage, pages }, context, new Uint8Array(SCRATCH_PAD.size));
  }
}
