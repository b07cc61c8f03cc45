import { dirname } from 'pathe';
import { checkVolume } from '../fileSystem/check';
import { layoutOf } from '../fileSystem/layoutOf';
import type { HostReader } from '../hostFiles';
import { decodeImage, readImageFile } from '../image/decodeImage';
import { SectorDisk, type DiskState } from '../image/sectorDisk';
import { unlessRefused } from '../storageError';
import type { HostWriter } from './hostWriter';

/** An image file on the host, and the disk that it holds. */
export class ImageMedium {
  readonly disk: SectorDisk;
  private readonly original: Uint8Array;
  private flushed: { state: DiskState; bytes: Uint8Array };

  /** Throws, naming the file, if it is no image that can be read. */
  constructor(
    private readonly files: HostReader,
    readonly path: string,
  ) {
    this.original = readImageFile(files, path);
    this.disk = new SectorDisk(decodeImage(this.original, path), path);
    this.flushed = { state: this.disk.save(), bytes: this.original };
  }

  /** What is wrong with the volume, if writing to it could do harm. */
  damage(): string | undefined {
    const problems = unlessRefused(() => checkVolume(layoutOf(this.disk)).problems) ?? [];
    const problem = problems.find(({ serious }) => serious);
    return (
      problem && `${this.path} is damaged (${problem.text}) and is not written to; \`geneve disk check\` tells more`
    );
  }

  /** Why the file cannot be replaced, if it cannot. */
  writeProtection(): string | undefined {
    if (!this.disk.image.encode) return `${this.path} is in the ${this.disk.image.format} format, which is only read`;
    if (!this.files.stat(this.path)?.writable) return `${this.path} is read-only`;
    const folder = dirname(this.files.realPath(this.path));
    return this.files.stat(folder)?.writable ? undefined : `${this.path} cannot be replaced: its folder is read-only`;
  }

  /** Makes the file equal to the disk. Throws a message for the user if it cannot. */
  flush(writer: HostWriter): void {
    const state = this.disk.save();
    if (state === this.flushed.state) return;
    const bytes = this.disk.isUntouched ? this.original : this.disk.encode();
    writer.replace(this.path, this.flushed.bytes, bytes);
    this.flushed = { state, bytes };
  }
}
