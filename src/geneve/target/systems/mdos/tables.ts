import { LIBRARIES } from '../../../calls/callTable';
import { DEVICE_LIBRARY } from '../../../calls/libraries/device';
import { MEMORY_LIBRARY } from '../../../calls/libraries/memory';
import type { Machine } from '../../../machine/machine';
import { inPage, isRam, PAGE_COUNT, pageOf } from '../../../machine/memory/pages';
import { NO_PAGE } from '../../../os/memory/pagePool';
import { HEADER } from '../../../os/tasks/header';
import { SCRATCH_PAD } from '../../../os/tasks/tasks';

/** Words in page 0 that point into the task table (HEAD/OSHEAD1S). */
const TASK_TABLE = { first: 0x0028, end: 0x002a, running: 0x002c } as const;
/** A link, a time slice and the page of the task's header. */
const TASK_ENTRY_SIZE = 4;
const MOST_TASKS = 128;
/** In page 0, eight bytes for each library. The first four are the pages that it runs with. */
const LIBRARY_TABLE = 0x0400;
/** In a task's header: the first node of its list of pages. A node is a link, a type and a page (L7/MEMPTRS). */
const PAGE_LIST = 0x0112;
/** In the device library's first page: where four step rates are, followed by each drive's tracks (L8/DSRPASS-S). */
const DRIVE_SETTINGS = 0x000a;
const STEP_RATES = 4;

/** All that is known here of the inside of MDOS. It is what utilities for MDOS rely on too. */
export class MdosTables {
  constructor(private readonly memory: Machine['memory']) {}

  /** The page of each task's header. The command interpreter comes first. */
  headers(): number[] {
    const [first, end] = [this.word(0, TASK_TABLE.first), this.word(0, TASK_TABLE.end)];
    const headers: number[] = [];
    for (let entry = first; entry < end && headers.length < MOST_TASKS; entry += TASK_ENTRY_SIZE) {
      const header = this.headerIn(entry);
      // It is 0 until MDOS has filled the table in.
      if (header !== 0) headers.push(header);
    }
    return headers;
  }

  /** The place in `headers`, or -1. This is asked at every call, and so makes no list. */
  placeOf(header: number): number {
    const [first, end] = [this.word(0, TASK_TABLE.first), this.word(0, TASK_TABLE.end)];
    const count = header === 0 ? 0 : Math.min((end - first) / TASK_ENTRY_SIZE, MOST_TASKS);
    for (let place = 0; place < count; place++) {
      if (this.headerIn(first + place * TASK_ENTRY_SIZE) === header) return place;
    }
    return -1;
  }

  get runningHeader(): number {
    return this.headerIn(this.word(0, TASK_TABLE.running));
  }

  /** The physical page behind each of a task's own pages. */
  pagesOf(header: number): (number | undefined)[] {
    const nodes = this.libraryPage(MEMORY_LIBRARY.number);
    const pages: (number | undefined)[] = [];
    for (let node = this.word(header, PAGE_LIST); node !== 0 && pages.length < PAGE_COUNT;) {
      const page = this.byte(nodes, node + 3);
      pages.push(page === NO_PAGE ? undefined : page);
      node = this.word(nodes, node);
    }
    return pages;
  }

  /** Of a task that does not have the CPU. */
  savedContext(header: number) {
    const [wp, pc, st] = [0, 2, 4].map((offset) => this.word(header, HEADER.context + offset));
    const peek = (address: number) => {
      const inPad = address - SCRATCH_PAD.address;
      if (inPad >= 0 && inPad < SCRATCH_PAD.size) return this.byte(header, HEADER.scratchPad + inPad);
      if (this.memory.physicalAddress(address) === undefined) return this.memory.peek(address);
      return this.byte(this.byte(header, HEADER.map + pageOf(address)), address);
    };
    return { wp, pc, st, peek };
  }

  isLibraryPage(page: number): boolean {
    const isMappedBy = (library: number) => [0, 1, 2, 3].some((window) => this.libraryPage(library, window) === page);
    return isRam(page) && LIBRARIES.some(({ number }) => isMappedBy(number));
  }

  /** Does what SETDSK does for a drive of 80 tracks, counted from 0. False if this MDOS has no such setting. */
  setEightyTracks(drive: number): boolean {
    const page = this.libraryPage(DEVICE_LIBRARY.number);
    const setting = this.word(page, DRIVE_SETTINGS) + STEP_RATES + drive;
    if (pageOf(setting) !== 1 || ![40, 80].includes(this.byte(page, setting))) return false;
    this.memory.pokePhysical(inPage(page, setting), 80);
    return true;
  }

  private headerIn(entry: number): number {
    return this.byte(0, entry + 3);
  }

  /** A library starts in window 1. */
  private libraryPage(library: number, window = 1): number {
    return this.byte(0, LIBRARY_TABLE + 8 * library + window);
  }

  private byte(page: number, address: number): number {
    return this.memory.peekPhysical(inPage(page, address));
  }

  private word(page: number, address: number): number {
    return (this.byte(page, address) << 8) | this.byte(page, address + 1);
  }
}
