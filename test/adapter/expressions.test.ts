import { describe, expect, test } from 'vitest';
import { DebugClient } from '../support/debugClient';
import { COUNTER, FILES } from '../support/programs';

describe('expressions', () => {
  test.each([
    ['R1', '>0005 (5)'],
    ['r1 + 2 * 3', '>000B (11)'],
    ['>1F > 30', '1 (true)'],
    ['R1>>1', '>0002 (2)'],
    ['R1 & 4 == 4', '1 (true)'],
    ['-R1', '>FFFB (-5)'],
    ['signed(>FFFF) < 0 && >FFFF == -1', '1 (true)'],
    ['!R1 || 0', '0 (false)'],
    ['LIMIT', '>0005 (5)'],
    ['START', '>0400 (code at main.a99:2)'],
    ['total', '>0416 (holds >0005 (5))'],
    ['@TOTAL', '>0005 (5)'],
    ['@TABLE+2', '>0002 (2)'],
    ['@TABLE + 5', '>0006 (6)'],
    ['@TABLE-1(R1)', '>0003 (3)'],
    ['@TABLE(R1)', '>0003 (3)'],
    ['*R0', '>F080 (61568, -3968)'],
    ['byte(FLAG)', ">41 (65, 'A')"],
    ["byte(FLAG) == 'A'", '1 (true)'],
    ['text(TITLE, 4)', '"Five"'],
    ['"\\x46ive\\r" != "Five\\\\r" && "\\x46ive" == text(TITLE, 4)', '1 (true)'],
    ['>100000000 >> 4 == >10000000 && (1 << 32 | 1) == >100000001', '1 (true)'],
    ['~R1', '>FFFA (-6)'],
    ['ST.EQ', '0'],
    ['ST.mask == 2 && ST.LGT', '1 (true)'],
    ['WP', '>F000'],
    ['PC', '>0412 (DONE)'],
  ])('%s is %s', async (expression, result) => {
    const client = await DebugClient.at(COUNTER, 'DONE');
    expect(await client.evaluate(expression, undefined, 'hover')).toBe(result);
  });

  test.each([
    ['', /Expected a number/],
    ['(R1', /Expected "\)"/],
    ['R16', /no symbol/],
    ['byte(>10000)', /outside CPU memory/],
    ['byte(1, 2, 3)', /Write byte\(ADDRESS/],
    ['"a" + 1', /string where a number/],
    ['R1.count', /has no fields/],
    ['pab.count', /no device call yet/],
    ['('.repeat(5000), /at most 500/],
  ])('%.20s is refused', async (expression, message) => {
    const client = await DebugClient.at(COUNTER, 'DONE');
    await expect(client.evaluate(expression)).rejects.toThrow(message);
  });

  test('cycles is decimal, and a scope counts them since the last stop', async () => {
    const client = await DebugClient.at(COUNTER, 'CI   R1', { bare: true });
    const before = await client.evaluate('cycles');
    expect(before).toMatch(/^\d+$/);
    await client.move('next');
    // As recorded for a CI in DRAM with its workspace on the chip: CPU vector 2497.
    expect((await client.number('cycles')) - Number(before)).toBe(10);
    expect((await client.scope('Time'))['since the last stop']).toMatch(/^10 /);
  });

  test('completions', async () => {
    const client = await DebugClient.at(FILES, '; open');
    const labels = async (text) =>
      (await client.ask('completions', { text, column: text.length + 1 })).targets.map(({ label }) => label);
    expect(await labels('1 + @BU')).toEqual(['BUF']);
    expect(await labels('pab(PAB).rec')).toEqual(['record', 'recordLength']);
  });

  test('a label may have dots in its name', async () => {
    const client = await DebugClient.launch('start  inc  @my.count\ndone   blwp @0\nmy.count data 4');
    await client.breakAt({ at: 'done', condition: '@my.count == 5' });
    expect((await client.start()).at).toBe('done blwp @0');
  });

  test("a label that two modules have is that of the frame's own file", async () => {
    const main = '       REF  SUB\nSTART  BL   @SUB\n       BLWP @0\nCOUNT  DATA 10\n       END';
    const files = { 'sub.a99': '       DEF  SUB\nSUB    INC  @COUNT\n       RT\nCOUNT  DATA 20\n       END' };
    const client = await DebugClient.at(main, 'START', { files, program: ['main.a99', 'sub.a99'] });
    expect(await client.scope('Data')).toEqual({
      'COUNT (main.a99:4)': '>000A (10)',
      'COUNT (sub.a99:4)': '>0014 (20)',
    });
    await client.watch({ variablesReference: await client.reference('Data'), name: 'COUNT (sub.a99:4)' });
    expect((await client.move('continue')).text).toBe('COUNT: >0014 -> >0015, by INC at sub.a99:2');
    const frames = await client.frames();
    expect(await Promise.all(frames.map(({ id }) => client.number('@COUNT', id)))).toEqual([21, 10]);
  });

  test('an index wraps within 16 bits, as in an operand', async () => {
    const client = await DebugClient.at('START  LI   R1,-2\nDONE   BLWP @0\n       DATA 7\nTABLE  DATA 8', 'DONE');
    expect(await client.number('@TABLE(R1)')).toBe(7);
  });

  test('a register is one in either letter case, although the source equates its name', async () => {
    const client = await DebugClient.at('r1     equ  1\nstart  li   r1,7\ndone   blwp @0', 'done');
    expect([await client.number('r1'), await client.number('R1')]).toEqual([7, 7]);
  });
});
