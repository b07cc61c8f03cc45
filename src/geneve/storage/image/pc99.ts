import { SECTOR_SIZE } from '../bytes';
import type { DiskImage } from './diskImage';
import { imageOfTracks, MARK, type FoundSector } from './tracks';

// PC99 keeps each track as a controller would read it, gaps included. Its checksums are placeholders.

const TRACK_SIZES = [3253, 6872];
const TRACK_COUNTS = [40, 80, 160];
const SIZE_CODE_256 = 1;
/** The mark, track, side, sector, size code and checksum. */
const ID_SIZE = 7;
const ID = { track: 1, side: 2, sector: 3, sizeCode: 4 } as const;
const LONGEST_GAP = 64;

function trackSizeOf(bytes: Uint8Array): number | undefined {
  return TRACK_SIZES.find((size) => TRACK_COUNTS.includes(bytes.length / size));
}

export const isPc99 = (bytes: Uint8Array) => trackSizeOf(bytes) !== undefined;

export function decodePc99(bytes: Uint8Array): DiskImage {
  const size = trackSizeOf(bytes) ?? bytes.length;
  const found: FoundSector[] = [];
  for (let start = 0; start < bytes.length; start += size) {
    found.push(...sectorsOn(bytes.subarray(start, start + size)));
  }
  return imageOfTracks('PC99', found);
}

function* sectorsOn(track: Uint8Array): Generator<FoundSector> {
  for (let id = track.indexOf(MARK.id); id >= 0; id = track.indexOf(MARK.id, id + 1)) {
    const data = track.indexOf(MARK.data, id + ID_SIZE) + 1;
    const isSector = track[id + ID.sizeCode] === SIZE_CODE_256 && data > 0 && data - id <= LONGEST_GAP;
    if (!isSector || data + SECTOR_SIZE > track.length) continue;
    yield {
      track: track[id + ID.track],
      side: track[id + ID.side],
      sector: track[id + ID.sector],
      bytes: track.subarray(data, data + SECTOR_SIZE),
    };
    id = data + SECTOR_SIZE;
  }
}
