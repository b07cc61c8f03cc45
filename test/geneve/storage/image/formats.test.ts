import { describe, expect, test } from 'vitest';
import { bytesOf, setWord } from '../../../../src/geneve/storage/bytes';
import { encodeTiFile } from '../../../../src/geneve/storage/files/fileContainers';
import { programFile } from '../../../../src/geneve/storage/files/tiFile';
import { emptyChd } from '../../../../src/geneve/storage/image/chd';
import { decodeImage } from '../../../../src/geneve/storage/image/decodeImage';
import { DeviceSession, pattern } from '../../../support/deviceSession';
import { asHfe, asPc99, floppyImage, hardDiskImage } from '../../../support/disks';
import { changed, FILES, start } from '../../../support/imageSession';
import { memoryFiles } from '../../../support/memoryFiles';

describe.each([
  ['PC99', 'dssd', (dump) => asPc99(dump, false)],
  ['PC99', 'dsdd', (dump) => asPc99(dump, true)],
  ['HFE', 'dssd', (dump) => asHfe(dump, 9)],
])('%s, %s', (format, size, convert) => {
  test('is read on both sides, and not written', () => {
    const game = pattern(150_000);
    const session = start(convert(floppyImage(size, [programFile('GAME', game)])));
    expect(Buffer.compare(session.load('DSK1.GAME'), game)).toBe(0);
    expect(session.call('DELETE', 'DSK1.GAME').error).toBe(0x20);
    expect(session.library.lastFailure).toBe(`/w is in the ${format} format, which is only read`);
  });
});

test('a sector of an HFE image with a wrong checksum gives >C0', () => {
  const image = asHfe(floppyImage('sssd'), 9);
  // Well inside the data of track 0's second sector.
  image[1024 + 7 * 512] ^= 0xff;
  const session = start(image);
  expect([0, 1, 2].map((record) => session.call('BREAD', 'DSK1.', { record, count: 1 }).error)).toEqual([0, 0xc0, 0]);
});

test('bytes after the last sector of a dump are kept', () => {
  const session = start(Buffer.concat([floppyImage('sssd'), pattern(768 + 5)]));
  session.writeLines('DSK1.A', ['one']);
  session.drives.flush();
  expect(session.files.read('/w').slice(92160)).toEqual(pattern(768 + 5));
});

test.each([
  [new Uint8Array(), 'the file is empty'],
  [floppyImage().slice(0, 200_000), 'the image is truncated: its volume has 1440 sectors, but the file holds 781'],
  [hardDiskImage().slice(0, 65536), 'the image is truncated: its volume has 2048 sectors'],
  [changed(floppyImage(), (image) => setWord(image, 10, 0)), "the floppy's volume block is damaged"],
  [pattern(92160), 'not a disk image of a known kind'],
  [bytesOf('Some text, and more of it.\n'.repeat(9000)), 'not a disk image of a known kind'],
  [encodeTiFile(FILES[0]), 'not a disk image but a single TI file'],
  [emptyChd({ cylinders: 400, heads: 4, sectorsPerTrack: 32 }).slice(0, 500), 'the CHD is cut short'],
  [asHfe(floppyImage('sssd'), 9).slice(0, 50_000), 'the HFE image is cut short at track'],
])('bad image %#: refused with its path and the cause', (bytes, cause) => {
  expect(() => decodeImage(bytes, '/w')).toThrow(`/w: ${cause}`);
});

test('an image beyond the limit is refused without being read', () => {
  const files = memoryFiles({ '/w': '' });
  files.stat = () => ({ kind: 'file', size: 2 ** 32 });
  files.read = () => expect.unreachable();
  expect(() => new DeviceSession(files, { HDS1: '/w' })).toThrow('/w: too large for a disk image; the limit is 320 MB');
});
