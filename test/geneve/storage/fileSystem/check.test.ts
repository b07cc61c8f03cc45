import { describe, expect, test } from 'vitest';
import { setWord } from '../../../../src/geneve/storage/bytes';
import { programFile } from '../../../../src/geneve/storage/files/tiFile';
import { checkVolume } from '../../../../src/geneve/storage/fileSystem/check';
import { layoutOf } from '../../../../src/geneve/storage/fileSystem/layoutOf';
import { pattern } from '../../../support/deviceSession';
import { floppyImage, hardDiskImage } from '../../../support/disks';
import { changed, FILES, start } from '../../../support/imageSession';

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

test('the check of a ruined volume stops at 100 faults, and says so', () => {
  const files = Array.from({ length: 120 }, (_, n) => programFile(`F${n}`, pattern(1)));
  const withoutMap = changed(floppyImage('dsdd', files), (image) => image.fill(0, 0x39, 0xec));
  const { problems } = checkVolume(layoutOf(start(withoutMap).drives.mounted.get('DSK1').disk()));
  expect(problems.length).toBeLessThan(110);
  expect(problems.at(-1).text).toBe('the check stopped after the limit of 100 faults');
});
