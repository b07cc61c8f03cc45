import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ImageMedium } from '../../../../src/geneve/storage/drives/imageMedium';
import {
  blankFloppy,
  blankHardDisk,
  FLOPPY_GEOMETRIES,
  hardDiskGeometry,
} from '../../../../src/geneve/storage/fileSystem/blankDisks';
import { checkVolume } from '../../../../src/geneve/storage/fileSystem/check';
import { layoutOf } from '../../../../src/geneve/storage/fileSystem/layoutOf';
import { memoryFiles } from '../../../support/memoryFiles';
import { runProgram } from '../../../support/run';

const RECORDINGS = 'test/recordings/mdos';
const FILE_LEVEL = [
  ...['open-new', 'open-old', 'variable', 'fixed', 'program', 'errors', 'catalog', 'buffers'].map(
    (name) => `probes/${name}`,
  ),
  'devices/misuse',
];

/** The results of real MDOS that we do not copy. docs/differences.md gives the reasons. */
const DIFFERENT = {
  'probes/variable on HDS1': ['v255-read0', 'v255-read1', 'v255-read2'],
  'probes/catalog in a folder on DSK1': ['top-status'],
  'devices/misuse on DSK1': ['lost-header'],
  'devices/misuse on HDS1': ['idle-header', 'peek-header', 'x-write0', 'x-write1', 'x-read0', 'x-close', 'x-header'],
  // It ends in the second at which the recording was made.
  'devices/corners on HDS1': ['cat0-start'],
};

const floppy = blankFloppy('WORK', FLOPPY_GEOMETRIES.dsdd).encode();
const hardDisk = blankHardDisk('WORK', hardDiskGeometry(10)).encode();

/** Runs a probe as the recordings' README says it was run, and returns its log. */
async function run(probe, device, path, image = path === '/work.raw' ? hardDisk : floppy) {
  const source = readFileSync(`${RECORDINGS}/${probe}.a99`, 'latin1').replaceAll('DSK1', device);
  const files = memoryFiles({ '/probe.a99': source, '/work.dsk': floppy, '/work/': '', '/logs/': '' });
  if (path !== '/work') files.put(path, image);
  // With a clock, the drives do not write 10 MB at every CLOSE.
  files.now = () => performance.now();
  const mounts = { DSK1: '/work.dsk', DSK2: '/logs', [device]: path };
  await runProgram({ program: '/probe.a99', mounts }, { files });
  return { files, log: files.text('/logs/LOG') };
}

function recording(probe, device) {
  const path = `${RECORDINGS}/${probe}.${device === 'HDS1' ? 'hds' : 'hfdc'}.log`;
  return readFileSync(existsSync(path) ? path : `${RECORDINGS}/${probe}.log`, 'latin1');
}

function expectLog(log, recorded, different = []) {
  const isCompared = (line) => !line.startsWith('~') && !different.includes(line.slice(0, 14).trim());
  const lines = (text) =>
    text
      .trimEnd()
      .split('\n')
      .map((line) => line.trimEnd())
      .filter(isCompared);
  expect(lines(log)).toEqual(lines(recorded));
}

describe.each([
  [
    'DSK1',
    '/work.dsk',
    [...FILE_LEVEL, 'devices/corners', ...['blocks', 'layout', 'full', 'format'].map((name) => `probes/${name}`)],
  ],
  ['HDS1', '/work.raw', [...FILE_LEVEL, 'devices/corners', 'probes/blocks']],
])('an image on %s', (device, path, probes) => {
  test.each(probes)('%s gives the log of real MDOS and leaves a sound volume', async (probe) => {
    const { files, log } = await run(probe, device, path);
    expectLog(log, recording(probe, device), DIFFERENT[`${probe} on ${device}`]);
    const { problems } = checkVolume(layoutOf(new ImageMedium(files, path).disk));
    // A floppy counts extended records without storing them.
    expect(problems.filter(({ text }) => !text.startsWith('X: its records need'))).toEqual([]);
  });
});

describe.each(['DSK1', 'HDS1'])('a folder on %s', (device) => {
  test.each(FILE_LEVEL)('%s gives the log of real MDOS', async (probe) => {
    const { log } = await run(probe, device, '/work');
    expectLog(
      log,
      recording(probe, device),
      DIFFERENT[`${probe} on ${device}`] ?? DIFFERENT[`${probe} in a folder on ${device}`],
    );
  });

  test('blocks gives the log of real MDOS, up to the raw sectors', async () => {
    const { log } = await run('probes/blocks', device, '/work');
    const beforeDevice = (text) => text.slice(0, text.indexOf('dev-volume'));
    expectLog(beforeDevice(log), beforeDevice(recording('probes/blocks', device)));
  });
});

test('real MDOS reads from a hard disk that we wrote what we read from it', async () => {
  const blank = blankHardDisk('WORK', hardDiskGeometry(20)).encode();
  const { files, log: written } = await run('devices/handover-write', 'HDS1', '/filled', blank);
  // MDOS itself ruins the two files of 60 pieces.
  expectLog(written, recording('devices/handover-write', 'HDS1'), ['a-close', 'b-close']);
  const { log } = await run('devices/handover-read', 'HDS1', '/filled', files.read('/filled'));
  expectLog(log, recording('devices/handover-read', 'HDS1'));
});
