import { describe, expect, test } from 'vitest';
import { DebugClient } from '../../support/debugClient';
import { CALLS, COUNTER, FILES } from '../../support/programs';

describe('on data', () => {
  test('a register, from the Variables view, with a condition', async () => {
    const client = await DebugClient.at(COUNTER, 'LOOP');
    await client.watch(
      { variablesReference: await client.reference('Registers'), name: 'R1' },
      { condition: 'R1 > 3' },
    );
    expect(await client.allStops()).toEqual([
      'R1: >0003 -> >0004, by INC at main.a99:3',
      'R1: >0004 -> >0005, by INC at main.a99:3',
    ]);
  });

  test.each([
    ['write', 5],
    ['read', 1],
    ['readWrite', 6],
  ])('%s of a word', async (accessType, times) => {
    const client = await DebugClient.launch(COUNTER);
    await client.watch('@TOTAL', { accessType });
    expect(await client.allStops('configurationDone')).toHaveLength(times);
  });

  test('physical memory, by its address', async () => {
    const client = await DebugClient.launch(COUNTER, { bare: true });
    await client.watch(
      { name: `physical:${await client.number('TOTAL')}`, asAddress: true, bytes: 2 },
      { hitCondition: '2' },
    );
    expect((await client.start()).text).toMatch(/>0001 -> >0002, by MOV/);
  });

  test('VRAM, through the port and its moving address', async () => {
    const client = await DebugClient.launch(
      `
START  LI   R0,>4E40
       MOVB R0,@>F102
       SWPB R0
       MOVB R0,@>F102
       MOVB R0,@>F100 ; first
       MOVB R0,@>F100 ; second
       MOVB R0,@>F100 ; third
DONE   JMP  DONE
       END`,
      { bare: true },
    );
    await client.watch('vram(>0050)');
    expect(await client.start()).toMatchObject({
      reason: 'data breakpoint',
      at: 'DONE JMP DONE',
      text: `vram(>0050): >00 -> >40, by MOVB at main.a99:${client.lineOf('third')}`,
    });
  });

  test('VRAM, by a command of the VDP and not by the instruction that runs meanwhile', async () => {
    // Graphic 4, then HMMV: 8 pixels of row 1 are filled with >55.
    const registers = { 0: 6, 38: 1, 40: 8, 42: 1, 44: 0x55, 46: 0xc0 };
    const bytes = Object.entries(registers).flatMap(([n, value]) => [value, 0x80 + Number(n)]);
    const source = `START  LI   R1,PORT\nSEND   MOVB *R1+,@>F102\n       CI   R1,LAST\n       JL   SEND\nDONE   JMP  DONE
PORT   BYTE ${bytes}\nLAST   DATA 0\n       END`;
    const client = await DebugClient.launch(source, { bare: true });
    await client.watch('vram(>83)');
    expect((await client.start()).text).toBe("vram(>83): >00 -> >55, by the VDP's command HMMV");
  });

  test('the R14 that BLWP saves', async () => {
    const client = await DebugClient.launch(CALLS);
    await client.watch('WS2+28');
    expect(await client.start()).toMatchObject({
      at: 'OTHER MOV *R14+,R1',
      text: expect.stringMatching(/^WS2\+28: .* by BLWP/),
    });
  });

  test("the OS's own reads and writes of a buffer stop after its call", async () => {
    const client = await DebugClient.launch(FILES);
    await client.watch('byte(BUF+5)', { accessType: 'readWrite' });
    const stops = await client.allStops('configurationDone', async ({ text, at }) => [/by (\S+)/.exec(text)[1], at]);
    expect(stops).toEqual([
      ['WRITE', 'LI R2,3'],
      ['READ', 'LI R1,>0214'],
      ['video.writeTTY', 'DONE BLWP @0'],
    ]);
  });

  test('a byte of a buffer is named by its whole offset', async () => {
    const client = await DebugClient.at('START  BLWP @0\nBUF    BSS  80', 'START');
    const variablesReference = await client.reference('Data', 'BUF', '+16');
    expect((await client.ask('dataBreakpointInfo', { variablesReference, name: '+3' })).description).toBe('BUF+19');
  });

  test('what cannot be watched says so', async () => {
    const client = await DebugClient.at(COUNTER, 'LOOP');
    const cycles = { variablesReference: await client.reference('Time'), name: 'cycles' };
    await expect(client.watch(cycles)).rejects.toThrow('cycles is not in memory');
    await expect(client.watch('vram(>20000)')).rejects.toThrow('outside VRAM');
    await expect(client.watch('@TOTAL == 1')).rejects.toThrow('is a condition');
  });
});

