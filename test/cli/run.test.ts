import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { call, FILES, pab, program } from '../support/programs';
import { tempFolder } from '../support/tempFolder';

const CLI = resolve('dist/cli.js');
const LOOP = 'START  JMP  START\n       DATA >1234\n       END';

function geneve(source, ...options) {
  const cwd = tempFolder({ 'main.a99': source });
  const result = spawnSync(process.execPath, [CLI, 'run', 'main.a99', ...options], { cwd, encoding: 'utf8' });
  return { ...result, file: (name) => readFileSync(join(cwd, name)), has: (name) => existsSync(join(cwd, name)) };
}

function printing(bytes) {
  return `START  LI   R0,>27\n       LI   R1,T\n       CLR  R2\n       XOP  @V,0\n       BLWP @0\nV      DATA 6\nT      BYTE ${bytes},0\n       END`;
}

describe('geneve run', () => {
  test('prints what the example writes, and leaves its file in its folder', () => {
    const { status, stdout, stderr, file } = geneve(readFileSync('examples/notes.a99'));
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toBe('Buy floppies.\nBack up the hard disk.\nDSK1.MISSING does not exist, as expected: error 7\n');
    expect(String(file('NOTES'))).toMatch(/^Buy floppies\.\r?\nBack up the hard disk\.\r?\n$/);
  });

  test("lets none of a program's control codes reach the terminal", () => {
    expect(geneve(printing(`27,'[','2','J',7,27,'=',40,40,'A',13,'B',13,10,>9B,>C4,127`)).stdout).toBe('2JA\nB\n¢─⌂');
  });

  test('traces each call as a line of JSON', () => {
    const lines = String(geneve(FILES, '--trace', 'trace.jsonl').file('trace.jsonl'))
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
    expect(geneve(FILES, '--fail', 'WRITE:2=4', '--trace', '-').stdout).toMatch(
      /main\.a99:12 {2}device\.WRITE .*\n {4}-> error: >80/,
    );
    const { stdout, has } = geneve(FILES, '--read-only', 'dsk1', '--trace', '-');
    expect([stdout.split('\n')[1], has('NOTES')]).toEqual([expect.stringContaining('error: >20'), false]);
  });

  test('when --seconds run out, the status is 124 and the results are still written', () => {
    const { status, stdout, stderr, file } = geneve(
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
    expect(decode(file('end.png'))).toMatchObject({ width: 256, height: 192 });
  });

  test('--screen-text has what the screen shows', () => {
    expect(geneve(printing(`'A','B',8,'C'`), '--screen-text').stdout).toMatch(/^ABC\nAC\n/);
  });

  test('a raw write that would damage a volume ends the run', () => {
    const image = join(tempFolder(), 'work.dsk');
    spawnSync(process.execPath, [CLI, 'disk', 'new', image]);
    const blank = readFileSync(image);
    const { status, stderr } = geneve(
      program(call('0B00', 'raw'), pab('PAB', 'DSK1.', { count: 1 })),
      '--mount',
      `DSK1=${image}`,
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^main\.a99:4: .*would overwrite.*--allow-raw-writes/)]);
    expect(readFileSync(image).equals(blank)).toBe(true);
  });

  test.each(['--trace', '--profile', '--screenshot'])('%s does not replace the program', (option) => {
    const { status, stderr, file } = geneve(LOOP, option, 'main.a99');
    expect([status, stderr, String(file('main.a99'))]).toEqual([1, expect.stringContaining('this is an input'), LOOP]);
  });

  test('ends quietly when nobody reads its output any more', async () => {
    const cwd = tempFolder({ 'main.a99': printing('65').replace('BLWP @0', 'JMP  START') });
    const child = spawn(process.execPath, [CLI, 'run', 'main.a99'], { cwd });
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await once(child, 'exit')).toEqual([141, null]);
  });

  test('an assembly error is named, and nothing runs', () => {
    const { status, stdout, stderr } = geneve(printing('65').replace('@V', '@W'));
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(/^main\.a99:4:14: error: .*W/)]);
  });

  test.each([
    ['--mount', 'DSK1'],
    ['--seconds', 'soon'],
    ['--dump', 'FFFF:2'],
    ['--clock', 'noon'],
    ['--fail', 'WRIT:1=4'],
  ])('%s %s is wrong usage', (...options) => {
    expect(geneve(LOOP, ...options).status).toBe(2);
  });

  test.skipIf(process.platform === 'win32')('Ctrl+C ends an endless loop', async () => {
    const cwd = tempFolder({ 'main.a99': printing('65').replace('BLWP @0', 'JMP  $') });
    const child = spawn(process.execPath, [CLI, 'run', 'main.a99'], { cwd });
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
  });
});
