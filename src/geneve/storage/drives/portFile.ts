import { dirname } from 'pathe';
import { joinBytes } from '../bytes';
import type { HostReader } from '../hostFiles';
import { NO_SECTORS, sectorsIn, withSector, type SectorTree } from '../sectorTree';
import { StorageError } from '../storageError';
import type { HostWriter } from './hostWriter';

export interface PortState {
  /** The output, one piece for each call. */
  readonly sent: SectorTree;
  readonly pieces: number;
  readonly length: number;
  /** How much of the file has been read; undefined until the first read. */
  readonly received: number | undefined;
}

const LARGEST_MB = 64;

/**
 * A host file at the end of a serial or parallel port. Output replaces it; but once the program reads from the port,
 * the file is its input and stays as it was.
 */
export class PortFile {
  state: PortState = { sent: NO_SECTORS, pieces: 0, length: 0, received: undefined };
  private readonly original: Uint8Array | undefined;
  private readonly writable: boolean;
  private flushed: { state: PortState; bytes: Uint8Array | undefined };

  constructor(
    files: HostReader,
    readonly path: string,
    readOnly: boolean,
  ) {
    const entry = files.stat(path);
    if (entry && entry.kind !== 'file') throw new Error(`${path}: a port needs an ordinary file`);
    if (entry && entry.size > LARGEST_MB * 2 ** 20) {
      throw new Error(`${path}: too large for a port; the limit is ${LARGEST_MB} MB`);
    }
    if (files.stat(dirname(path))?.kind !== 'folder') throw new Error(`${path}: there is no folder ${dirname(path)}`);
    this.original = entry && files.read(path);
    this.writable = !readOnly && (entry?.writable ?? true);
    this.flushed = { state: this.state, bytes: this.original };
  }

  get takesOutput(): boolean {
    return this.writable && this.state.received === undefined;
  }

  private get output(): Uint8Array {
    return joinBytes(Array.from(sectorsIn(this.state.sent), ([, piece]) => piece));
  }

  send(bytes: Uint8Array): void {
    const { sent, pieces, length } = this.state;
    if (length + bytes.length > LARGEST_MB * 2 ** 20) {
      throw new StorageError('full', `a port's file holds at most ${LARGEST_MB} MB`);
    }
    this.state = {
      ...this.state,
      sent: withSector(sent, pieces, bytes),
      pieces: pieces + 1,
      length: length + bytes.length,
    };
  }

  /** Undefined at the end of the file. */
  peek(): number | undefined {
    return this.original?.[this.state.received ?? 0];
  }

  /** Makes the file input, unless there was none. Returns the output that it was sent and now does not get. */
  startReceiving(): Uint8Array {
    if (!this.original || this.state.received !== undefined) return new Uint8Array();
    this.state = { ...this.state, received: 0 };
    return this.output;
  }

  receive(): number | undefined {
    const byte = this.peek();
    if (byte !== undefined) this.state = { ...this.state, received: (this.state.received ?? 0) + 1 };
    return byte;
  }

  flush(writer: HostWriter): void {
    if (this.state === this.flushed.state) return;
    const bytes = this.takesOutput && this.state.pieces > 0 ? this.output : this.original;
    writer.replace(this.path, this.flushed.bytes, bytes);
    this.flushed = { state: this.state, bytes };
  }
}
