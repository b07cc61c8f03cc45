import { expect, test } from 'vitest';
import { HitCount } from '../../../src/debugger/breakpoints/hitCount';

const stopsOf = (count, cycles) => cycles.filter((cycle) => count.hit(cycle));

test('a hit that is run again is counted once', () => {
  expect(stopsOf(new HitCount('3'), [10, 20, 10, 20, 30, 40])).toEqual([30]);
});

test('hits from before the start of history still count when the rest are counted again', () => {
  const count = new HitCount('4');
  stopsOf(count, [10, 20, 30, 40]);
  count.forgetFrom(25);
  expect(stopsOf(count, [30, 40, 50])).toEqual([40]);
});
