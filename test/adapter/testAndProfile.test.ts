import { describe, expect, test } from 'vitest';
import { DebugClient } from '../support/debugClient';

const TESTS = [
  'TEST1  RT    ; ASSERT 0',
  'TEST2  LI   R1,4',
  '       INC  R1    ; ASSERT R1 == 4',
  '       RT         ; ASSERT R1 == 6',
  'TEST3  RT         ; ASSERT NOPE',
].join('\n');

describe('the launch attribute test', () => {
  test('stops where an ASSERT fails, can go back from there, and ends at the return', async () => {
    const client = await DebugClient.launch(TESTS, { test: 'TEST2' });
    expect(await client.start()).toMatchObject({
      reason: 'exception',
      at: 'RT ; ASSERT R1 == 6',
      text: 'ASSERT R1 == 6 failed: R1 is >0005 (5)',
    });
    await client.move('stepBack');
    expect(await client.number('R1')).toBe(4);
    expect(await client.lines('continue', 'next')).toEqual(['RT ; ASSERT R1 == 6', 'end']);
  });

  test('checks the first line too', async () => {
    expect((await (await DebugClient.launch(TESTS, { test: 'test1' })).start()).text).toBe('ASSERT 0 failed');
  });

  test.each([
    [{ test: 'TEST3' }, /main\.a99:5:1: error: ASSERT NOPE cannot be checked/],
    [{ test: 'TEST9' }, /there is no TEST9, only TEST1, TEST2, TEST3/],
    [{ test: 'TEST1', mounts: { DSK1: '.' } }, /blank disks/],
    [{ test: 1 }, /test: expected text/],
  ])('refuses %j', async (attributes, cause) => {
    await expect(DebugClient.launch(TESTS, attributes)).rejects.toThrow(cause);
  });
});

describe('the launch attribute profile', () => {
  test('does not replace a source, not even one that has only symbols', async () => {
    const launch = DebugClient.launch('       COPY "names.a99"\nSTART  BLWP @EXIT', {
      files: { 'names.a99': 'EXIT   EQU  0' },
      profile: 'names.a99',
    });
    await expect(launch).rejects.toThrow('this is an input');
  });

  test('counts once what is run again after going back', async () => {
    const source = 'START  LI   R1,5\nLOOP   DEC  R1\n       JNE  LOOP\nDONE   BLWP @0';
    const client = await DebugClient.at(source, 'DONE', { profile: 'run.cpuprofile' });
    const runs = () => JSON.parse(client.file('run.cpuprofile')).geneve.lines.map((l) => l.runs);
    expect(runs()).toEqual([1, 5, 5]);
    expect(await client.lines('stepBack', 'stepBack', 'continue')).toEqual(['JNE LOOP', 'LOOP DEC R1', 'end']);
    expect(runs()).toEqual([1, 5, 5, 1]);
  });
});
