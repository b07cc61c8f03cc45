import { counted } from '../../../common/counted';
import type { FileHeader } from '../files/tiFile';
import { StorageError } from '../storageError';
import type { VolumeFile } from '../volume';
import { appendExtent, lengthOf, showExtents, type Chain, type Layout } from './layout';

/**
 * A file on a floppy or hard disk. Unlike MDOS, it writes its descriptor whenever it takes sectors, so that a file
 * that is never closed leaves none lost.
 */
export class ImageFile implements VolumeFile {
  header: FileHeader;
  private knownChain: Chain | undefined;
  /** The extent used last and the file's sector at which it starts, so that going through a file does not search. */
  private cursor = { extent: 0, first: 0 };

  constructor(
    private readonly layout: Layout,
    readonly handle: number,
  ) {
    this.header = layout.readHeader(layout.disk.peek(handle));
  }

  get overhead(): number {
    return this.chain.descriptors.length * this.layout.unit;
  }

  /** Read late, so that a file with a bad chain can still be listed. */
  private get chain(): Chain {
    return (this.knownChain ??= this.layout.readChain(this.handle));
  }

  place(): string {
    return `descriptor in sector ${this.handle}, data in ${showExtents(this.chain.extents)}`;
  }

  update(changes: Partial<FileHeader>): void {
    this.header = { ...this.header, ...changes };
    this.layout.disk.edit(this.handle, (descriptor) => this.layout.writeHeader(descriptor, this.header));
  }

  grow(sectors: number): void {
    if (sectors <= this.header.sectors) return;
    const { chain } = this;
    const firstChanged = Math.max(chain.extents.length - 1, 0);
    try {
      while (chain.length < sectors) chain.length += this.extend(sectors - chain.length);
    } finally {
      this.layout.writeChain(chain, firstChanged);
      this.update({ sectors: Math.min(sectors, chain.length) });
    }
  }

  shrink(sectors: number): void {
    const { map, unit, extentsPerDescriptor } = this.layout;
    const { descriptors, extents } = this.chain;
    let wanted = sectors;
    for (const { start, length } of extents.splice(0)) {
      const kept = Math.min(Math.ceil(wanted / unit) * unit, length);
      if (kept > 0) extents.push({ start, length: kept });
      if (kept < length) map.mark(start + kept, length - kept, false);
      wanted = Math.max(wanted - kept, 0);
    }
    const spare = descriptors.splice(Math.max(Math.ceil(extents.length / extentsPerDescriptor), 1));
    // MDOS puts several descriptors into one allocation unit.
    const keptUnits = new Set(descriptors.map((sector) => Math.floor(sector / unit)));
    for (const sector of spare) if (!keptUnits.has(Math.floor(sector / unit))) map.mark(sector, 1, false);
    this.chain.length = lengthOf(extents);
    this.cursor = { extent: 0, first: 0 };
    this.layout.writeChain(this.chain, 0);
    this.update({ sectors });
  }

  read(sector: number): Uint8Array {
    return this.layout.disk.read(this.locate(sector));
  }

  write(sector: number, bytes: Uint8Array): void {
    this.layout.disk.write(this.locate(sector), bytes);
  }

  commit(): void {
    // An image goes to the host as a whole, and is a sound volume at any moment.
  }

  /** Adds one run of sectors, and returns its length. */
  private extend(wanted: number): number {
    const { map, unit, dataStart, extentsPerDescriptor, mostDescriptors } = this.layout;
    const { descriptors, extents } = this.chain;
    const room = this.layout.largestFile - this.chain.length;
    if (room <= 0) throw new StorageError('full', `a file holds at most ${this.layout.largestFile} sectors here`);
    const last = extents.at(-1);
    const end = last ? last.start + last.length : dataStart;
    if (last && end % unit !== 0) {
      // Other systems leave the rest of the last allocation unit out of the chain.
      appendExtent(extents, { start: end, length: unit - (end % unit) });
      return unit - (end % unit);
    }
    const needsDescriptor = map.isUsed(end) && extents.length >= descriptors.length * extentsPerDescriptor;
    if (needsDescriptor && descriptors.length >= mostDescriptors) {
      throw new StorageError(
        'full',
        `the file is in ${extents.length} pieces, which is all that its descriptor can list`,
      );
    }
    const descriptor = needsDescriptor ? map.claim(0).start : undefined;
    try {
      const extent = map.claim(end, Math.min(wanted, room));
      appendExtent(extents, extent);
      if (descriptor !== undefined) descriptors.push(descriptor);
      return extent.length;
    } catch (error) {
      if (descriptor !== undefined) map.mark(descriptor, 1, false);
      throw error;
    }
  }

  private locate(sector: number): number {
    const { extents } = this.chain;
    let { extent, first } = sector < this.cursor.first ? { extent: 0, first: 0 } : this.cursor;
    while (extent < extents.length && sector >= first + extents[extent].length) first += extents[extent++].length;
    if (extent === extents.length) {
      throw new StorageError(
        'damaged',
        `bad chain: it holds ${counted(first, 'sector')}, but the file needs ${sector + 1}`,
      );
    }
    this.cursor = { extent, first };
    return extents[extent].start + sector - first;
  }
}
