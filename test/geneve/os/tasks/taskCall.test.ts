// The expected values are what MDOS 7.45 gave under `--os`.
import { expect, test } from 'vitest';
import { call, OsSession, source } from '../../../support/osSession';

const run = (statements) => new OsSession().start(source(`${statements} / BLWP @0`)).run();

test.each([
  ['memory.getMap', `LI R2,8 / ${call(7, 4)}`, true],
  ['a PAB', 'MOV R1,R0 / LI R9,8 / XOP R9,0', true],
  ['utility.getTime', call(9, 1), true],
  ['math.fromInteger', call(10, 0x0f), true],
  ['video.getPalette', call(6, 0x39), false],
])("%s with data in the CPU's own RAM warns where MDOS would miss it", (_, statements, misses) => {
  const warns = (address) => run(`LI R1,${address} / ${statements}`).warnings.some((text) => text.includes('own RAM'));
  expect([warns(0xf030), warns(0xe030)]).toEqual([misses, false]);
});

test('parseName gives an end that is >2000 too low for a text that runs into the next page', () => {
  const session = run(`LI R1,>1FFE / LI R2,ROOM / ${call(9, 8)} / BLWP @0 / ROOM: DATA >2800 / BSS 40 /
    AORG >1FFE / TEXT 'name  '`);
  expect([session.register(0), session.register(1)]).toEqual([0x0002, 0]);
  expect(session.warnings).toEqual([expect.stringContaining('>2000 too low')]);
});
