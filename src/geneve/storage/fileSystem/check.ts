import { counted } from '../../../common/counted';
import { getName, printable } from '../bytes';
import { sectorsForFixed } from '../files/records';
import { isProgram, isVariable, type FileHeader } from '../files/tiFile';
import { StorageError } from '../storageError';
import { compareNames } from '../volume';
import { appendExtent, lengthOf, showExtents, type DirectoryRecord, type Extent, type Layout } from './layout';

/** What some sectors are used for. */
export interface SectorUse extends Extent {
  kind: 'volume block' | 'allocation map' | 'directory' | 'file index' | 'descriptor' | 'data';
  /** The path of the file or directory, such as `SUB.NOTES`; empty for the root. */
  owner: string;
}

export interface Problem {
  /** Whether writing to the volume could do harm. Lost sectors, for one, only waste room. */
  serious: boolean;
  text: string;
}

export interface CheckResult {
  /** A map of the volume. */
  uses: SectorUse[];
  problems: Problem[];
  lostSectors: number;
}

/** `the descriptor of NOTES` */
export function describeUse({ kind, owner }: SectorUse): string {
  return owner === '' ? `the ${kind}` : `the ${kind} of ${printable(owner)}`;
}

/** Follows every pointer of a volume and compares the result with its allocation map. */
export function checkVolume(layout: Layout): CheckResult {
  return new Checker(layout).run();
}

/** One fault can cost a walk over the whole disk, so their number bounds the time. */
const MOST_FAULTS = 100;

class Checker {
  private readonly uses: SectorUse[] = [];
  private readonly problems: Problem[] = [];
  /** For each allocation unit, its first user. */
  private readonly users: (SectorUse | undefined)[];
  private readonly visited = new Set<number>();
  private faults = 0;

  constructor(private readonly layout: Layout) {
    this.users = Array.from({ length: Math.ceil(layout.totalSectors / layout.unit) });
  }

  run(): CheckResult {
    this.claim({ kind: 'volume block', owner: '', start: 0, length: 1 });
    if (this.layout.systemSectors > 1) {
      this.claim({ kind: 'allocation map', owner: '', start: 1, length: this.layout.systemSectors - 1 });
    }
    const pending: [DirectoryRecord, string][] = [[this.layout.root(), '']];
    for (const [directory, path] of pending) {
      this.guard(path, () => pending.push(...this.checkDirectory(directory, path)));
    }
    const isCutShort = this.faults >= MOST_FAULTS;
    if (isCutShort) this.report(true, `the check stopped after the limit of ${MOST_FAULTS} faults`);
    const lost = isCutShort ? [] : this.lostExtents();
    if (lost.length > 0) {
      this.report(false, `lost sectors: nothing uses ${showExtents(lost)}, which the map marks as used`);
    }
    return { uses: this.uses, problems: this.problems, lostSectors: lengthOf(lost) };
  }

  /** Returns the subdirectories. */
  private checkDirectory(directory: DirectoryRecord, path: string): [DirectoryRecord, string][] {
    if (directory.descriptor !== 0) {
      this.claim({ kind: 'directory', owner: path, start: directory.descriptor, length: 1 });
    }
    if (!this.visit({ kind: 'file index', owner: path, start: directory.index, length: 1 })) return [];
    const pathOf = (name: string) => (path === '' ? name : `${path}.${name}`);
    const names: string[] = [];
    for (const descriptor of this.layout.readIndex(directory)) {
      this.guard(path, () => {
        const name = getName(this.layout.disk.peek(descriptor), 0);
        names.push(name);
        this.guard(pathOf(name), () => this.checkFile(descriptor, name, pathOf(name)));
      });
    }
    this.checkOrder(names, path);
    return this.layout.subdirectories(directory).map((record) => [record, pathOf(record.name)]);
  }

