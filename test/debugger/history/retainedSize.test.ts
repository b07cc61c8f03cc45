import { expect, test } from 'vitest';
import { RetainedSize } from '../../../src/debugger/history/retainedSize';

const MEGABYTE = 2 ** 20;

test('what snapshots share is counted once, until the last of them goes', () => {
  const size = new RetainedSize();
  const shared = new Uint8Array(MEGABYTE);
  const [a, b] = [{ pages: [shared] }, { pages: new Map([[0, shared]]), own: new Uint8Array(MEGABYTE) }];
  const sizes = [() => size.add(a), () => size.add(b), () => size.remove(a)].map(
    (change) => (change(), Math.round(size.bytes / MEGABYTE)),
  );
  expect(sizes).toEqual([1, 2, 2]);
  size.remove(b);
  expect(size.bytes).toBe(0);
});
