import type { Pab } from '../../calls/pab';
import { quote } from '../../calls/parameters';
import { printable } from '../../storage/bytes';
import { isProgram, isProtected, isVariable, programSize, typeName, type FileHeader } from '../../storage/files/tiFile';
import { showStamp } from '../../storage/files/timeStamp';
import { StorageError, unlessRefused } from '../../storage/storageError';
import type { Directory, Volume, VolumeFile } from '../../storage/volume';
import type { StepDetail } from '../call';
import { DeviceError, ERROR } from './deviceError';
import type { Driver } from './drivers';
import type { Target } from './names';
import type { OpenFile } from './openFile';
import type { OpenFiles } from './openFiles';
import type { Request } from './request';

/** A call whose name has led to a disk, with the checks and look-ups that the operations share. */
export class DiskRequest {
  readonly pab: Pab;
  readonly driver: Driver;
  readonly openFiles: OpenFiles;
  private knownVolume: Volume | undefined;

  constructor(
    readonly request: Request,
    readonly target: Target,
  ) {
    this.pab = request.pab;
    this.driver = target.driver;
    this.openFiles = request.surroundings.openFiles;
  }

  get volume(): Volume {
    return (this.knownVolume ??= this.target.drive.volume());
  }

  /** With the device that a volume name stood for, and safe to print. */
  get path(): string {
    return printable([this.target.device, ...this.target.directories, this.target.file].join('.'));
  }

  /** The directory that holds the file, or that the name ends with. */
  directory(path = this.target.directories): Directory {
    const directory = this.volume.directory(path);
    if (!directory) {
      throw new DeviceError(ERROR.file, `there is no directory ${printable([this.target.device, ...path].join('.'))}`);
    }
    return directory;
  }

  /** The open file or catalog of this name, if any. */
  openFile(directory: Directory): OpenFile | undefined {
    return this.openFiles.get(directory.keyOf(this.target.file));
  }

  requireOpen(): OpenFile {
    const directory = this.directory();
    const file = this.openFile(directory);
    if (!file) {
      throw new DeviceError(
        ERROR.file,
        `${this.path} is not open${this.openFiles.whyClosed(directory.keyOf(this.target.file))}`,
      );
    }
    this.request.notes.set('open file', () => file.describe());
    return file;
  }

  /** The directory for STATUS, which on some drivers may be missing, and the open file. A closed one needs a slot. */
  lookUpForStatus(): { directory: Directory | undefined; open: OpenFile | undefined } {
    const directory = this.driver.statusIgnoresPath ? this.volume.directory(this.target.directories) : this.directory();
    const open = directory && this.openFile(directory);
    if (!open) this.requireSlot();
    return { directory, open };
  }

  /** The driver works on a closed file in one of the slots for open ones. */
  requireClosed(directory: Directory): void {
    const file = this.openFile(directory);
    if (!file) return this.requireSlot();
    const { dropsWhileOpen, whileOpen } = this.driver;
    if (dropsWhileOpen) this.openFiles.release(file, 'a call that needs it closed has dropped it');
    const fate = dropsWhileOpen ? '; the floppy driver has now dropped it, unwritten' : '';
    throw new DeviceError(whileOpen, `${this.path} is open${fate}`);
  }

  requireSlot(): void {
    if (this.openFiles.countOf(this.driver) < this.driver.slots) return;
    throw new DeviceError(
      ERROR.noRoom,
      `${this.driver.slots} files are open, which is all that the ${this.driver.name} driver can hold`,
    );
  }

  /** Finds the closed file of this name, if it exists. */
  lookUp(): { directory: Directory; file: VolumeFile | undefined } {
    const directory = this.directory();
    this.requireClosed(directory);
    return { directory, file: this.find(directory) };
  }

  find(directory: Directory): VolumeFile | undefined {
    return this.noted(directory.find(this.target.file));
  }

  requireFile(): { directory: Directory; file: VolumeFile } {
    const { directory, file } = this.lookUp();
    if (!file) throw this.missing(directory);
    return { directory, file };
  }

  missing(directory: Directory, code: number = ERROR.file): DeviceError {
    const alike = unlessRefused(() =>
      directory.fileNames().find((name) => name.toUpperCase() === this.target.file.toUpperCase()),
    );
    const hint = alike === undefined ? '' : `; there is ${quote(alike)}, and letter case counts`;
    return new DeviceError(code, `there is no file ${this.path}${hint}`);
  }

  requireWritable(): void {
    const { writeProtection } = this.target.drive;
    if (writeProtection !== undefined) throw new StorageError('protected', writeProtection);
  }

  requireUnprotected(file: VolumeFile | undefined): void {
    if (file && isProtected(file.header)) throw new DeviceError(ERROR.writeProtected, `${this.path} is protected`);
  }

  /** Makes the file, or empties it. It has no sectors yet. */
  create(directory: Directory, header: FileHeader): VolumeFile {
    this.requireWritable();
    const file = directory.create(this.target.file, { ...header, flags: header.flags | this.driver.changedFlag });
    this.noted(file);
    return file;
  }

  /** Says that a change is complete, so that the host may follow. */
  changed(file?: VolumeFile): void {
    file?.commit();
    this.request.surroundings.drives.requestFlush();
  }

  warn(text: string): void {
    this.request.call.warn(text);
  }

  private noted(file: VolumeFile | undefined): VolumeFile | undefined {
    this.request.notes.set(
      'directory entry',
      () => (file && unlessRefused(() => describeFile(file))) ?? { value: 'none' },
    );
    return file;
  }
}

function describeFile(file: VolumeFile): Omit<StepDetail, 'name'> {
  const { header } = file;
  const size = isProgram(header)
    ? { name: 'bytes', value: programSize(header) }
    : { name: isVariable(header) ? 'sectors in use' : 'records', value: header.records };
  const children = [
    { name: 'sectors', value: header.sectors },
    size,
    { name: 'created', value: showStamp(header.created) ?? 'unset' },
    { name: 'updated', value: showStamp(header.updated) ?? 'unset' },
    { name: 'place', value: printable(file.place()) },
  ];
  return {
    value: typeName(header) + (isProtected(header) ? ', protected' : ''),
    children: children.map(({ name, value }) => ({ name, value: String(value) })),
  };
}
