import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DebugClient } from '../support/debugClient';
import { floppyImage } from '../support/disks';
import { call, pab, program } from '../support/programs';
import { tempFolder } from '../support/tempFolder';

const NOTES = { files: { NOTES: 'one line\n' } };

const warnings = ({ events }) =>
  events.filter(({ body }) => body?.output?.startsWith('warning')).map(({ body }) => [body.line, body.output]);

describe('hazards that stop', () => {
  test.each([
    [
      'a buffer in a page that is not owned',
      program(`${call('0014', 'open')}\n${call('0214', 'here')}`, pab('PAB', 'DSK1.NOTES', { buffer: '>4000' })),
      /page 2, which the task does not own/,
    ],
    [
      'a buffer over code',
      program(`${call('0014', 'open')}\n${call('0214', 'here')}`, pab('PAB', 'DSK1.NOTES', { buffer: 'DONE' })),
      /lies over code: main.a99:8/,
    ],
    [
      'an illegal opcode',
      'START  NOP\n       DATA >0C00 ; here\n       BLWP @0\n       END',
      /Illegal opcode >0C00 at >0402. The program has run into its data/,
    ],
    ['unmapped memory', 'START  NOP\n       B    @>6000 ; here\n       END', />6000, in unmapped memory/],
  ])('%s', async (_, source, explanation) => {
    const client = await DebugClient.launch(source, NOTES);
    expect(await client.start()).toMatchObject({
      reason: 'exception',
      at: expect.stringContaining('; here'),
      text: expect.stringMatching(explanation),
    });
  });

  test('the program can go on past an illegal opcode, and come back to it', async () => {
    const client = await DebugClient.launch('START  NOP\n       DATA >0C00\nDONE   BLWP @0\n       END');
    await client.breakAt('DONE');
    expect(await client.lines('configurationDone', 'continue')).toEqual(['DATA >0C00', 'DONE BLWP @0']);
    expect(await client.lines('stepBack', 'stepBack', 'continue')).toEqual(['DATA >0C00', 'START NOP', 'DATA >0C00']);
  });

  test('with the filter off, one only warns', async () => {
    const client = await DebugClient.launch('START  DATA >0C00\n       BLWP @0\n       END');
    await client.filter();
    expect((await client.start()).reason).toBe('end');
    expect(warnings(client)).toEqual([[1, expect.stringContaining('Illegal opcode')]]);
  });

  test.each([[false], [true]])('a raw write over a volume, with allowRawWrites %s', async (allowRawWrites) => {
    const image = join(tempFolder({ 'work.dsk': floppyImage() }), 'work.dsk');
    const blank = readFileSync(image);
    const source = program(call('0B00', 'here'), pab('PAB', 'DSK1.', { count: 1 }));
    const client = await DebugClient.launch(source, { mounts: { DSK1: image }, allowRawWrites });
    const stops = await client.allStops('configurationDone');
    expect(stops).toEqual(allowRawWrites ? [] : [expect.stringMatching(/would overwrite.*came out empty/)]);
    expect(readFileSync(image).equals(blank)).toBe(!allowRawWrites);
  });
});

describe('hazards that warn once, at their line', () => {
  test('calls from a workspace that a real MDOS cannot reach', async () => {
    const code = `       LWPI BUF+8\n       LI   R0,PAB\n${call('0914', 'here')}\n${call('0914', 'again')}`;
    const client = await DebugClient.launch(program(code, pab('PAB', 'DSK1.NOTES')));
    await client.start();
    expect(warnings(client)).toEqual([[client.lineOf('; here'), expect.stringContaining('from >E000 up')]]);
  });

  const twice = (word) => `       LI   R5,2\nAGAIN  NOP\n${call(word, 'here')}\n       DEC  R5\n       JNE  AGAIN`;
  test.each([
    [
      'a record longer than its length',
      `${call('0012', 'open')}\n       LI   R2,90\n       MOV  R2,@PAB+12\n${twice('0312')}\n${call('0112', 'close')}`,
      'here',
      /90 bytes, longer than the record length of 80/,
    ],
    [
      'I/O on a file that EOF has closed',
      `${call('0014', 'open')}\n${call('0214', 'read')}\n${call('0214', 'eof')}\n${twice('0114')}`,
      'here',
      /EOF\) has closed DSK1.NOTES/,
    ],
    [
      'exit with an output file open',
      `${call('0012', 'open')}\n${call('0312', 'write')}`,
      'DONE',
      /DSK1.NOTES still open for output/,
    ],
  ])('%s', async (_, code, line, explanation) => {
    const client = await DebugClient.launch(program(code, pab('PAB', 'DSK1.NOTES')), NOTES);
    expect((await client.start()).reason).toBe('end');
    expect(warnings(client)).toEqual([[client.lineOf(line), expect.stringMatching(explanation)]]);
  });
});

describe('no false alarm', () => {
  test('the end of its input closes no port', async () => {
    const code = `${call('0014', 'open')}\n${call('0214', 'eof')}\n       MOVB @PAB+2,R5\n${call('0114', 'close')}`;
    const attributes = { files: { input: '' }, mounts: { RS232: 'input' } };
    const client = await DebugClient.at(program(code, pab('PAB', 'RS232')), 'DONE', attributes);
    expect([await client.number('R5'), warnings(client)]).toEqual([0xa000, []]);
  });

  test('what RESTORE has written is not said to be lost', async () => {
    const code = [call('0012', 'open'), call('0312', 'write'), call('0412', 'restore')].join('\n');
    const client = await DebugClient.launch(program(code, pab('PAB', 'DSK1.NOTES')));
    await client.start();
    expect(client.file('NOTES')).toContain('Geneve!');
    expect(warnings(client)).toEqual([[client.lineOf('DONE'), expect.stringMatching(/does not close it\.\n/)]]);
  });
});
