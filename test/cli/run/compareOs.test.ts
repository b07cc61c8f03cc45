import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { geneve } from '../../support/cli';
import { describeWithMdos, MDOS } from '../../support/mdos';
import { call, pab, program } from '../../support/programs';

const compare = (source, ...options) =>
  geneve({ 'main.a99': source }, 'run', 'main.a99', '--compare-os', resolve(MDOS), ...options);

test('--compare-os takes neither --os nor the options for results', () => {
  const { status, stderr } = compare('', '--screen-text');
  expect([status, stderr]).toEqual([2, expect.stringContaining("cannot be used with option '--screen-text'")]);
});

describeWithMdos('--compare-os', () => {
  test('finds no difference in an example that writes a file, and writes none', () => {
    const { status, stdout, cwd } = compare(readFileSync('examples/notes.a99'));
    expect([status, stdout, readdirSync(cwd)]).toEqual([
      0,
      expect.stringMatching(/^No difference in \d+ calls\.\n$/),
      ['main.a99'],
    ]);
  });

  test('keeps a game in step, although the keys arrive at other times', () => {
    const { status, stdout } = compare(
      readFileSync('examples/meteors.a99'),
      '--keys',
      '{Left} {Right} ',
      '--seconds',
      '2',
    );
    expect([status, stdout]).toEqual([124, expect.stringMatching(/^No difference.*until the time ran out/)]);
  });

  test('reports the first call that differs', () => {
    // There is no hard disk controller for MDOS, which the built-in OS always has.
    const { status, stdout } = compare(program(`${call('0014', '')}\n${call('0014', '')}`, pab('PAB', 'HDS2.A')));
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^The systems differ at call 1: OPEN HDS2.A, at main.a99:4\n +error\n +built-in: >C0.*\n +MDOS: +>E0/,
    );
  });

  test('reports an error that the controller has lost, and goes on', () => {
    const { status, stdout } = compare(
      readFileSync('test/recordings/mdos/probes/full.a99'),
      '--mount',
      'DSK1=.',
      '--mount',
      'DSK2=.',
    );
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^The systems differ at call \d+: BWRITE DSK1.HUGE[^]*built-in: >80[^]*No other kind of difference/,
    );
  });

  test('reports a call that only one of them gets', () => {
    const source = `START  MOV  @>0080,R1\n       CI   R1,>0300\n       JNE  DONE\n       CLR  R0\n       XOP  @MEMORY,0
DONE   BLWP @0\nMEMORY DATA 7\n       END`;
    expect(compare(source).stdout).toMatch(/built-in: ends\n +MDOS: +calls memory.available/);
  });
});
