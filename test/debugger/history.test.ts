import { describe, expect, test } from 'vitest';
import { Checkpoints } from '../../src/debugger/history/checkpoints';
import { History } from '../../src/debugger/history/history';
import { RetainedSize } from '../../src/debugger/history/retainedSize';
import { Pacer } from '../../src/debugger/motion/pacer';
import { genevePlatform } from '../../src/geneve/target/platform';
import { memoryFiles } from '../support/memoryFiles';
import { TEST_DEFAULTS } from '../support/run';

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

test('older snapshots are thinned to stay within the limit, and the first stays', () => {
  const checkpoints = new Checkpoints({ bytes: MEGABYTE, count: 1000 });
  for (let cycle = 0; cycle <= 3600; cycle++) {
    checkpoints.add({ cycle, journalPosition: 0, snapshot: new Uint8Array(MEGABYTE / 64) });
    expect(checkpoints.bytes).toBeLessThanOrEqual(MEGABYTE);
  }
  expect(checkpoints.before(0).cycle).toBe(0);
  for (const age of [1, 3, 10, 100, 1000])
    expect(3600 - age - checkpoints.before(3600 - age).cycle).toBeLessThanOrEqual(age / 2);
});

describe('keys', () => {
  // Adds up the codes of the keys that it reads.
  const SUM =
    'START  LI   R0,5\n       XOP  @KEYS,0\n       JNE  START\n       SRL  R1,8\n       A    R1,R5\n       JMP  START\nKEYS   DATA 5\n       END';

  function typeThreeKeys() {
    const platform = genevePlatform({ files: memoryFiles({ '/p/sum.a99': SUM }) }, () => TEST_DEFAULTS);
    const { target } = platform.launch({ program: '/p/sum.a99' }, { print() {}, warn() {}, built() {} });
    const history = new History(target, { bytes: Infinity, count: 2 });
    const run = (seconds) => {
      const until = target.cycles + seconds * target.cyclesPerSecond;
      while (target.cycles < until || !target.canSave) history.advance(until);
      return target.cycles;
    };
    const type = (code) => history.input(() => target.geneve.machine.keyboard.type([code]));
    const moments = ['KeyA', 'KeyB', 'KeyC'].map((code) => (type(code), run(0.8)));
    return { target, history, run, type, moments, sum: () => target.geneve.machine.cpu.register(5) };
  }

  test('arrive again at the same moments when the past is run again', () => {
    const { target, history, moments, sum } = typeThreeKeys();
    const end = target.save();
    Array.from(history.seek(moments[0] - 50_000));
    Array.from(history.seek(moments[2]));
    expect(sum()).toBe(97 + 98 + 99);
    expect(target.save()).toEqual(end);
  });

  test('of a future that is left are forgotten', () => {
    const { history, run, type, moments, sum } = typeThreeKeys();
    Array.from(history.seek(moments[0] - 50_000));
    type('KeyZ');
    run(2);
    expect(sum()).toBe(97 + 122);
  });
});

test('the pacer waits for real time, and does not rush after a stall', () => {
  let now = 0;
  const pacer = new Pacer({ now: () => now, after: () => () => undefined }, 2);
  pacer.restart(10);
  now = 100;
  expect(pacer.lead(11)).toBe(400);
  now = 5000;
  expect([pacer.lead(11), pacer.lead(12)]).toEqual([0, 500]);
});
