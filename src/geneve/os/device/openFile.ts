import { directionOf, MODE, type Direction } from '../../calls/pab';
import { SECTOR_SIZE } from '../../storage/bytes';
import type { Drives } from '../../storage/drives/drives';
import { bytesUsed, isVariable, typeName, type FileHeader } from '../../storage/files/tiFile';
import type { SectorDisk } from '../../storage/image/sectorDisk';
import type { FileHandle, VolumeFile } from '../../storage/volume';
import type { StepDetail } from '../call';
import { DeviceError, ERROR } from './deviceError';

export interface OpenFileState {
  readonly key: string;
  readonly name: string;
  readonly device: string;
  readonly driver: string;
  /** As given to OPEN. The drivers go by the mode of each call instead. */
  readonly mode: number;
  /** Undefined for a catalog. */
  readonly handle: FileHandle | undefined;
  /** For a catalog: the directory as it was at OPEN, so that deleting files while reading it skips none. */
  readonly listing?: { readonly files: readonly string[]; readonly directories: readonly string[] };
  /** The driver's copy, which reaches the disk when the file is closed. */
  header: FileHeader;
  /** Variable records: the next byte, counted from the start of the file. */
  offset: number;
  /** The number of the next record, for the user. Undefined after opening for append. */
  record: number | undefined;
  /** The sectors up to the furthest one that has been reached or reserved since OPEN. */
  reached: number;
  /** The one sector that the driver holds. Its bytes are replaced, never changed. */
  buffer: { readonly sector: number; readonly bytes: Uint8Array; readonly dirty: boolean } | undefined;
  /** Whether something has been written that only CLOSE or RESTORE makes last. */
  changed: boolean;
}

/** An open file, as the debugger lists it. */
export interface OpenFileView {
  name: string;
  type: string;
  recordLength: number;
  /** `input`, `update, relative` */
  mode: string;
  direction: Direction;
  position: string;
  changed: boolean;
}

export class OpenFile {
  private knownFile: VolumeFile | undefined;

  constructor(
    private readonly drives: Drives,
    readonly state: OpenFileState,
  ) {}

  get isCatalog(): boolean {
    return this.state.handle === undefined;
  }

  get file(): VolumeFile {
    const { device, handle } = this.state;
    const drive = this.drives.mounted.get(device);
    if (!drive || handle === undefined) throw new DeviceError(ERROR.illegalOperation, 'a catalog can only be read');
    return (this.knownFile ??= drive.volume().fileAt(handle));
  }

  /** Where the variable records end. */
  get end(): number {
    return bytesUsed(this.state.header.records, this.state.header.eofOffset);
  }

  isOn(disk: SectorDisk): boolean {
    const drive = this.drives.mounted.get(this.state.device);
    return drive?.isFolder === false && drive.disk() === disk;
  }

  /** Makes it read its descriptor again, which a raw write may have changed. */
  forgetFile(): void {
    this.knownFile = undefined;
  }

  /** Brings a sector into the driver's buffer. Its bytes must not be changed. */
  load(sector: number): Uint8Array {
    if (this.state.buffer?.sector === sector) return this.state.buffer.bytes;
    this.writeBuffer();
    const bytes = this.file.read(sector);
    this.state.buffer = { sector, bytes, dirty: false };
    this.state.reached = Math.max(this.state.reached, sector + 1);
    return bytes;
  }

  /** Goes on to a sector without reading it, so that the buffer's old bytes end up in its slack, as with MDOS. */
  begin(sector: number): void {
    this.writeBuffer();
    this.state.buffer = { sector, bytes: this.state.buffer?.bytes ?? new Uint8Array(SECTOR_SIZE), dirty: false };
    this.state.reached = Math.max(this.state.reached, sector + 1);
  }

  /** Changes a sector in the driver's buffer. */
  edit(sector: number, change: (bytes: Uint8Array) => void): void {
    const bytes = this.load(sector).slice();
    change(bytes);
    this.state.buffer = { sector, bytes, dirty: true };
    this.state.changed = true;
  }

  /** Bytes that may lie across sectors. */
  readBytes(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    for (const { sector, start, done, count } of piecesOf(offset, length)) {
      bytes.set(this.load(sector).subarray(start, start + count), done);
    }
    return bytes;
  }

  writeBytes(offset: number, bytes: Uint8Array): void {
    for (const { sector, start, done, count } of piecesOf(offset, bytes.length)) {
      this.edit(sector, (buffer) => buffer.set(bytes.subarray(done, done + count), start));
    }
  }

  writeBuffer(): void {
    const { buffer } = this.state;
    if (!buffer?.dirty) return;
    this.file.write(buffer.sector, buffer.bytes);
    this.state.buffer = { ...buffer, dirty: false };
  }

  view(): OpenFileView {
    const { name, header, mode, changed } = this.state;
    return {
      name,
      type: this.isCatalog ? 'catalog' : typeName(header),
      recordLength: header.recordLength,
      mode: directionOf(mode) + (mode & MODE.relative ? ', relative' : ''),
      direction: directionOf(mode),
      position: this.position,
      changed,
    };
  }

  private get position(): string {
    const { header, record, offset } = this.state;
    const atRecord = record === undefined ? 'the end' : `record ${record}`;
    if (this.isCatalog) return atRecord;
    if (!isVariable(header)) return `${atRecord} of ${header.records}`;
    return `${atRecord} (sector ${Math.floor(offset / SECTOR_SIZE)}, byte ${offset % SECTOR_SIZE})`;
  }

  describe(): Omit<StepDetail, 'name'> {
    const { type, mode, position } = this.view();
    const { buffer } = this.state;
    const held = buffer ? `sector ${buffer.sector} of the file${buffer.dirty ? ', not yet written' : ''}` : 'empty';
    return {
      value: `${type}, ${mode}`,
      children: [
        { name: 'position', value: position },
        { name: "driver's buffer", value: held },
      ],
    };
  }
}

function* piecesOf(offset: number, length: number) {
  for (let done = 0; done < length;) {
    const start = (offset + done) % SECTOR_SIZE;
    const count = Math.min(length - done, SECTOR_SIZE - start);
    yield { sector: Math.floor((offset + done) / SECTOR_SIZE), start, done, count };
    done += count;
  }
}
