import { printable } from '../../../geneve/storage/bytes';
import { typeName } from '../../../geneve/storage/files/tiFile';
import { checkVolume } from '../../../geneve/storage/fileSystem/check';
import { ImageVolume } from '../../../geneve/storage/fileSystem/imageVolume';
import { appendExtent, type Extent, type Layout } from '../../../geneve/storage/fileSystem/layout';
import { unlessRefused } from '../../../geneve/storage/storageError';
import type { Volume } from '../../../geneve/storage/volume';
import { entriesOf } from './entries';
import type { MappedFile, SectorMap } from './messages';
import { openImage } from './openImage';
import { naming } from './refusal';

/** What each sector of an image is used for. */
export function sectorMap(image: string): SectorMap {
  return naming(image, () => {
    const { medium } = openImage(image);
    const volume = new ImageVolume(medium.disk);
    const { uses, problems } = checkVolume(volume.layout);
    const { total, free } = volume.space();
    return {
      image: medium.path,
      label: printable(volume.label),
      kind: `${volume.layout.kind}, ${medium.disk.image.format}`,
      total,
      free,
      uses: uses.map((use) => ({ ...use, owner: printable(use.owner) })),
      allocated: allocatedIn(volume.layout),
      files: filesIn(volume, [], [], new Set()),
      problems: problems.map(({ text }) => text),
    };
  });
}

export function sectorBytes(image: string, sector: number): number[] {
  return [...(unlessRefused(() => openImage(image).medium.disk.peek(sector)) ?? [])];
}

function allocatedIn({ map, unit, totalSectors }: Layout): Extent[] {
  const extents: Extent[] = [];
  for (let start = 0; start + unit <= totalSectors; start += unit) {
    if (map.isUsed(start)) appendExtent(extents, { start, length: unit });
  }
  return extents;
}

/** Goes into each directory once, even if a damaged disk makes them a loop. */
function filesIn(volume: Volume, parts: string[], shownPath: string[], seen: Set<string>): MappedFile[] {
  const directory = unlessRefused(() => volume.directory(parts));
  if (!directory || seen.has(directory.keyOf(''))) return [];
  seen.add(directory.keyOf(''));
  return [...(unlessRefused(() => entriesOf(directory)) ?? [])].flatMap(([shown, { name, isDirectory }]) => {
    const path = [...shownPath, shown];
    if (isDirectory) return filesIn(volume, [...parts, name], path, seen);
    const header = unlessRefused(() => directory.find(name)?.header);
    const owner = printable([...parts, name].join('.'));
    return { owner, path, type: header ? typeName(header) : 'damaged', sectors: (header?.sectors ?? 0) + 1 };
  });
}
