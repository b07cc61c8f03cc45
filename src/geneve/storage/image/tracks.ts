import { FLOPPY_VIB, floppySizeIn } from '../fileSystem/floppyLayout';
import type { DiskImage } from './diskImage';

export const MARK = { id: 0xfe, data: 0xfb, sync: 0xa1 } as const;

/** A sector as it was found on a track. */
export interface FoundSector {
  track: number;
  side: number;
  sector: number;
  bytes: Uint8Array;
}

/** Puts found sectors into logical order: side 0 from the first track up, then side 1 from the last track down. */
export function imageOfTracks(format: DiskImage['format'], found: readonly FoundSector[]): DiskImage {
  const vib = found.find(({ track, side, sector }) => track + side + sector === 0)?.bytes;
  if (!vib) throw new Error(`the ${format} image has no readable sector 0`);
  const { perTrack, tracks, sides } = statedGeometry(vib) ?? {
    perTrack: highest(found, 'sector') + 1,
    tracks: highest(found, 'track') + 1,
    sides: highest(found, 'side') + 1,
  };
  const sectors = new Map<number, Uint8Array>();
  for (const { track, side, sector, bytes } of found) {
    if (track >= tracks || side >= sides || sector >= perTrack) continue;
    sectors.set((side === 0 ? track : 2 * tracks - 1 - track) * perTrack + sector, bytes);
  }
  return { format, sectorCount: perTrack * tracks * sides, sector: (n) => sectors.get(n) };
}

/** An image may hold more tracks and sides than were formatted, so the volume's own word counts, where it adds up. */
function statedGeometry(vib: Uint8Array) {
  const [perTrack, tracks, sides] = [vib[FLOPPY_VIB.sectorsPerTrack], vib[FLOPPY_VIB.tracks], vib[FLOPPY_VIB.sides]];
  return perTrack * tracks * sides === floppySizeIn(vib) ? { perTrack, tracks, sides } : undefined;
}

function highest(found: readonly FoundSector[], field: 'track' | 'side' | 'sector'): number {
  return found.reduce((most, sector) => Math.max(most, sector[field]), 0);
}
