import { describe, expect, test } from 'vitest';
import { bytesOf, setWord } from '../../../src/geneve/storage/bytes';
import { encodeTiFile } from '../../../src/geneve/storage/files/fileContainers';
import { programFile } from '../../../src/geneve/storage/files/tiFile';
import { checkVolume } from '../../../src/geneve/storage/fileSystem/check';
import { layoutOf } from '../../../src/geneve/storage/fileSystem/layoutOf';
import { emptyChd } from '../../../src/geneve/storage/image/chd';
import { decodeImage } from '../../../src/geneve/storage/image/decodeImage';
import { DeviceSession, MODES, pattern } from '../../support/deviceSession';
import { asHfe, asPc99, floppyImage, hardDiskImage } from '../../support/disks';
import { memoryFiles } from '../../support/memoryFiles';

const FILES = [programFile('A', pattern(600)), programFile('B', pattern(600, 1))];
const start = (image, device = 'DSK1') => new DeviceSession(memoryFiles({ '/w': image }), { [device]: '/w' });

function changed(image, change) {
  const copy = image.slice();
  change(copy);
  return copy;
}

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

describe('check', () => {
  // On the floppy, A has descriptor 2 and sectors 66-68, B has 3 and 69-71. On the hard disk the descriptors are 65 and 66.
  const [floppy, hardDisk] = [floppyImage('dsdd', FILES), hardDiskImage(16, FILES)];

  test.each([
    [
      'DSK1',
      (image) => (image[3 * 256 + 0x1c] = 67),
      'cross-link: the data of A and the data of B share sectors 67-68',
    ],
    ['DSK1', (image) => (image[3 * 256 + 0x1c] = 1), 'cross-link: the file index and the data of B share sector 1'],
    ['DSK1', (image) => (image[3 * 256 + 0x1d] = 0x2f), 'B: bad chain: cluster 1 runs past the end of the disk'],
    [
      'DSK1',
      (image) => (image[3 * 256 + 0x1d] = 0x10),
      'B: bad chain: it holds 2 sectors, but the descriptor counts 3',
    ],
    ['DSK1', (image) => image.set([80, 0, 0], 3 * 256 + 0x1f), 'B: bad chain: cluster 2 ends before it starts'],
    ['DSK1', (image) => (image[0x38 + 8] = 0xf8), 'the data of A is in sector 66, which the map marks as free'],
    ['DSK1', (image) => setWord(image, 256 + 2, 9999), 'root directory: sector 9999 lies past the end of the disk'],
    ['HDS1', (image) => setWord(image, 65 * 256 + 0x20, 65), 'A: bad chain: its descriptors loop at sector 65'],
    ['HDS1', (image) => (image[0x17] = 1), 'cross-link: the file index and the file index of WORK share sector 64'],
  ])('on %s names damage %#, after which the image is read but never written', (device, damage, problem) => {
    const session = start(changed(device === 'DSK1' ? floppy : hardDisk, damage), device);
    expect(session.problems(device)).toContainEqual(expect.stringContaining(problem));
    expect(session.warnings).toEqual([expect.stringMatching(/^\/w is damaged \(.*\) and is not written to/)]);
    expect(session.must('STATUS', `${device}.A`).status).toBe(0x08);
    expect([
      session.call('SAVE', `${device}.0`).error,
      session.call('BWRITE', `${device}.`, { count: 1 }).error,
    ]).toEqual([0x20, 0x20]);
    expect([session.drives.flush(), session.files.changes]).toEqual([[], []]);
  });

  test('names lost sectors, which do not keep an image from being written', () => {
    const session = start(changed(floppy, (image) => (image[0x38 + 20] = 0x07)));
    session.writeLines('DSK1.C', ['one']);
    expect(session.problems('DSK1')).toEqual([
      'lost sectors: nothing uses sectors 160-162, which the map marks as used',
    ]);
  });
});

test('two drives on one image share its sectors and its open files', () => {
  const session = new DeviceSession(memoryFiles({ '/w': floppyImage() }), { DSK1: '/w', DSK2: '/w' });
  session.writeLines('DSK1.A', ['one']);
  session.writeLines('DSK2.B', ['two']);
  session.must('OPEN', 'DSK1.A', { mode: MODES.input });
  expect(session.call('SAVE', 'DSK2.A').error).toBe(0xe0);
  expect([session.drives.flush(), session.files.changes]).toEqual([[], ['/w']]);
  expect(start(session.files.read('/w')).catalog('DSK1.')).toEqual(['A', 'B']);
});

test('an image that something else changed during the run is not overwritten', () => {
  const rescued = [];
  const undo = { record() {}, rescue: (_, bytes) => (rescued.push(bytes), '/undo/w') };
  const session = new DeviceSession(memoryFiles({ '/w': floppyImage() }), { DSK1: '/w' }, undo);
  session.writeLines('DSK1.OURS', ['one']);
  session.files.put('/w', floppyImage('dsdd', FILES));
  expect(session.drives.flush()).toEqual([
    "/w was changed by something else during the run, so it was left as it is; the program's version is in /undo/w",
  ]);
  expect([session.files.changes, start(rescued[0]).catalog('DSK1.')]).toEqual([[], ['OURS']]);
});

test('a read-only image gives >20', () => {
  const files = memoryFiles();
  files.put('/w', floppyImage(), { writable: false });
  expect(new DeviceSession(files, { DSK1: '/w' }).call('OPEN', 'DSK1.A', { mode: MODES.output }).error).toBe(0x20);
});

test('a blank image is unformatted until FORMAT and BWRITE have made a volume of it', () => {
  const session = start(new Uint8Array(92160));
  expect(session.warnings).toEqual(['/w is not formatted']);
  expect(session.call('STATUS', 'DSK1.A').error).toBe(0xc0);
  session.must('FORMAT', 'DSK1.', { buffer: 80 << 16, record: 0x0202 });
  session.must('BWRITE', 'DSK1.', { data: floppyImage('dsdd80').slice(0, 512), count: 2 });
  session.writeLines('DSK1.A', ['one']);
  session.drives.flush();
  expect([session.files.stat('/w').size, start(session.files.read('/w')).readLines('DSK1.A')]).toEqual([
    737280,
    ['one'],
  ]);
});

test('a flush that took long puts off the next', () => {
  const session = start(floppyImage());
  let now = 0;
  session.files.now = () => now;
  session.files.write = () => (now += 100);
  session.writeLines('DSK1.A', ['one']);
  session.drives.flush();
  session.writeLines('DSK1.B', ['two']);
  expect(session.drives.wantsFlush).toBe(false);
  now += 400;
  expect(session.drives.wantsFlush).toBe(true);
});

test('the check of a ruined volume stops at 100 faults, and says so', () => {
  const files = Array.from({ length: 120 }, (_, n) => programFile(`F${n}`, pattern(1)));
  const withoutMap = changed(floppyImage('dsdd', files), (image) => image.fill(0, 0x39, 0xec));
  const { problems } = checkVolume(layoutOf(start(withoutMap).drives.mounted.get('DSK1').disk()));
  expect(problems.length).toBeLessThan(110);
  expect(problems.at(-1).text).toBe('the check stopped after the limit of 100 faults');
});
