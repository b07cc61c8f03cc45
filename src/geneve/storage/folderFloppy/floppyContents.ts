import { sameBytes } from '../bytes';
import { encodeHeaderBlock, type FileHeader } from '../files/tiFile';
import { ImageVolume } from '../fileSystem/imageVolume';
import type { SectorDisk } from '../image/sectorDisk';
import { unlessRefused } from '../storageError';
import type { VolumeFile } from '../volume';

export interface FloppyFile {
  /** The sector of its directory's index, and of its own descriptor. Renaming changes neither. */
  readonly directory: number;
  readonly descriptor: number;
  readonly name: string;
  /** Undefined if the file cannot be read. */
  readonly content: FloppyFileContent | undefined;
}

export interface FloppyFileContent {
  readonly header: FileHeader;
  /** The disk's own arrays, so that an unchanged file costs no memory and is compared at once. */
  readonly sectors: readonly Uint8Array[];
}

export interface FloppyContents {
  /** The names of the subdirectories, by the sector of their index. */
  readonly directories: ReadonlyMap<number, string>;
  readonly files: readonly FloppyFile[];
}

/** All that is on a floppy. Throws a StorageError if its directories cannot be read. */
export function contentsOf(disk: SectorDisk): FloppyContents {
  const volume = new ImageVolume(disk);
  const { layout } = volume;
  const subdirectories = layout.subdirectories(layout.root());
  const files = [layout.root(), ...subdirectories].flatMap((record, n) => {
    const names = volume.directory(n === 0 ? [] : [record.name])?.fileNames() ?? [];
    return layout.readIndex(record).map((descriptor, place) => ({
      directory: record.index,
      descriptor,
      name: names[place],
      content: unlessRefused(() => contentOf(volume.fileAt(descriptor))),
    }));
  });
  return { directories: new Map(subdirectories.map(({ index, name }) => [index, name])), files };
}

function contentOf(file: VolumeFile): FloppyFileContent {
  return { header: file.header, sectors: Array.from({ length: file.header.sectors }, (_, n) => file.read(n)) };
}

export function sameSectors(a: FloppyFileContent, b: FloppyFileContent): boolean {
  return a.sectors.length === b.sectors.length && a.sectors.every((sector, n) => sameBytes(sector, b.sectors[n]));
}

export function sameHeader(a: FloppyFileContent, b: FloppyFileContent): boolean {
  return sameBytes(encodeHeaderBlock(a.header), encodeHeaderBlock(b.header));
}
