import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { launch } from '../../../src/geneve/target/launch';
import { readOptions } from '../../../src/geneve/target/options';
import { Profiler } from '../../../src/geneve/target/profile/profiler';
import { cpuProfileOf } from '../../../src/host/profile/cpuProfile';
import { memoryFiles } from '../../support/memoryFiles';
import { QUIET, TEST_DEFAULTS } from '../../support/run';

// As in the recorded CPU vectors, for code in external memory without wait states and a workspace on the chip.
const CYCLES = { LI: 5, DEC: 4, JNE: 4 };

function start(source) {
  const options = readOptions({ program: '/p/main.a99' }, TEST_DEFAULTS);
  return launch(options, { files: memoryFiles({ '/p/main.a99': source }) }, QUIET);
}

function profileOf(source, limit = 10_000_000) {
  const geneve = start(source);
  const profiler = new Profiler(geneve);
  while (!geneve.system.ended && geneve.machine.cycles < limit) profiler.run(limit);
  const profile = JSON.parse(JSON.stringify(cpuProfileOf(profiler.profile())));
  const paths = new Map();
  const walk = ({ callFrame, children, ...node }, outer) => {
    const path = [...outer, callFrame.functionName];
    paths.set(path.slice(1).join(' '), { ...node, callFrame });
    for (const id of children) walk(profile.nodes[id - 1], path);
  };
  walk(profile.nodes[0], []);
  return { geneve, profile, paths, line: (n) => profile.geneve.lines.find(({ line }) => line === n) };
}

const NESTED = [
  'START  BL   @DELAY',
  '       BLWP @VECTOR',
  '       BLWP @0',
  'VECTOR DATA >F040,OUTER',
  'OUTER  BL   @DELAY',
  '       RTWP',
  'DELAY  LI   R1,20000',
  'LOOP   DEC  R1',
  '       JNE  LOOP',
  '       RT',
].join('\n');

describe('a profile', () => {
  test('has the recorded cycles for each line, with interrupts set apart', () => {
    const { line, paths } = profileOf(NESTED);
    expect([7, 8, 9].map(line)).toMatchObject([
      { runs: 2, cycles: 2 * CYCLES.LI },
      { runs: 40000, cycles: 40000 * CYCLES.DEC },
      { runs: 40000, cycles: 40000 * CYCLES.JNE },
    ]);
    expect(paths.get('START DELAY (interrupt)').hitCount).toBeGreaterThan(0);
    expect(paths.get('START OUTER DELAY').callFrame).toMatchObject({ url: 'file:///p/main.a99', lineNumber: 6 });
    expect(paths.get('START OUTER DELAY').positionTicks).toContainEqual({ line: 8, ticks: 20000 * CYCLES.DEC });
    expect(line(1).called).toBe(paths.get('START DELAY').hitCount + paths.get('START DELAY (interrupt)').hitCount);
  });

  test('names system calls, and leaves the run as it would have been', () => {
    const source = readFileSync('examples/notes.a99');
    const { paths, geneve, profile } = profileOf(source);
    expect([...paths.keys()]).toEqual(
      expect.arrayContaining(['START device.OPEN', 'START PUTREC CALL device.WRITE', 'START PRINT video.writeTTY']),
    );
    const plain = start(source);
    while (!plain.system.ended) plain.run(Infinity);
    expect(geneve.machine.save()).toEqual(plain.machine.save());
    expect(profile.nodes.reduce((sum, { hitCount }) => sum + hitCount, 0)).toBe(plain.machine.cycles);
  });

  test('gives each routine its time in the samples, also beyond those kept in order', () => {
    const { profile } = profileOf('START  BL   @SUB\n       JMP  START\nSUB    RT', 600_000);
    const { nodes, samples, timeDeltas, endTime } = profile;
    const times = new Map(nodes.map(({ id }) => [id, 0]));
    samples.forEach((id, n) => times.set(id, times.get(id) + timeDeltas[n]));
    expect(samples.length).toBeLessThan(100_010);
    for (const { id, hitCount } of nodes) expect(Math.abs(times.get(id) * 3 - hitCount)).toBeLessThan(10);
    expect(endTime * 3).toBeCloseTo(profile.geneve.cycles, 0);
  });

  test('stays small where calls never return', () => {
    const { paths, line } = profileOf('START  BL   @AWAY\nAWAY   BL   @BACK\nBACK   B    @START', 200_000);
    expect([...paths.keys()].filter((path) => !path.includes('interrupt'))).toEqual([
      '',
      'START',
      'START AWAY',
      'START AWAY BACK',
    ]);
    expect(line(1).called).toBeLessThanOrEqual(202_000);
  });

  test("gives a macro's call the cycles of its body", () => {
    const source =
      '       .defm TWO\n       DEC  R1\n       DEC  R1\n       .endm\nSTART  .TWO\n       .TWO\n       BLWP @0';
    expect([2, 5].map(profileOf(source).line)).toMatchObject([
      { runs: 2, cycles: 2 * CYCLES.DEC },
      { runs: 1, cycles: 2 * CYCLES.DEC },
    ]);
  });
});
