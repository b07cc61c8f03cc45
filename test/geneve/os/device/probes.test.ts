import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  FLOPPY_GEOMETRIES,
  blankFloppy,
  blankHardDisk,
  hardDiskGeometry,
} from '../../../../src/geneve/storage/fileSystem/blankDisks';
import { checkVolume } from '../../../../src/geneve/storage/fileSystem/check';
import { layoutOf } from '../../../../src/geneve/storage/fileSystem/layoutOf';
import { ImageMedium } from '../../../../src/geneve/storage/imageMedium';
import { memoryFiles } from '../../../support/memoryFiles';
import { runProgram } from '../../../support/run';

const PROBES = 'test/recordings/mdos/probes';
const FILE_LEVEL = ['open-new', 'open-old', 'variable', 'fixed', 'program', 'errors', 'catalog', 'buffers'];

/** The results of real MDOS that we do not copy. docs/differences.md gives the reasons. */
const DIFFERENT = {
  'variable on HDS1': ['v255-read0', 'v255-read1', 'v255-read2'],
  'catalog in a folder on DSK1': ['top-status'],
};

const floppy = blankFloppy('WORK', FLOPPY_GEOMETRIES.dsdd).encode();
const hardDisk = blankHardDisk('WORK', hardDiskGeometry(10)).encode();

/** Runs a probe as the recordings' README says it was run, and returns its log. */
async function run(probe, device, path) {
  const source = readFileSync(`${PROBES}/${probe}.a99`, 'latin1').replaceAll('DSK1', device);
  const files = memoryFiles({ '/probe.a99': source, '/work.dsk': floppy, '/work/': '', '/logs/': '' });
  if (path === '/work.raw') files.put(path, hardDisk);
  // With a clock, the drives do not write 10 MB at every CLOSE.
  files.now = () => performance.now();
  const mounts = { DSK1: '/work.dsk', DSK2: '/logs', [device]: path };
  await runProgram({ program: '/probe.a99', mounts }, { files });
  return { files, log: files.text('/logs/LOG') };
}

function recording(probe, device) {
  const path = `${PROBES}/${probe}.${device === 'HDS1' ? 'hds' : 'hfdc'}.log`;
  return readFileSync(existsSync(path) ? path : `${PROBES}/${probe}.log`, 'latin1');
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
  ['DSK1', '/work.dsk', [...FILE_LEVEL, 'blocks', 'layout', 'full', 'format']],
  ['HDS1', '/work.raw', [...FILE_LEVEL, 'blocks']],
])('an image on %s', (device, path, probes) => {
  test.each(probes)('%s gives the log of real MDOS and leaves a sound volume', async (probe) => {
    const { files, log } = await run(probe, device, path);
    expectLog(log, recording(probe, device), DIFFERENT[`${probe} on ${device}`]);
    expect(checkVolume(layoutOf(new ImageMedium(files, path).disk)).problems).toEqual([]);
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
    const { log } = await run('blocks', device, '/work');
    const beforeDevice = (text) => text.slice(0, text.indexOf('dev-volume'));
    expectLog(beforeDevice(log), beforeDevice(recording('blocks', device)));
  });
});
