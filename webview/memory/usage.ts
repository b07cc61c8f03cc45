// What a physical page is used for, in words and in colours.
import { hex } from '../../src/geneve/hex';
import { PAGE_SIZE } from '../../src/geneve/machine/memory/pages';
import type { MemoryMap, PhysicalPage } from '../../src/host/views/memory/messages';

/** How many colours memory.css has for owners. */
const OWNER_COLOURS = 5;

/** Who has a page, or else what it is; and the class that colours it. */
export function useOf(
  { kind, owner }: PhysicalPage,
  { owners, knowsOwners }: MemoryMap,
): { name: string; style: string } {
  if (owner !== undefined) {
    const { name, isSystem } = owners[owner];
    const rank = owners.slice(0, owner).filter((earlier) => !earlier.isSystem).length;
    return { name, style: isSystem ? 'system' : `owner${rank % OWNER_COLOURS}` };
  }
  if (kind !== 'DRAM' && kind !== 'SRAM') return { name: kind, style: kind === 'nothing' ? 'nothing' : 'hardware' };
  if (knowsOwners) return { name: 'free', style: 'free' };
  return { name: owners.length > 0 ? 'other RAM' : 'RAM', style: 'free' };
}

export function styleOf(page: PhysicalPage, map: MemoryMap): string {
  return `square ${useOf(page, map).style}${page.kind === 'SRAM' ? ' fast' : ''}`;
}

export function ownerText(page: PhysicalPage, map: MemoryMap): string {
  return useOf(page, map).name + (page.taskPage === undefined ? '' : `, page ${page.taskPage}`);
}

export function describePage(number: number, map: MemoryMap): string {
  const page = map.pages[number];
  const range = `${hex(number * PAGE_SIZE, 6)}–${hex((number + 1) * PAGE_SIZE - 1, 6)}`;
  const parts = new Set([range, page.kind, ownerText(page, map)]);
  const addresses = map.windows.flatMap((each, i) => (each.page === number ? hex(i * PAGE_SIZE) : []));
  if (addresses.length > 0) parts.add(`seen at ${addresses.join(', ')}`);
  return `Page ${hex(number, 2)}: ${[...parts].join(' · ')}`;
}
