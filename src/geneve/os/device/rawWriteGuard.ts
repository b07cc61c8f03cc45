import { operationOf, type Pab } from '../../calls/pab';
import { quote } from '../../calls/parameters';
import { sameBytes, SECTOR_SIZE } from '../../storage/bytes';
import type { Drives } from '../../storage/drives/drives';
import { checkVolume, describeUse, type CheckResult, type SectorUse } from '../../storage/fileSystem/check';
import { showExtents, type Extent, type Layout } from '../../storage/fileSystem/layout';
import { layoutOf } from '../../storage/fileSystem/layoutOf';
import type { SectorDisk } from '../../storage/image/sectorDisk';
import { unlessRefused } from '../../storage/storageError';
import { asDeviceError } from './deviceError';
import { resolveName, type Target } from './names';
import { blocksAskedBy } from './operations/blocks';
import { hasSectors, rawWriteRefusal } from './operations/rawSectors';

const USES_SHOWN = 3;

/**
 * If a call is a BWRITE to a device that would damage a sound volume: what it would overwrite, and the likely cause.
 * The write is tried on a copy of the disk, so a change that leaves the volume sound passes, as relabelling does.
 */
export function rawWriteHazard(drives: Drives, pab: Pab, readBuffer: (offset: number) => number): string | undefined {
  const target = rawWriteTarget(drives, pab);
  const layout = target && unlessRefused(() => layoutOf(target.drive.disk()));
  if (!target || !layout) return undefined;

  const { first, count } = blocksAskedBy(pab, target.driver);
  const after = layout.disk.copy();
  const changed: number[] = [];
  for (let n = first; n < Math.min(first + count, after.sectorCount); n++) {
    const bytes = new Uint8Array(SECTOR_SIZE).map((_, i) => readBuffer((n - first) * SECTOR_SIZE + i));
    if (!sameBytes(bytes, unlessRefused(() => after.peek(n)) ?? bytes)) changed.push(n);
    after.write(n, bytes);
  }
  if (!changed.some((n) => layout.map.isUsed(n))) return undefined;

  const before = checkVolume(layout);
  const isChanged = new Set(changed);
  const overwritten = before.uses.filter((use) => use.kind !== 'data' && sectorsOf(use).some((n) => isChanged.has(n)));
  if (overwritten.length === 0 || !isSound(before) || !doesHarm(before, after, isChanged.has(0))) return undefined;
  return describe(target, pab, layout, overwritten, { start: first, length: count });
}

function rawWriteTarget(drives: Drives, pab: Pab): Target | undefined {
  if (operationOf(pab) !== 'BWRITE') return undefined;
  try {
    const target = resolveName(drives, pab.name);
    const isRaw =
      target.file === '' &&
      hasSectors(target) &&
      !rawWriteRefusal(target) &&
      target.drive.writeProtection === undefined;
    return isRaw && target.drive.volume().directory(target.directories) ? target : undefined;
  } catch (error) {
    // The call will fail by itself.
    asDeviceError(error);
    return undefined;
  }
}

const sectorsOf = ({ start, length }: SectorUse) => Array.from({ length }, (_, n) => start + n);
const isSound = ({ problems }: CheckResult) => !problems.some(({ serious }) => serious);

function doesHarm(before: CheckResult, disk: SectorDisk, replacesVolumeBlock: boolean): boolean {
  const layout = unlessRefused(() => layoutOf(disk));
  if (!layout) return true;
  // Formatting starts with the volume block of an empty disk; the rest follows in later calls.
  if (replacesVolumeBlock && layout.describesBlankVolume()) return false;
  const after = checkVolume(layout);
  return !isSound(after) || after.lostSectors > before.lostSectors;
}

function describe({ device }: Target, pab: Pab, layout: Layout, uses: SectorUse[], written: Extent): string {
  const more = uses.length > USES_SHOWN ? [`${uses.length - USES_SHOWN} more`] : [];
  const victims = new Intl.ListFormat('en-GB').format([...uses.slice(0, USES_SHOWN).map(describeUse), ...more]);
  return (
    `BWRITE to ${quote(pab.name)} writes raw ${showExtents([written])} of ${device}. That would overwrite ${victims}, and so ` +
    `damage the file system of volume ${quote(layout.root().name)}. The name ends in a dot, so it stands for the whole ` +
    `device: most likely a file name was meant to follow and came out empty, or the name's length in the PAB is too short.`
  );
}
