import { basename, dirname } from 'pathe';
import { messageOf } from '../../../common/messageOf';
import {
  blankFloppy,
  blankHardDisk,
  hardDiskGeometry,
  USUAL_FLOPPY,
  USUAL_HARD_DISK_MB,
} from '../fileSystem/blankDisks';
import { layoutOf } from '../fileSystem/layoutOf';
import { FolderPlaces } from '../folder/folderPlaces';
import { FolderChanges, type FolderState } from '../folder/folderState';
import { FolderWriteBack } from '../folder/folderWriteBack';
import { Originals } from '../folder/originals';
import type { HostFiles, HostJournal, UndoLog } from '../hostFiles';
import { childOf } from '../hostPaths';
import type { DiskState, SectorDisk } from '../image/sectorDisk';
import { unlessRefused } from '../storageError';
import { deviceNamed, type DeviceKind } from './devices';
import { folderDrive, imageDrive, type Drive } from './drive';
import { HostWriter } from './hostWriter';
import { ImageMedium } from './imageMedium';
import { PortFile, type PortState } from './portFile';

export interface DrivesState {
  readonly disks: readonly DiskState[];
  readonly folders: FolderState;
  readonly ports: readonly PortState[];
}

/** After a flush, the next waits this many times as long as it took, so that a large image cannot stall the run. */
const PAUSE_FACTOR = 4;

/** Everything that is mounted. Programs change only an overlay; `flush` alone touches the host. */
export class Drives {
  private readonly drives = new Map<string, Drive>();
  private readonly ports = new Map<string, PortFile>();
  /** By real path, so that two drives on one image share one disk. */
  private readonly images = new Map<string, ImageMedium>();
  private readonly disks: SectorDisk[] = [];
  private readonly folders;
  private readonly writer: HostWriter;
  private readonly folderWriteBack: FolderWriteBack;
  private flushRequested = false;
  private nextFlush = -Infinity;

  constructor(
    private readonly files: HostFiles,
    journal: HostJournal,
    undo?: UndoLog,
  ) {
    const places = new FolderPlaces();
    const originals = new Originals(files, journal, (id) => places.locate(id));
    this.folders = { originals, changes: new FolderChanges(), guarded: new Map<string, string>() };
    this.writer = new HostWriter(files, undo);
    this.folderWriteBack = new FolderWriteBack(originals, places, this.writer);
  }

  /**
   * Mounts a folder or an image on a disk device, or a file on a port, before the run starts. Returns warnings for the
   * user. Throws, naming the path and the cause, if it cannot be mounted.
   */
  mount(device: string, path: string, { readOnly = false } = {}): string[] {
    const { name, kind } = this.freeDevice(device);
    const writeProtection = readOnly ? `${name} is mounted read-only` : undefined;
    const entry = this.files.stat(path);
    if (kind === 'port') {
      this.mountPort(name, entry ? this.files.realPath(path) : this.newRealPath(path), readOnly);
      return [];
    }
    if (!entry) throw new Error(`${path}: no such file or folder, to be mounted as ${name}`);
    const realPath = this.files.realPath(path);
    if (!this.folders.guarded.has(realPath)) this.folders.guarded.set(realPath, `mounted as ${name}`);
    if (entry.kind !== 'folder') return this.mountImage(name, kind, realPath, writeProtection);
    this.folders.originals.addRoot(realPath);
    this.drives.set(name, folderDrive(this.folders, realPath, kind, writeProtection));
    return [];
  }

  /** Mounts a blank disk that is never written to the host. */
  mountScratch(device: string, label = 'SCRATCH'): void {
    const { name, kind } = this.freeDevice(device);
    if (kind === 'port') throw new Error(`${name} is a port and takes no disk`);
    const disk =
      kind === 'floppy'
        ? blankFloppy(label, USUAL_FLOPPY, name)
        : blankHardDisk(label, hardDiskGeometry(USUAL_HARD_DISK_MB), name);
    this.disks.push(disk);
    this.drives.set(name, imageDrive(disk, undefined, undefined));
  }

