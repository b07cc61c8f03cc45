import { operationOf, type Pab } from '../../../calls/pab';
import { CorComp, FLOPPY_DRIVES } from '../../../machine/floppy/corComp';
import type { Machine } from '../../../machine/machine';
import type { SectorAccess } from '../../../os/device/deviceCall';
import { asDeviceError } from '../../../os/device/deviceError';
import { resolveName } from '../../../os/device/names';
import type { Drives } from '../../../storage/drives/drives';
import { encodeProgramImage, nextImageName, type ProgramImage } from '../../../storage/files/programImage';
import { programFile } from '../../../storage/files/tiFile';
import { blankFloppy, FLOPPY_GEOMETRIES } from '../../../storage/fileSystem/blankDisks';
import { floppySizeIn } from '../../../storage/fileSystem/floppyLayout';
import { hardDiskSizeIn } from '../../../storage/fileSystem/hardDiskLayout';
import { ImageVolume } from '../../../storage/fileSystem/imageVolume';
import { floppyOfFolder } from '../../../storage/folderFloppy/floppyOfFolder';
import { FolderFloppy } from '../../../storage/folderFloppy/folderFloppy';
import { Diskette, whyNoDiskette } from '../../../storage/image/diskette';
import type { SectorDisk } from '../../../storage/image/sectorDisk';
import { writeWholeFile } from '../../../storage/volume';

export const FLOPPY_DEVICES = Array.from({ length: FLOPPY_DRIVES }, (_, drive) => `DSK${drive + 1}`);
/** The user's program is in this drive while MDOS loads it. */
const PROGRAM_DRIVE = FLOPPY_DRIVES - 1;

/** A program that drives the controller by itself makes no call that would clear the list. */
const MOST_SECTORS = 4096;

/** Where a PAB's name leads. */
export interface FilePlace {
  /** The disk's id; undefined on a device of MDOS's own, such as its RAM disk. */
  disk: string | undefined;
  /** `NAME` or `DIRECTORY.NAME`. It ends in a dot, or is empty, for a directory or the device. */
  path: string;
}

/** Throws for a mount that a machine with only a floppy controller cannot have. */
export function requireFloppies(mounts: ReadonlyMap<string, string>): void {
  for (const [device, path] of mounts) {
    if (FLOPPY_DEVICES.includes(device)) continue;
    throw new Error(
      `${path} cannot be mounted as ${device}: with a real MDOS there are only the floppy drives DSK1 to DSK${FLOPPY_DRIVES}`,
    );
  }
}

/** Puts a floppy in the place of each mounted folder. Throws if one is too large. */
export function replaceFolders(drives: Drives, warn: (text: string) => void): FolderFloppy[] {
  const byPath = new Map<string, FolderFloppy>();
  for (const [device, drive] of [...drives.mounted]) {
    const { path } = drive;
    if (!drive.isFolder || path === undefined) continue;
    let floppy = byPath.get(path);
    if (!floppy) {
      const { disk, warnings } = floppyOfFolder(drive.volume(), path);
      for (const warning of warnings) warn(warning);
      byPath.set(path, (floppy = new FolderFloppy(drive.volume(), path, disk)));
    }
    drives.substitute(device, floppy.disk);
  }
  return [...byPath.values()];
}

/** The mounted disks, in the drives of a controller. */
export class Floppies {
  /** What the controller has read and written of disk images since the last device call began. */
  sectors: readonly SectorAccess[] = [];
  private readonly card: CorComp;
  private readonly folders: readonly FolderFloppy[];

  /** Throws, naming it, for a disk that the controller cannot read. */
  constructor(
    machine: Machine,
    readonly drives: Drives,
    warn: (text: string) => void,
  ) {
    this.folders = replaceFolders(drives, warn);
    this.card = new CorComp(machine.time);
    machine.cards.insert(this.card);
    FLOPPY_DEVICES.forEach((device, n) => {
      const drive = drives.mounted.get(device);
      if (!drive) return;
      const disk = drive.disk();
      const cause = holdsHardDisk(disk) ? 'it holds a hard disk' : whyNoDiskette(disk);
      if (cause) throw new Error(`${drive.path} is no disk for the floppy controller that a real MDOS gets: ${cause}`);
      const writing = drive.writeProtection === undefined;
      const isFolder = this.folders.some((folder) => folder.disk === disk);
      const note = (sector: number, written: boolean) => {
        if (!isFolder && this.sectors.length < MOST_SECTORS) {
          this.sectors = [...this.sectors, { device, sector, written }];
        }
      };
      this.card.diskettes[n] = new Diskette(disk, { writing, formatting: writing && !isFolder }, note);
    });
  }

  /** The drives, from 0, that have 80 tracks. */
  get largeDrives(): number[] {
    return this.card.diskettes.flatMap((diskette, n) => (diskette?.cylinders === 80 ? n : []));
  }

  /** Why mounted folders lack changes that their floppies have. */
  get problems(): string[] {
    return this.folders.flatMap(({ problems }) => problems);
  }

  /** Puts a disk with the program into a drive. Returns its name there, and what brings back the drive's own disk. */
  lendDrive(name: string, images: readonly ProgramImage[]): { path: string; giveBack(): void } {
    const { diskettes } = this.card;
    const own = diskettes[PROGRAM_DRIVE];
    const disk = blankFloppy('PROGRAM', FLOPPY_GEOMETRIES[own?.cylinders === 80 ? 'dsdd80' : 'dsdd']);
    const root = new ImageVolume(disk).directory([]);
    let next = name;
    for (const image of images) {
      if (root) writeWholeFile(root, programFile(next, encodeProgramImage(image)));
      next = nextImageName(next);
    }
    diskettes[PROGRAM_DRIVE] = new Diskette(disk, { writing: false, formatting: false });
    return { path: `${FLOPPY_DEVICES[PROGRAM_DRIVE]}.${name}`, giveBack: () => (diskettes[PROGRAM_DRIVE] = own) };
  }

  placeOf(name: string): FilePlace {
    try {
      const { drive, directories, file } = resolveName(this.drives, name);
      return { disk: drive.disk().id, path: [...directories.slice(-1), file].join('.') };
    } catch (error) {
      asDeviceError(error);
      return { disk: undefined, path: name };
    }
  }

  /** To be told of each device call that may have left a file whole, removed or renamed. */
  changed(pab: Pab, isBeingWritten: (place: FilePlace) => boolean): void {
    const { disk, path } = this.placeOf(pab.name);
    const operation = operationOf(pab);
    this.folders
      .find((folder) => folder.disk.id === disk)
      ?.follow({
        removes: operation === 'DELETE' || operation === 'RENAME',
        raw: operation === 'BWRITE' && (path === '' || path.endsWith('.')),
        isBeingWritten: (file) => isBeingWritten({ disk, path: file }),
      });
    this.drives.requestFlush();
  }

  save() {
    return { sectors: this.sectors, folders: this.folders.map((folder) => folder.save()) };
  }

  restore({ sectors, folders }: ReturnType<Floppies['save']>): void {
    this.sectors = sectors;
    this.folders.forEach((folder, n) => folder.restore(folders[n]));
  }
}

function holdsHardDisk(disk: SectorDisk): boolean {
  const vib = disk.peek(0);
  return floppySizeIn(vib) === undefined && hardDiskSizeIn(vib) !== undefined;
}
