import { encodeTiFile } from '../../src/geneve/storage/files/fileContainers';
import { DIS_VAR_80, emptyHeader } from '../../src/geneve/storage/files/tiFile';
import { blankFloppy, blankHardDisk, FLOPPY_GEOMETRIES } from '../../src/geneve/storage/fileSystem/blankDisks';
import { ImageVolume } from '../../src/geneve/storage/fileSystem/imageVolume';
import { writeWholeFile } from '../../src/geneve/storage/volume';

function withFiles(disk, files) {
  for (const file of files) writeWholeFile(new ImageVolume(disk).directory([]), file);
  return disk;
}

/** The bytes of a floppy image named WORK. */
export function floppyImage(size = 'dsdd', files = []) {
  return withFiles(blankFloppy('WORK', FLOPPY_GEOMETRIES[size]), files).encode();
}

/** The bytes of a raw hard disk named WORK, with 128 sectors to a cylinder. */
export function hardDiskImage(cylinders = 16, files = []) {
  return withFiles(blankHardDisk('WORK', { cylinders, heads: 4, sectorsPerTrack: 32 }), files).encode();
}

/** A DIS/VAR 80 file as TIFILES, with 256 empty records in each sector. */
export function emptyRecordsFile(sectors) {
  const header = { ...emptyHeader(DIS_VAR_80), sectors, records: sectors };
  return encodeTiFile({ name: 'A', header, data: new Uint8Array(sectors * 256) });
}

/** A sector dump of 40 tracks as PC99 keeps it, built from the offsets in the format's description. */
export function asPc99(dump, doubleDensity) {
  const [trackSize, firstId, firstData, stride, perTrack] = doubleDensity
    ? [6872, 54, 98, 340, 18]
    : [3253, 23, 47, 334, 9];
  const image = new Uint8Array(80 * trackSize).fill(doubleDensity ? 0x4e : 0xff);
  for (let n = 0; n < dump.length / 256; n++) {
    const logicalTrack = Math.floor(n / perTrack);
    const [side, track] = logicalTrack < 40 ? [0, logicalTrack] : [1, 79 - logicalTrack];
    const start = (side * 40 + track) * trackSize + ((n * 5) % perTrack) * stride;
    image.set([0xfe, track, side, n % perTrack, 1, 0xf7, 0xf7], start + firstId - 1);
    image.set([0xfb, ...dump.subarray(n * 256, n * 256 + 256), 0xf7, 0xf7], start + firstData - 1);
  }
  return image;
}

/** All the files under a folder of a host, by path, as a character for each byte. A folder's path ends in `/`. */
export function treeOf(files, folder) {
  const tree = {};
  for (const name of files.list(folder)) {
    const path = `${folder}/${name}`;
    if (files.stat(path)?.kind === 'folder') Object.assign(tree, { [`${path}/`]: '' }, treeOf(files, path));
    else if (files.stat(path)) tree[path] = Buffer.from(files.read(path)).toString('latin1');
  }
  return tree;
}

/** A single-density sector dump of 40 tracks as HFE keeps it: FM cells at twice their rate. */
export function asHfe(dump, perTrack) {
  const BLOCKS = 49;
  const sides = dump.length / 256 / perTrack / 40;
  const image = Buffer.alloc(1024 + 40 * BLOCKS * 512);
  image.write('HXCPICFE');
  image.set([40, sides, 2], 9);
  image.writeUInt16LE(1, 0x12);
  for (let track = 0; track < 40; track++) {
    image.writeUInt16LE(2 + track * BLOCKS, 512 + 4 * track);
    image.writeUInt16LE(BLOCKS * 512, 514 + 4 * track);
    for (let side = 0; side < sides; side++) {
      const first = (side === 0 ? track : 79 - track) * perTrack;
      const cells = Array.from({ length: perTrack }, (_, n) => [
        ...fmField([0xfe, track, side, n, 1], 17),
        ...fmField([0xfb, ...dump.subarray((first + n) * 256, (first + n + 1) * 256)], 51),
      ]);
      cells
        .flat()
        .forEach((byte, i) => (image[1024 + (track * BLOCKS + (i >> 8)) * 512 + side * 256 + (i & 0xff)] = byte));
    }
  }
  return new Uint8Array(image);
}

/** A mark and its bytes, with the checksum and a gap after them. */
export function fmField(bytes, gap) {
  let crc = 0xffff;
  for (const byte of bytes) {
    const x = (crc >> 8) ^ byte ^ (((crc >> 8) ^ byte) >> 4);
    crc = ((crc << 8) ^ (x << 12) ^ (x << 5) ^ x) & 0xffff;
  }
  const cellsOf = (byte, clock) =>
    [7, 5, 3, 1].map((bit) => {
      const pair = (n) => (((clock >> n) & 1) << 1) | (((byte >> n) & 1) << 3);
      return pair(bit) | (pair(bit - 1) << 4);
    });
  return [...bytes, crc >> 8, crc & 0xff, ...Array(gap).fill(0)].flatMap((byte, n) =>
    cellsOf(byte, n === 0 ? 0xc7 : 0xff),
  );
}
