// Containers and volumes made to be slow or large.
import { expect, test } from 'vitest';
import { bytesOf, setWord } from '../../src/geneve/storage/bytes';
import { LARGEST_FILE } from '../../src/geneve/storage/conversion/hostForms';
import { buildsOf, mayFail } from '../support/assembling';
import { DeviceSession } from '../support/deviceSession';
import { emptyRecordsFile, fmField, hardDiskImage } from '../support/disks';
import { withinCaps } from '../support/fuzz';
import { memoryFiles } from '../support/memoryFiles';

const END_OF_FILE = 0xa0;
const mounted = (files) => new DeviceSession(memoryFiles(files), { HDS1: '/w' });

test.each(['\n', '\r', 'A', ' ', '\x1a', '\t', 'é', 'A\0', '00000        A'])('a folder with a file of %j', (piece) =>
  withinCaps(() => {
    const session = mounted({ '/w/a': piece.repeat(LARGEST_FILE / Buffer.byteLength(piece)) });
    expect(session.call('BREAD', 'HDS1.A', { count: 1 }).error).toBe(piece === '\x1a' ? END_OF_FILE : 0);
  }),
);

test('a build of a TIFILES file of empty records', async () => {
  for (const build of buildsOf({ a: emptyRecordsFile(60_000) })) await withinCaps(() => mayFail(build));
});

test('an HFE image of nothing but marks', () => {
  const marks = [...fmField([0xfe, 0, 0, 0, 1], 0), ...fmField([0xfb], 0)];
  const image = new Uint8Array(0x11000).map((_, at) => marks[(((at >> 9) << 8) | (at & 0xff)) % marks.length]);
  image.set([...bytesOf('HXCPICFE'), 0, 255, 2]);
  image.set([1, 0], 0x12);
  for (let track = 0; track < 255; track++) image.set([4, 0, 0, 0xfe], 512 + 4 * track);
  return withinCaps(() => expect(() => mounted({ '/w': image })).toThrow('no readable sector 0'));
});

test.each([
  [
    'the whole disk',
    (descriptor, _, units) => [1, units - 1].forEach((unit, n) => setWord(descriptor, 0x28 + 2 * n, unit)),
  ],
  [
    'the descriptors of all others',
    (descriptor, own) => {
      setWord(descriptor, 0x20, own + 1);
      descriptor.fill(1, 0x28);
    },
  ],
])('a hard disk on which each of 14,000 files claims %s', (_, describe) => {
  const image = hardDiskImage(480);
  const sector = (n) => image.subarray(n * 256, n * 256 + 256);
  let next = 1000;
  image[0x17] = 114;
  for (let directory = 0; directory < 114; directory++) {
    const [record, index] = [1 + 40_000 + 2 * directory, 2 + 40_000 + 2 * directory];
    setWord(image, 0x1c + 2 * directory, record);
    sector(record)
      .fill(0)
      .set(bytesOf(`D${directory}`));
    sector(record)[0x16] = 127;
    setWord(sector(record), 0x18, index);
    for (let file = 0; file < 127; file++, next++) {
      setWord(sector(index), 2 * file, next);
      sector(next)
        .fill(0)
        .set(bytesOf(`F${next}`));
      describe(sector(next), next, 480 * 128);
    }
  }
  return withinCaps(() => expect(mounted({ '/w': image }).warnings.join()).toContain('damaged'));
});
