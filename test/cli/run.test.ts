import { decode } from 'fast-png';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, geneve } from '../support/cli';
import { floppyImage } from '../support/disks';
import { call, FILES, pab, printing, program } from '../support/programs';
import { tempFolder } from '../support/tempFolder';

const LOOP = 'START  JMP  START\n       DATA >1234\n       END';

const run = (source, ...options) => geneve({ 'main.a99': source }, 'run', 'main.a99', ...options);

describe('geneve run', () => {
  test('prints what the example writes, and leaves its file in its folder', () => {
    const { status, stdout, stderr, text } = run(readFileSync('examples/notes.a99'));
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toBe('Buy floppies.\nBack up the hard disk.\nDSK1.MISSING does not exist, as expected: error 7\n');
    expect(text('NOTES')).toMatch(/^Buy floppies\.\r?\nBack up the hard disk\.\r?\n$/);
  });

  test("lets none of a program's control codes reach the terminal", () => {
    expect(run(printing(`27,'[','2','J',7,27,'=',40,40,'A',13,'B',13,10,>9B,>C4,127`)).stdout).toBe('2JA\nB\n¢─⌂');
  });

  test('traces each call as a line of JSON', () => {
    const lines = run(FILES, '--trace', 'trace.jsonl')
      .text('trace.jsonl')
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(lines.map(({ call }) => call.split('.')[1]).join(' ')).toBe(
      'OPEN WRITE WRITE CLOSE OPEN READ READ READ writeTTY',
    );
    expect(lines[0]).toMatchObject({
      pc: 0x040c,
      source: expect.stringMatching(/main\.a99:4$/),
      in: { name: 'DSK1.NOTES', count: 7 },
      out: { error: 0, count: 80 },
    });
    expect(lines[7].out.error).toBe(0xa0);
  });

  test('--fail and --read-only reach the program as errors, in a readable trace', () => {
    expect(run(FILES, '--fail', 'WRITE:2=4', '--trace', '-').stdout).toMatch(
      /main\.a99:12 {2}device\.WRITE .*\n {4}-> error: >80/,
    );
    const { stdout, has } = run(FILES, '--read-only', 'dsk1', '--trace', '-');
    expect([stdout.split('\n')[1], has('NOTES')]).toEqual([expect.stringContaining('error: >20'), false]);
  });

  test('when --seconds run out, the status is 124 and the results are still written', () => {
    const { status, stdout, stderr, bytes } = run(
      LOOP,
      '--bare',
      '--seconds',
      '0.5',
      '--dump',
      '0400:4',
      '--stats',
      '--screenshot',
      'end.png',
    );
    expect([status, stdout]).toEqual([124, '10FF1234\n']);
    expect(JSON.parse(stderr)).toEqual({
      cycles: expect.any(Number),
      instructions: expect.any(Number),
      emulatedSeconds: expect.closeTo(0.5, 3),
      cpuSeconds: expect.any(Number),
    });
    expect(decode(bytes('end.png'))).toMatchObject({ width: 256, height: 192 });
  });

  test('--screen-text has what the screen shows', () => {
    expect(run(printing(`'A','B',8,'C'`), '--screen-text').stdout).toMatch(/^ABC\nAC\n/);
  });

  test('a raw write that would damage a volume ends the run', () => {
    const image = join(tempFolder({ 'work.dsk': floppyImage() }), 'work.dsk');
    const blank = readFileSync(image);
    const { status, stderr } = run(
      program(call('0B00', 'raw'), pab('PAB', 'DSK1.', { count: 1 })),
      '--mount',
      `DSK1=${image}`,
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^main\.a99:4: .*would overwrite.*--allow-raw-writes/)]);
    expect(readFileSync(image).equals(blank)).toBe(true);
  });

  test.each(['--trace', '--profile', '--screenshot'])('%s does not replace the program', (option) => {
    const { status, stderr, text } = run(LOOP, option, 'main.a99');
    expect([status, stderr, text('main.a99')]).toEqual([1, expect.stringContaining('this is an input'), LOOP]);
  });

  test.each([
    ['.', /this is a folder/],
    ['no/file', /there is no folder/],
  ])('an output named %s is refused before the run', (path, cause) => {
    const { status, stdout, stderr } = run(printing('65'), '--screenshot', path);
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(cause)]);
  });

  test('a profile is written when the time runs out, with every cycle of the run', () => {
    const { status, stderr, text } = run(LOOP, '--seconds=0.1', '--stats', '--profile=p.cpuprofile');
    const { nodes } = JSON.parse(text('p.cpuprofile'));
    expect([status, nodes.reduce((sum, { hitCount }) => sum + hitCount, 0)]).toEqual([124, JSON.parse(stderr).cycles]);
  });

  test('ends quietly when nobody reads its output any more', async () => {
    const cwd = tempFolder({ 'main.a99': printing('65').replace('BLWP @0', 'JMP  START') });
    const child = spawn(process.execPath, [CLI, 'run', 'main.a99'], { cwd });
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await once(child, 'exit')).toEqual([141, null]);
  });

  test.each(['B    @>6000', 'BL   @>6000', 'B    *R1'])(
    '%s into unmapped memory ends the run, and its line is named',
    (branch) => {
      const { status, stderr } = run(`START  LI   R1,>6000\n       ${branch}\n       NOP`);
      expect([status, stderr]).toEqual([1, expect.stringMatching(/^main\.a99:2: warning: .*unmapped memory/)]);
    },
  );

  test('a program that runs off its end is warned of at its last line', () => {
    expect(run('START  NOP\n       NOP', '--seconds', '0.01').stderr).toMatch(/^main\.a99:2: warning: Illegal opcode/);
  });

  test('a file of tests is pointed to `geneve test`', () => {
    expect(geneve({ 'a.test.a99': 'TEST1  BLWP @0' }, 'run', 'a.test.a99').stderr).toContain('`geneve test` runs them');
  });

  test('an assembly error is named, and nothing runs', () => {
    const { status, stdout, stderr } = run(printing('65').replace('@V', '@W'));
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(/^main\.a99:4:14: error: .*W/)]);
  });

  test.each([
    ['--mount', 'DSK1'],
    ['--seconds', 'soon'],
    ['--dump', 'FFFF:2'],
    ['--clock', 'noon'],
    ['--fail', 'WRIT:1=4'],
    ['--mount', 'DISK=.'],
    ['--read-only', 'DSK2'],
  ])('%s %s is wrong usage, and the option is named', (option, value) => {
    const { status, stderr } = run(LOOP, option, value);
    expect([status, stderr]).toEqual([2, expect.stringContaining(option)]);
  });

  test.skipIf(process.platform === 'win32')('Ctrl+C ends an endless loop', async () => {
    const cwd = tempFolder({ 'main.a99': printing('65').replace('BLWP @0', 'JMP  $') });
    const child = spawn(process.execPath, [CLI, 'run', 'main.a99'], { cwd });
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
  });
});
