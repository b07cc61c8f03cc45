import { isBox, isRam, isSram, PAGE_COUNT, PAGE_SIZE, pageOf, WINDOWS } from '../../../geneve/machine/memory/pages';
import { printable } from '../../../geneve/storage/bytes';
import { BuiltInSystem } from '../../../geneve/target/systems/builtInSystem';
import { Feed } from '../feed';
import type { MemoryMap, PageKind } from './messages';

/** Its two pages repeat from here to the end. */
const FIRST_EPROM_PAGE = 0xf0;
/** An offset into a window at which none has a port or the CPU's own RAM. */
const CLEAR_OF_PORTS = 0x0800;

/** Tells the memory map's page what is in each window, and whose each physical page is. */
export class MemoryFeed extends Feed<'memory'> {
  protected readonly interval = 250;

  protected handle(): void {
    // The page has nothing to ask.
  }

  protected update(): void {
    const { machine, system } = this.run.target.geneve;
    const ownerOfPage = Array.from({ length: PAGE_COUNT }, (_, page) => system.ownerOf(page));
    const owners = new Map(ownerOfPage.flatMap((owner) => (owner ? [[owner.name, owner]] : [])));
    const names = [...owners.keys()];
    this.sendIfNew({
      kind: 'map',
      windows: this.windows(),
      pages: ownerOfPage.map((owner, page) => ({
        kind: kindOf(page),
        owner: owner && names.indexOf(owner.name),
        taskPage: owner?.taskPage,
      })),
      owners: [...owners.values()].map(({ name, isSystem = false }) => ({ name: printable(name), isSystem })),
      knowsOwners: system instanceof BuiltInSystem,
      nativeMode: machine.memory.nativeMode,
      live: this.run.debugged !== undefined,
    });
  }

  private windows(): MemoryMap['windows'] {
    const { cpu, memory } = this.run.target.geneve.machine;
    const pointers = this.running || !this.run.debugged ? [] : Object.entries({ PC: cpu.pc, WP: cpu.wp });
    // The CPU's own RAM is in no page.
    const inPages = pointers.filter(([, address]) => memory.physicalAddress(address) !== undefined);
    return WINDOWS.map((window) => {
      // In TI mode a window can lead elsewhere than its register says.
      const physical = memory.physicalAddress(window * PAGE_SIZE + CLEAR_OF_PORTS);
      return {
        page: physical === undefined ? memory.page(window) : pageOf(physical),
        marks: inPages.filter(([, address]) => pageOf(address) === window).map(([name]) => name),
      };
    });
  }
}

function kindOf(page: number): PageKind {
  if (isRam(page)) return isSram(page) ? 'SRAM' : 'DRAM';
  if (isBox(page)) return 'expansion box';
  return page >= FIRST_EPROM_PAGE ? 'EPROM' : 'nothing';
}
