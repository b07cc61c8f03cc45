import { basename, resolve } from 'pathe';
import { messageOf } from '../../common/messageOf';
import { printable } from '../../geneve/storage/bytes';
import { LARGEST_FILE } from '../../geneve/storage/conversion/hostForms';
import { nameForHostFile } from '../../geneve/storage/conversion/hostNames';
import { Drives } from '../../geneve/storage/drives/drives';
import { HostWriter } from '../../geneve/storage/drives/hostWriter';
import { ImageMedium } from '../../geneve/storage/drives/imageMedium';
import { containerOf, decodeTiFile } from '../../geneve/storage/files/fileContainers';
import { blankHardDisk, hardDiskGeometry, LARGEST_HARD_DISK_MB } from '../../geneve/storage/fileSystem/blankDisks';
import { ImageVolume } from '../../geneve/storage/fileSystem/imageVolume';
import { StorageError } from '../../geneve/storage/storageError';
import { writeWholeFile, type Volume } from '../../geneve/storage/volume';
import { nodeFiles } from '../../host/nodeFiles';
import { RunLog } from '../../host/undo/runLog';
import { DiskError } from './diskError';
import { directoryOf } from './paths';

interface OpenDisk {
  volume(): Volume;
  damage?: string;
  writeProtection?: string;
  /** Whether it is one TIFILES or v9t9 file, rather than a disk. */
  isSingleFile?: boolean;
  flush(): void;
}

export function warn(text: string): void {
  process.stderr.write(`geneve: warning: ${printable(text)}\n`);
}

/** Looks at an image, a folder or a single TI file. */
export function readDisk<T>(path: string, read: (volume: Volume, isSingleFile: boolean) => T): T {
  const disk = openDisk(resolve(path));
  if (disk.damage) warn(disk.damage);
  return naming(path, () => read(disk.volume(), disk.isSingleFile ?? false));
}

/** Changes an image or a folder: wholly if `change` returns, and not at all if it throws. */
export function changeDisk(path: string, change: (volume: Volume) => void): void {
  const disk = openDisk(resolve(path));
  const refusal = disk.damage ?? disk.writeProtection;
  if (refusal) throw new Error(refusal);
  naming(path, () => change(disk.volume()));
  disk.flush();
}

/** A volume's refusal, or one of ours about its content, is given the disk's path. */
export function naming<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof StorageError || error instanceof DiskError) {
      throw new Error(`${path}: ${printable(error.message)}`, { cause: error });
    }
    throw error;
  }
}

function openDisk(path: string): OpenDisk {
  const entry = nodeFiles.stat(path);
  if (entry?.kind === 'folder') return openFolder(path);
  const bytes = entry?.kind === 'file' && entry.size <= LARGEST_FILE ? nodeFiles.read(path) : undefined;
  if (bytes && containerOf(bytes)) return openSingleFile(path, bytes);
  const medium = new ImageMedium(nodeFiles, entry ? nodeFiles.realPath(path) : path);
  return {
    volume: () => new ImageVolume(medium.disk),
    damage: medium.damage(),
    writeProtection: medium.writeProtection(),
    flush: () => medium.flush(new HostWriter(nodeFiles, new RunLog())),
  };
}

function openFolder(path: string): OpenDisk {
  const drives = new Drives(nodeFiles, { remember: (_, ask) => ask() }, new RunLog());
  drives.mount('HDS1', path);
  const [drive] = drives.mounted.values();
  return {
    volume: () => drive.volume(),
    flush() {
      const problems = drives.flush();
      if (problems.length > 0) throw new Error(problems.join('\n'));
    },
  };
}

/** It is shown as a disk that holds nothing else. */
function openSingleFile(path: string, bytes: Uint8Array): OpenDisk {
  const volume = new ImageVolume(blankHardDisk('FILE', hardDiskGeometry(LARGEST_HARD_DISK_MB)));
  try {
    const file = decodeTiFile(bytes);
    if (file) writeWholeFile(directoryOf(volume, []), { ...file, name: file.name || nameForHostFile(basename(path)) });
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`, { cause: error });
  }
  return {
    volume: () => volume,
    isSingleFile: true,
    writeProtection: `${path}: not a disk image but a single TI file`,
    flush() {},
  };
}
