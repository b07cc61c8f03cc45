import { getLittleWord, hasText, SECTOR_SIZE } from '../bytes';
import type { DiskImage } from './diskImage';
import { imageOfTracks, MARK, type FoundSector } from './tracks';

// HFE keeps the flux cells of each track, least significant bit first, the two sides taking turns every 256 bytes.

const HEADER = { tracks: 0x09, sides: 0x0a, trackTable: 0x12 } as const;
const BLOCK_SIZE = 512;
const HALF_BLOCK = BLOCK_SIZE / 2;
const ID_LENGTH = 4;
const CRC_LENGTH = 2;
/** A data field further than this many bytes from an ID belongs to another. */
const LONGEST_GAP = 64;

/** The cells that announce a field cannot occur in data, since they lack a clock pulse. Each is the last 32 cells. */
const SYNC = { mfm: 0x44894489, fmId: 0x55111554, fmData: 0x55111455 } as const;

export const isHfe = (bytes: Uint8Array) => hasText(bytes, 0, 'HXCPICFE');

export function decodeHfe(bytes: Uint8Array): DiskImage {
  const [tracks, sides] = [bytes[HEADER.tracks], bytes[HEADER.sides]];
  const table = getLittleWord(bytes, HEADER.trackTable) * BLOCK_SIZE;
  if (bytes.length < BLOCK_SIZE || table + 4 * tracks > bytes.length) {
    throw new Error('the HFE image is cut short within its header');
  }
  if (sides < 1 || sides > 2) throw new Error(`the HFE image is damaged: it gives ${sides} sides`);
  const found: FoundSector[] = [];
  for (let track = 0; track < tracks; track++) {
    const start = getLittleWord(bytes, table + 4 * track) * BLOCK_SIZE;
    const length = getLittleWord(bytes, table + 4 * track + 2);
    if (start + length > bytes.length) throw new Error(`the HFE image is cut short at track ${track}`);
    for (let side = 0; side < sides; side++) {
      const cells = new Uint8Array(length >> 1).map(
        (_, i) => bytes[start + Math.floor(i / HALF_BLOCK) * BLOCK_SIZE + side * HALF_BLOCK + (i % HALF_BLOCK)],
      );
      for (const sector of sectorsOn(cells)) found.push({ ...sector, side });
    }
  }
  return imageOfTracks('HFE', found);
}

/** Looks for FM and MFM alike, since writers often leave the header's encoding wrong. */
function* sectorsOn(cells: Uint8Array): Generator<Omit<FoundSector, 'side'>> {
  let window = 0;
  let id: { bytes: Uint8Array; cell: number } | undefined;
  for (let cell = 0; cell < cells.length * 8; cell++) {
    window = (window << 1) | cellAt(cells, cell);
    if (window !== SYNC.mfm && window !== SYNC.fmId && window !== SYNC.fmData) continue;
    const isMfm = window === SYNC.mfm;
    const cellsPerBit = isMfm ? 2 : 4;
    // In FM the window holds the mark itself; in MFM the mark follows.
    const markCell = isMfm ? cell + 1 : cell + 1 - 8 * cellsPerBit;
    const [mark] = bytesAt(cells, markCell, cellsPerBit, 1);
    if (mark !== MARK.id && mark !== MARK.data) continue;
    const field = bytesAt(cells, markCell, cellsPerBit, 1 + (mark === MARK.id ? ID_LENGTH : SECTOR_SIZE) + CRC_LENGTH);
    const isWhole = crc16(isMfm ? [MARK.sync, MARK.sync, MARK.sync, ...field] : field) === 0;
    const bytes = field.subarray(1, -CRC_LENGTH);
    if (mark === MARK.data && isWhole && id && cell - id.cell <= LONGEST_GAP * 8 * cellsPerBit) {
      yield { track: id.bytes[0], sector: id.bytes[2], bytes };
    }
    id = mark === MARK.id && isWhole ? { bytes, cell } : undefined;
  }
}

function cellAt(cells: Uint8Array, n: number): number {
  return (cells[n >> 3] >> (n & 7)) & 1;
}

/** Of the cells that make a bit, the last holds the data. */
function bytesAt(cells: Uint8Array, start: number, cellsPerBit: number, count: number): Uint8Array {
  const bytes = new Uint8Array(count);
  for (let bit = 0; bit < count * 8; bit++) {
    bytes[bit >> 3] = (bytes[bit >> 3] << 1) | cellAt(cells, start + (bit + 1) * cellsPerBit - 1);
  }
  return bytes;
}

/** CRC-16/CCITT. It is 0 over a field together with its checksum. */
function crc16(bytes: Iterable<number>): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}
