import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bytesOf } from '../../../src/geneve/storage/bytes';
import { encodeTiFile } from '../../../src/geneve/storage/files/fileContainers';
import { recordFile } from '../../../src/geneve/storage/files/records';
import { DIS_VAR_80 } from '../../../src/geneve/storage/files/tiFile';
import { decodeChd, emptyChd } from '../../../src/geneve/storage/image/chd';
import { DeviceSession, MODES, pattern } from '../../support/deviceSession';
import { asHfe, asPc99, floppyImage, hardDiskImage } from '../../support/disks';
import { fuzz } from '../../support/fuzz';
import { memoryFiles } from '../../support/memoryFiles';

const LINES = Array.from({ length: 20 }, (_, n) => `line ${n}`.padEnd(60));

function filled(device, image) {
  const session = new DeviceSession(memoryFiles({ '/w': image }), { [device]: '/w' });
  session.must('SAVE', `${device}.S.`);
  session.must('SAVE', `${device}.S.A`, { data: pattern(600) });
  session.writeLines(`${device}.A`, LINES);
  session.writeLines(`${device}.B`, [''], 0x02);
  session.drives.flush();
  return session.files.read('/w');
}

const floppy = filled('DSK1', floppyImage('sssd'));
const hardDisk = filled('HDS1', hardDiskImage(2));
const sectors = (dump) =>
  Array.from({ length: dump.length / 256 }, (_, n) => [n, dump.subarray(n * 256, n * 256 + 256)]);
const chd = decodeChd(emptyChd({ cylinders: 2, heads: 4, sectorsPerTrack: 32 })).encode(sectors(hardDisk));
const file = recordFile('A', DIS_VAR_80, LINES.map(bytesOf));
const startsOf = (...numbers) => numbers.map((n) => n * 256);

/** Most changes fall near `places`, where the structures are. */
function mutated(bytes, places) {
  const near = fc.tuple(fc.constantFrom(...places), fc.nat(0x47)).map(([place, offset]) => place + offset);
  const edit = fc.tuple(
    fc.oneof({ weight: 8, arbitrary: near }, fc.nat(bytes.length)),
    fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 2, 64, 65, 255)),
  );
  const length = fc.oneof({ weight: 9, arbitrary: fc.constant(bytes.length) }, fc.nat(bytes.length));
  return fc.tuple(fc.array(edit, { minLength: 1, maxLength: 6 }), length);
}

function apply(bytes, [edits, length]) {
  const copy = bytes.slice(0, length);
  for (const [at, value] of edits) copy[at] = value;
  return copy;
}

/** Every call must come back, with or without an error. */
function exercise(session, device) {
  for (const name of ['', 'A', 'B', 'S.', 'S.A'].map((name) => `${device}.${name}`)) {
    for (const mode of [MODES.catalog, MODES.input, 0x04]) {
      const { recordLength } = session.call('OPEN', name, { mode });
      const most = mode === MODES.catalog ? 5 : 25;
      for (let record = 0; record < most && session.call('READ', name, { mode, record, recordLength }).error === 0;) {
        record++;
      }
      session.call('CLOSE', name, { mode });
    }
    for (const operation of ['STATUS', 'LOAD', 'BREAD']) session.call(operation, name, { count: 1000 });
  }
  for (const operation of ['OPEN', 'WRITE', 'CLOSE']) {
    session.call(operation, `${device}.A`, { mode: MODES.append, data: 'more' });
  }
  session.rename(`${device}.A`, 'C');
  for (const [operation, name] of [
    ['DELETE', 'B'],
    ['SAVE', 'S.A'],
    ['SAVE', 'T.'],
  ]) {
    session.call(operation, `${device}.${name}`, { count: 2000 });
  }
  expect(session.drives.flush()).toEqual([]);
}

test.each([
  ['a sector dump', 'DSK1', floppy, startsOf(0, 1, 2, 3, 4, 5, 37), 40],
  ['a raw hard disk', 'HDS1', hardDisk, startsOf(0, 1, 64, 65, 66, 67, 68, 69), 40],
  ['a CHD', 'HDS1', chd, [0, 0x40, 0x7c, 4096], 20],
  ['a PC99 image', 'DSK1', asPc99(floppy, false), [0, 47, 334 * 5, 334], 10],
  ['an HFE image', 'DSK1', asHfe(floppy, 9), [0, 512, 1024], 3],
])('%s with random changes is refused by name, or used without harm', (_, device, image, places, runs) => {
  return fuzz(runs, mutated(image, places), (changes) => {
    const files = memoryFiles({ '/w': apply(image, changes) });
    let session;
    try {
      session = new DeviceSession(files, { [device]: '/w' });
    } catch (error) {
      expect(error.message).toMatch(/^\/w: /);
      expect((error.cause ?? error).constructor).toBe(Error);
      return;
    }
    const isDamaged = session.warnings.some((warning) => /damaged|not formatted/.test(warning));
    exercise(session, device);
    if (isDamaged) expect(files.changes).toEqual([]);
    else if (files.changes.length > 0) {
      expect(new DeviceSession(files, { [device]: '/w' }).warnings.join()).not.toContain('damaged');
    }
  });
});

test.each([
  ['TIFILES', encodeTiFile(file)],
  ['v9t9', encodeTiFile(file, 'v9t9')],
  ['UTF-8 text', new TextEncoder().encode(`é${LINES.join('\n')}\x1a`)],
  ['UTF-16 text', new Uint8Array(Buffer.from(`\ufeff${LINES.join('\r\n')}`, 'utf16le'))],
])('a %s file with random changes breaks no call on its folder', (_, bytes) => {
  return fuzz(15, mutated(bytes, [0, 0, 0x40, 128]), (changes) => {
    exercise(new DeviceSession(memoryFiles({ '/w/a': apply(bytes, changes) }), { HDS1: '/w' }), 'HDS1');
  });
});
