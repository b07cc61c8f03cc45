import { expect, test } from 'vitest';
import { readProfile } from '../../../src/host/profile/readProfile';
import { tempFolder } from '../../support/tempFolder';

const read = (text) => readProfile(`${tempFolder({ 'run.cpuprofile': text })}/run.cpuprofile`);

/** As docs/testing.md gives the format. Every later release must open it. */
const VERSION_1 = `{"nodes":[],"startTime":0,"endTime":10,"samples":[],"timeDeltas":[],
  "geneve":{"version":1,"cycles":30,"lines":[{"file":"/work/main.a99","line":2,"runs":3,"cycles":18,"called":12}]}}`;

test.each(['', '\ufeff'])('a profile of version 1 opens whole, after %j', async (mark) => {
  expect(await read(mark + VERSION_1)).toMatchObject({
    cycles: 30,
    lines: [{ file: '/work/main.a99', line: 2, runs: 3, cycles: 18, called: 12 }],
  });
});

test.each([
  [VERSION_1.replace('"version":1', '"version":2'), /run.cpuprofile: it is of version 2, and this release reads 1/],
  [VERSION_1.replace('"version":1,', ''), /run.cpuprofile: it is no profile of a Geneve program/],
  [VERSION_1.replace('"version":1', '"version":0'), /run.cpuprofile: it is no profile of a Geneve program/],
  ['{"nodes":[]}', /run.cpuprofile: it is no profile of a Geneve program/],
  ['null', /run.cpuprofile: it is no profile of a Geneve program/],
  ['{"nodes', /run.cpuprofile: .*JSON/],
])('%# is refused by name', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
