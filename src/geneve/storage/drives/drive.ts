import { FLOPPY_FILL } from '../fileSystem/blankDisks';
import { ImageVolume } from '../fileSystem/imageVolume';
import type { SharedFolders } from '../folder/folderFile';
import { imageOfFolder } from '../folder/folderImage';
import type { FolderState } from '../folder/folderState';
import { FolderVolume, type NominalDisk } from '../folder/folderVolume';
import type { SectorDisk } from '../image/sectorDisk';
import type { Volume } from '../volume';
import type { DeviceKind } from './devices';

/** What is mounted on a disk device. */
export interface Drive {
  /** On the host; undefined for a scratch disk. */
  readonly path: string | undefined;
  readonly isFolder: boolean;
  /** Why nothing may be written, if so. Whoever writes must look. */
  readonly writeProtection: string | undefined;
  /** Throws a StorageError if the disk is not formatted. */
  volume(): Volume;
  /** For a folder, a disk made from its files, which is only to be read. */
  disk(): SectorDisk;
}

export function imageDrive(disk: SectorDisk, path: string | undefined, writeProtection: string | undefined): Drive {
  return { path, isFolder: false, writeProtection, volume: () => new ImageVolume(disk), disk: () => disk };
}

const NOMINAL_FLOPPY: NominalDisk = { sectors: 1440, systemSectors: 2, sectorsPerDirectory: 1, fill: FLOPPY_FILL };
const NOMINAL_HARD_DISK: NominalDisk = { sectors: 39168, systemSectors: 65, sectorsPerDirectory: 2, fill: 0 };

export function folderDrive(
  shared: SharedFolders,
  path: string,
  kind: DeviceKind,
  writeProtection: string | undefined,
): Drive {
  const volume = new FolderVolume(shared, path, kind === 'floppy' ? NOMINAL_FLOPPY : NOMINAL_HARD_DISK);
  let made: { from: FolderState; disk: SectorDisk } | undefined;
  return {
    path,
    isFolder: true,
    writeProtection,
    volume: () => volume,
    disk() {
      const from = shared.changes.current;
      if (made?.from !== from) made = { from, disk: imageOfFolder(volume, kind === 'floppy' ? kind : 'hard disk') };
      return made.disk;
    },
  };
}