  private checkFile(descriptor: number, name: string, owner: string): void {
    if (name === '') throw new StorageError('damaged', `the descriptor in sector ${descriptor} has no name`);
    if (!this.visit({ kind: 'descriptor', owner, start: descriptor, length: 1 })) return;
    const { descriptors, extents } = this.layout.readChain(descriptor);
    for (const start of descriptors.slice(1)) if (!this.visit({ kind: 'descriptor', owner, start, length: 1 })) return;
    for (const extent of extents) this.claim({ kind: 'data', owner, ...extent });
    const header = this.layout.readHeader(this.layout.disk.peek(descriptor));
    if (lengthOf(extents) < header.sectors) {
      throw new StorageError(
        'damaged',
        `bad chain: it holds ${counted(lengthOf(extents), 'sector')}, but the descriptor counts ${header.sectors}`,
      );
    }
    if (sectorsNeeded(header) > header.sectors) {
      this.report(
        false,
        `${printable(owner)}: its records need ${counted(sectorsNeeded(header), 'sector')}, but it has ${header.sectors}`,
      );
    }
  }

  private checkOrder(names: readonly string[], path: string): void {
    const index = describeUse({ kind: 'file index', owner: path, start: 0, length: 1 });
    const twice = names.find((name, n) => names.indexOf(name) !== n);
    if (twice !== undefined) this.report(true, `${index} lists ${printable(twice)} twice`);
    const early = names.find((name, n) => n > 0 && compareNames(names[n - 1], name) > 0);
    if (early !== undefined) {
      this.report(false, `${index} is out of order at ${printable(early)}, so MDOS may not find every file`);
    }
  }

  /** Claims a sector that holds pointers. False if they have been followed before, which ends every loop. */
  private visit(use: SectorUse): boolean {
    const isNew = !this.visited.has(use.start);
    this.visited.add(use.start);
    this.claim(use, isNew);
    return isNew;
  }

  private claim(use: SectorUse, mayShareUnit = true): void {
    const { unit, totalSectors, map } = this.layout;
    if (use.start + use.length > totalSectors) {
      throw new StorageError('damaged', `its ${use.kind} lies past the end of the disk`);
    }
    this.uses.push(use);
    const unmarked: Extent[] = [];
    const shared = new Map<SectorUse, Extent[]>();
    for (let n = Math.floor(use.start / unit); n * unit < use.start + use.length; n++) {
      const [other, extent] = [this.users[n], { start: n * unit, length: unit }];
      if (!map.isUsed(extent.start)) appendExtent(unmarked, extent);
      if (!other) this.users[n] = use;
      else if (!(mayShareUnit && sharesUnitByDesign(use, other))) {
        if (!shared.has(other)) shared.set(other, []);
        appendExtent(shared.get(other) ?? [], extent);
      }
    }
    for (const [other, extents] of shared) {
      this.report(true, `cross-link: ${describeUse(other)} and ${describeUse(use)} share ${showExtents(extents)}`);
    }
    if (unmarked.length > 0) {
      this.report(true, `${describeUse(use)} is in ${showExtents(unmarked)}, which the map marks as free`);
    }
  }

  private lostExtents(): Extent[] {
    const { unit, totalSectors, kind, map } = this.layout;
    // Formatters keep the sectors up to the root's index for a copy of the map.
    const first = kind === 'hard disk' ? this.layout.root().index : 0;
    const lost: Extent[] = [];
    for (let start = first; start + unit <= totalSectors; start += unit) {
      if (!this.users[start / unit] && map.isUsed(start)) appendExtent(lost, { start, length: unit });
    }
    return lost;
  }

  private guard(path: string, check: () => void): void {
    if (this.faults >= MOST_FAULTS) return;
    try {
      check();
    } catch (error) {
      if (!(error instanceof StorageError)) throw error;
      this.report(true, `${path === '' ? 'root directory' : printable(path)}: ${error.message}`);
    }
  }

  private report(serious: boolean, text: string): void {
    if (serious) this.faults++;
    this.problems.push({ serious, text });
  }
}

/** The first sectors of a volume, and the descriptors of one file, may lie in one allocation unit. */
function sharesUnitByDesign(use: SectorUse, other: SectorUse): boolean {
  const overlaps = use.start < other.start + other.length && other.start < use.start + use.length;
  return !overlaps && use.owner === other.owner && use.kind !== 'data' && other.kind !== 'data';
}

function sectorsNeeded(header: FileHeader): number {
  if (isProgram(header)) return 0;
  return isVariable(header) ? header.records : sectorsForFixed(header, header.records);
}