  /** Puts a disk in the place of a mounted folder, before the run starts. The disk itself never reaches the host. */
  substitute(device: string, disk: SectorDisk): void {
    const folder = this.drives.get(device);
    if (!this.disks.includes(disk)) this.disks.push(disk);
    this.drives.set(device, imageDrive(disk, folder?.path, folder?.writeProtection));
  }

  /** Keeps programs from changing the files that they were built from. */
  guardSources(paths: Iterable<string>): void {
    for (const path of paths) {
      if (this.files.stat(path)) this.folders.guarded.set(this.files.realPath(path), "the running program's source");
    }
  }

  /** By device name. */
  get mounted(): ReadonlyMap<string, Drive> {
    return this.drives;
  }

  port(device: string): PortFile | undefined {
    return this.ports.get(device);
  }

  /** Says that a file has been closed, saved or deleted. */
  requestFlush(): void {
    this.flushRequested = true;
  }

  /** Once requested, a flush may be put off for a moment, so ask again now and then. */
  get wantsFlush(): boolean {
    return this.flushRequested && this.files.now() >= this.nextFlush;
  }

  /** Makes the host equal to the present state. Returns what could not be done, each time for as long as it cannot. */
  flush(): string[] {
    const start = this.files.now();
    const problems = this.folderWriteBack.flush(this.folders.changes.current);
    for (const medium of [...this.images.values(), ...this.portFiles]) {
      try {
        medium.flush(this.writer);
      } catch (error) {
        problems.push(messageOf(error));
      }
    }
    const end = this.files.now();
    this.flushRequested = false;
    this.nextFlush = end + (end - start) * PAUSE_FACTOR;
    return problems;
  }

  save(): DrivesState {
    return {
      disks: this.disks.map((disk) => disk.save()),
      folders: this.folders.changes.save(),
      ports: this.portFiles.map((port) => port.state),
    };
  }

  restore(state: DrivesState): void {
    this.disks.forEach((disk, n) => disk.restore(state.disks[n]));
    this.folders.changes.restore(state.folders);
    this.portFiles.forEach((port, n) => (port.state = state.ports[n]));
  }

  private get portFiles(): PortFile[] {
    return [...new Set(this.ports.values())];
  }

  private freeDevice(typed: string) {
    const device = deviceNamed(typed);
    if (this.drives.has(device.name) || this.ports.has(device.name)) throw new Error(`${device.name} is mounted twice`);
    return device;
  }

  private mountImage(device: string, kind: DeviceKind, path: string, writeProtection: string | undefined): string[] {
    if (this.portFiles.some((port) => port.path === path)) {
      throw new Error(`${path} cannot be both a port's file and a disk`);
    }
    const known = this.images.get(path);
    const medium = known ?? new ImageMedium(this.files, path);
    if (!known) {
      this.images.set(path, medium);
      this.disks.push(medium.disk);
    }
    const damage = medium.damage();
    this.drives.set(device, imageDrive(medium.disk, path, writeProtection ?? damage ?? medium.writeProtection()));
    const layout = unlessRefused(() => layoutOf(medium.disk));
    if (!layout) return [`${path} is not formatted`];
    const misfit =
      layout.kind === kind ? [] : [`${path} holds a ${layout.kind}, which a real Geneve could not use as ${device}`];
    return [...(damage ? [damage] : []), ...misfit];
  }

  private mountPort(device: string, path: string, readOnly: boolean): void {
    if (this.images.has(path)) throw new Error(`${path} cannot be both a disk and a port's file`);
    this.ports.set(
      device,
      this.portFiles.find((port) => port.path === path) ?? new PortFile(this.files, path, readOnly),
    );
    this.folders.guarded.set(path, `mounted as ${device}`);
  }

  private newRealPath(path: string): string {
    return this.files.stat(dirname(path)) ? childOf(this.files.realPath(dirname(path)), basename(path)) : path;
  }
}