describe('as a function breakpoint', () => {
  test.each([
    [COUNTER, { name: 'TOTAL', hitCondition: '2' }, /^TOTAL: >0001 -> >0002, by MOV/],
    [COUNTER, { name: 'R1', condition: 'R1 == 3' }, /^R1: >0002 -> >0003, by INC/],
    [COUNTER, { name: 'PC', condition: 'PC == DONE' }, /^PC: .*, by MOV/],
    [CALLS, { name: '@WS2+28' }, /^@WS2\+28: .* by BLWP/],
    [FILES, { name: 'pab(PAB).count' }, /^count: 7 -> 80, by OPEN/],
  ])('%# %j', async (source, breakpoint, text) => {
    const client = await DebugClient.launch(source);
    expect(await client.breakOn(breakpoint)).toMatchObject([{ verified: true }]);
    expect(await client.start()).toMatchObject({ reason: 'data breakpoint', text: expect.stringMatching(text) });
    expect(client.output('console')).toMatch(text);
  });

  test('a mere number is refused, since it may be meant as code', async () => {
    const client = await DebugClient.launch(COUNTER);
    expect(await client.breakOn('>0402', 'LOOP+2')).toMatchObject([
      { verified: false, message: expect.stringContaining('write @>0402') },
      { verified: false, message: expect.stringContaining('write @>0404') },
    ]);
  });
});

describe('on a PAB', () => {
  const changes = (client, first = 'configurationDone') =>
    client.allStops(first, async ({ text }) => text.replace(/ at .*/, ''));
  const COUNT_CHANGES = [
    'count: 7 -> 80, by OPEN',
    'count: 80 -> 3, by MOV',
    'count: 3 -> 80, by OPEN',
    'count: 80 -> 3, by READ',
  ];

  test('one field, by an expression', async () => {
    const client = await DebugClient.launch(FILES);
    await client.watch('pab(PAB).count');
    expect(await changes(client)).toEqual(COUNT_CHANGES);
  });

  test('one field, from the Variables view', async () => {
    const client = await DebugClient.at(FILES, '; open');
    await client.watch({ variablesReference: await client.reference('PAB'), name: 'count' });
    expect(await changes(client, 'continue')).toEqual(COUNT_CHANGES);
  });

  const ALL_CHANGES = [
    'count: 7 -> 80, by OPEN',
    'opcode: >00 -> >03, by MOV',
    'count: 80 -> 3, by MOV',
    'opcode: >03 -> >01, by MOV',
    'opcode: >01 -> >00, mode: >12 -> >14, by MOV',
    'count: 3 -> 80, by OPEN',
    'opcode: >00 -> >02, by MOV',
    'count: 80 -> 3, by READ',
    'error: >00 -> >A0, by READ',
  ];

  test('all of it', async () => {
    const client = await DebugClient.at(FILES, '; open');
    await client.watch({ variablesReference: await client.reference('PABs'), name: 'PAB' });
    expect(await changes(client, 'continue')).toEqual(ALL_CHANGES);
  });

  test('the filter pabChange finds the PAB by itself', async () => {
    const client = await DebugClient.launch(FILES);
    await client.filter('pabChange');
    expect(await changes(client)).toEqual(ALL_CHANGES);
  });
});

describe('after an edit and a restart', () => {
  const moved = (source) => source.replace('START ', '       NOP\n       NOP\nSTART ');
  const row = async (client, name, ...path) => ({ variablesReference: await client.reference(...path), name });

  test.each([
    ['a label', COUNTER, 'START', () => 'TOTAL', /^TOTAL: >0000 -> >0001, by MOV/],
    ['a word', COUNTER, 'START', () => '@TOTAL', /^@TOTAL: >0000 -> >0001, by MOV/],
    ['so many bytes', COUNTER, 'START', () => ({ name: 'TOTAL', bytes: 4 }), /^TOTAL\+1: >00 -> >01, by MOV/],
    ['a row of Data', COUNTER, 'START', (client) => row(client, 'TOTAL', 'Data'), /^TOTAL: >0000 -> >0001/],
    ['a row of a PAB', FILES, '; open', (client) => row(client, 'count', 'PAB'), /^count: 7 -> 80, by OPEN/],
    ['the current PAB', FILES, '; open', () => 'pab.count', /^count: 7 -> 80, by OPEN/],
    ['a label that is a PAB', FILES, 'write1', () => 'PAB', /^count: 7 -> 80, by OPEN/],
    ['a register of a workspace with a label', CALLS, '; in other', () => 'R1', /^R1: >0000 -> >0007, by MOV/],
  ])('%s is watched where it now is', async (_, source, line, what, change) => {
    const client = await DebugClient.at(source, line);
    await client.watch(await what(client));
    expect((await client.restartAs(moved(source))).text).toMatch(change);
  });

  test('a constant has its new value', async () => {
    const source = 'COUNT  EQU  >F080\nSTART  SETO @COUNT\n       BLWP @0';
    const client = await DebugClient.at(source, 'START');
    await client.watch('COUNT');
    expect((await client.restartAs(source.replace('>F080', '>F090'))).text).toMatch(/^COUNT: .* by SETO/);
  });

  test('a number stays that address', async () => {
    const client = await DebugClient.at(COUNTER, 'START');
    await client.watch(`@${await client.number('TOTAL')}`);
    expect((await client.restartAs(moved(COUNTER))).reason).toBe('end');
  });

  test('one whose label has gone says so', async () => {
    const client = await DebugClient.at(COUNTER, 'START');
    await client.watch('TOTAL');
    await client.restartAs(COUNTER.replaceAll('TOTAL', 'SUM'));
    expect(client.events.findLast(({ event }) => event === 'breakpoint').body.breakpoint).toMatchObject({
      verified: false,
      message: expect.stringContaining('"TOTAL" is no symbol'),
    });
  });
});
