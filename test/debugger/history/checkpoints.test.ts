import { expect, test } from 'vitest';
import { Checkpoints } from '../../../src/debugger/history/checkpoints';

const MEGABYTE = 2 ** 20;

test('older snapshots are thinned to stay within the limit, and the first stays', () => {
  const checkpoints = new Checkpoints();
  for (let cycle = 0; cycle <= 3600; cycle++) {
    checkpoints.add({ cycle, journalPosition: 0, snapshot: new Uint8Array(MEGABYTE / 64) });
    checkpoints.thin(cycle, { bytes: MEGABYTE, count: 1000 });
    expect(checkpoints.bytes).toBeLessThanOrEqual(MEGABYTE);
  }
  expect(checkpoints.before(0).cycle).toBe(0);
  for (const age of [1, 3, 10, 100, 1000]) {
    expect(3600 - age - checkpoints.before(3600 - age).cycle).toBeLessThanOrEqual(age / 2);
  }
});
