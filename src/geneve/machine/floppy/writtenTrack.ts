import { MARK, type FoundSector } from '../../storage/image/tracks';

/** In double density this stands for the sync byte >A1, three of which come before each mark. */
const WRITE_SYNC = 0xf5;
const ID_LENGTH = 4;

/** The sectors that the bytes given to a Write Track command make. */
export function sectorsOfTrack(bytes: Uint8Array, doubleDensity: boolean): FoundSector[] {
  const after = (mark: number, from: number): number => {
    let at = bytes.indexOf(mark, from);
    while (at >= 0 && doubleDensity && bytes[at - 1] !== WRITE_SYNC) at = bytes.indexOf(mark, at + 1);
    return at < 0 ? bytes.length : at + 1;
  };
  const sectors: FoundSector[] = [];
  for (let id = after(MARK.id, 0); id < bytes.length;) {
    const [track, side, sector, sizeCode] = bytes.subarray(id, id + ID_LENGTH);
    const start = after(MARK.data, id + ID_LENGTH);
    const end = start + (128 << (sizeCode & 3));
    if (end <= bytes.length) sectors.push({ track, side, sector, bytes: bytes.slice(start, end) });
    id = after(MARK.id, end);
  }
  return sectors;
}
