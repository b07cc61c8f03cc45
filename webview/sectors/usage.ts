import type { SectorUse } from '../../src/geneve/storage/fileSystem/check';
import type { Extent } from '../../src/geneve/storage/fileSystem/layout';
import type { SectorMap } from '../../src/host/tools/disks/messages';

/** What a sector is drawn as. Where a square stands for several, the later kind wins. */
export const KINDS = {
  free: 'Free',
  reserved: 'In use by no file',
  data: 'Data',
  descriptor: 'File descriptor',
  directory: 'Directory',
  system: 'Volume',
} as const;
export type Kind = keyof typeof KINDS;

const KIND_OF_USE: Record<SectorUse['kind'], Kind> = {
  'volume block': 'system',
  'allocation map': 'system',
  directory: 'directory',
  'file index': 'directory',
  descriptor: 'descriptor',
  data: 'data',
};

export const kindOf = (use: SectorUse) => KIND_OF_USE[use.kind];

const holds = ({ start, length }: Extent, sector: number) => sector >= start && sector < start + length;

/** Several on a damaged disk. */
export function usesAt({ uses }: SectorMap, sector: number): SectorUse[] {
  return uses.filter((use) => holds(use, sector));
}

/** `sector 3 of NOTES`, `descriptor of NOTES`, `free` */
export function describeSector(map: SectorMap, sector: number): string {
  const texts = usesAt(map, sector).map((use) => {
    if (use.kind !== 'data') return use.owner === '' ? use.kind : `${use.kind} of ${use.owner}`;
    const earlier = map.uses.slice(0, map.uses.indexOf(use)).filter((u) => u.kind === 'data' && u.owner === use.owner);
    return `data sector ${earlier.reduce((sum, { length }) => sum + length, sector - use.start)} of ${use.owner}`;
  });
  const isAllocated = map.allocated.some((extent) => holds(extent, sector));
  return texts.join(', and ') || (isAllocated ? 'marked as used, but by no file' : 'free');
}
