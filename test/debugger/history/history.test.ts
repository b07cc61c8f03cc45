import { describe, expect, test } from 'vitest';
import { History } from '../../../src/debugger/history/history';
import { genevePlatform } from '../../../src/geneve/target/platform';
import { memoryFiles } from '../../support/memoryFiles';
import { QUIET, TEST_DEFAULTS } from '../../support/run';

/** Adds up the codes of the keys that it reads. */
const SUM = `
START  LI   R0,5
       XOP  @KEYS,0
       JNE  START
       SRL  R1,8
       A    R1,R5
       JMP  START
KEYS   DATA 5`;

function start(limits) {
  const platform = genevePlatform({ files: memoryFiles({ '/p/sum.a99': SUM }) }, () => TEST_DEFAULTS);
  const { target } = platform.launch({ program: '/p/sum.a99' }, QUIET);
  const { cpu, keyboard } = target.geneve.machine;
  const history = new History(target, limits);
  return {
    target,
    history,
    /** Returns the cycle that it has reached. */
    run(seconds) {
      const until = target.cycles + seconds * target.cyclesPerSecond;
      while (target.cycles < until || !target.canSave) history.advance(until);
      return target.cycles;
    },
    seek: (cycle) => Array.from(history.seek(cycle)),
    type: (code) => history.input(() => keyboard.type([code])),
    sum: () => cpu.register(5),
  };
}

describe('keys', () => {
  function typeThreeKeys() {
    const started = start({ bytes: Infinity, count: 2 });
    const moments = ['KeyA', 'KeyB', 'KeyC'].map((code) => {
      started.type(code);
      return started.run(0.8);
    });
    return { ...started, moments };
  }

  test('arrive again at the same moments when the past is run again', () => {
    const { target, seek, moments, sum } = typeThreeKeys();
    const end = target.save();
    seek(moments[0] - 50_000);
    seek(moments[2]);
    expect(sum()).toBe(97 + 98 + 99);
    expect(target.save()).toEqual(end);
  });

  test('of a future that is left are forgotten', () => {
    const { seek, run, type, moments, sum } = typeThreeKeys();
    seek(moments[0] - 50_000);
    type('KeyZ');
    run(2);
    expect(sum()).toBe(97 + 122);
  });
});

test('endless input stays within the limit, at the price of the start, and what is left runs again exactly', () => {
  const bytes = 4 * 2 ** 20;
  const { target, history, run, seek, type, sum } = start({ bytes, count: 600 });
  for (let second = 0; second < 10; second++) {
    for (let i = 0; i < 2000; i++) history.input(() => target.geneve.machine.mouse.move(i % 2 ? 1 : -1, 0));
    type('KeyA');
    run(1);
    expect(history.bytes).toBeLessThanOrEqual(bytes);
  }
  const [now, end] = [target.cycles, target.save()];
  seek(0);
  expect([target.cycles, history.reachesStartOfRun]).toEqual([history.start, false]);
  expect(now - history.start).toBeGreaterThan(2 * target.cyclesPerSecond);
  seek(now);
  expect(sum()).toBe(10 * 97);
  expect(target.save()).toEqual(end);
});
