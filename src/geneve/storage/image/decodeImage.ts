import { counted } from '../../../common/counted';
import { messageOf } from '../../../common/messageOf';
import { getWord, hasText, SECTOR_SIZE } from '../bytes';
import { containerOf } from '../files/fileContainers';
import { FLOPPY_VIB, hasFloppySignature } from '../fileSystem/floppyLayout';
import { volumeSizeIn } from '../fileSystem/layoutOf';
import type { HostReader } from '../hostFiles';
import { decodeChd, isChd } from './chd';
import { sectorDump, type DiskImage } from './diskImage';
import { decodeHfe, isHfe } from './hfe';
import { decodePc99, isPc99 } from './pc99';

/** Room for the largest volume, 248 MB, on a somewhat larger drive. */
const LARGEST_IMAGE_MB = 320;
/** In sectors. */
const SMALLEST_FLOPPY = 320;
const ARCHIVE_SIGNATURES = { gzip: '\x1f\x8b', zip: 'PK\x03\x04' };

/** The bytes of an image file. Throws, naming the file, if it is none or too large. */
export function readImageFile(files: HostReader, path: string): Uint8Array {
  const entry = files.stat(path);
  if (!entry) throw new Error(`${path}: no such file or folder`);
  if (entry.kind !== 'file') {
    throw new Error(`${path}: not a disk image but ${entry.kind === 'folder' ? 'a folder' : 'a device or pipe'}`);
  }
  if (entry.size > LARGEST_IMAGE_MB * 2 ** 20) {
    throw new Error(`${path}: too large for a disk image; the limit is ${LARGEST_IMAGE_MB} MB`);
  }
  return files.read(path);
}

/** Takes an image that holds a whole volume or is still blank. Throws, naming `path` and the cause, for anything else. */
export function decodeImage(bytes: Uint8Array, path: string): DiskImage {
  try {
    const image = decodeContainer(bytes);
    checkContent(image, bytes);
    return image;
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`, { cause: error });
  }
}

function decodeContainer(bytes: Uint8Array): DiskImage {
  if (isChd(bytes)) return decodeChd(bytes);
  if (isHfe(bytes)) return decodeHfe(bytes);
  if (isPc99(bytes)) return decodePc99(bytes);
  if (bytes.length < SECTOR_SIZE) {
    throw new Error(
      bytes.length === 0 ? 'the file is empty' : `too small for a disk image, at ${counted(bytes.length, 'byte')}`,
    );
  }
  return sectorDump(bytes);
}

function checkContent(image: DiskImage, bytes: Uint8Array): void {
  const first = image.sectorCount > 0 ? image.sector(0) : undefined;
  if (!first) throw new Error('the image has no sector 0');
  const stated = volumeSizeIn(first);
  if (stated !== undefined && stated > image.sectorCount) {
    throw new Error(
      `the image is truncated: its volume has ${stated} sectors, but the file holds ${image.sectorCount}`,
    );
  }
  if (stated === undefined && !isBlank(image, bytes, first)) throw new Error(whyUnknown(first, bytes));
}

/** Only an image with nothing at all in it may be offered for formatting. */
function isBlank(image: DiskImage, bytes: Uint8Array, first: Uint8Array): boolean {
  if (image.sectorCount < SMALLEST_FLOPPY || (image.format === 'sector dump' && bytes.length % SECTOR_SIZE !== 0)) {
    return false;
  }
  for (let n = 0; n < image.sectorCount; n++) if (image.sector(n)?.some((byte) => byte !== first[0])) return false;
  return true;
}

const isPartitionTable = (first: Uint8Array) => getWord(first, 0x0a) === 0xffff && hasText(first, 0x0e, 'PT');

function whyUnknown(first: Uint8Array, bytes: Uint8Array): string {
  if (hasFloppySignature(first)) {
    return `the floppy's volume block is damaged: it gives ${counted(getWord(first, FLOPPY_VIB.totalSectors), 'sector')}`;
  }
  if (isPartitionTable(first)) return 'partitioned IDE images are not supported';
  if (hasText(bytes, 0, 'HXCHFEV3')) return 'only version 1 of the HFE format is supported';
  if (Object.values(ARCHIVE_SIGNATURES).some((signature) => hasText(bytes, 0, signature))) {
    return 'not a disk image but an archive; unpack it first';
  }
  if (containerOf(bytes)) return 'not a disk image but a single TI file; mount the folder that holds it';
  return 'not a disk image of a known kind: sector 0 describes neither a floppy nor a hard disk';
}
