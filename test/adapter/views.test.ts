import { describe, expect, test } from 'vitest';
import { DebugClient } from '../support/debugClient';
import { call, COUNTER, FILES, pab, program } from '../support/programs';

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
    ['byte(>10000)', /outside cpu memory/],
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
});

describe('scopes', () => {
  test('at a device call the PAB comes first, with every field decoded', async () => {
    const client = await DebugClient.at(FILES, 'reopen');
    expect((await client.scopes()).map(({ name }) => name)).toEqual([
      'PAB',
      'Call',
      'Registers',
      'Status',
      'PABs',
      'Open files',
      'Data',
      'Mapper',
      'VDP',
      'Time',
    ]);
    expect(await client.scope('PAB')).toEqual({
      opcode: '>00 (OPEN)',
      mode: '>14 (DIS/VAR, input, sequential)',
      error: '>00 (no error)',
      buffer: expect.stringMatching(/^>0004[\dA-F]{2}$/),
      record: '>0000 (0)',
      recordLength: '>0050 (80)',
      memory: '>00 (CPU)',
      count: '>000003 (3)',
      status: '>00',
      name: '"DSK1.NOTES"',
    });
  });

  test('in BREAD the record is the sector offset', async () => {
    const client = await DebugClient.at(program(call('0A00', 'bread'), pab('PAB', 'DSK1.X')), 'bread');
    expect(await client.scope('PAB')).toHaveProperty(['record (sector offset)']);
    expect(await client.number('pab.record')).toBe(0);
  });

  test("a call's arguments and results, the PABs seen and the open files", async () => {
    const client = await DebugClient.at(FILES, 'read2');
    expect(await client.scope('Open files')).toEqual({
      'DSK1.NOTES': expect.stringMatching(/^DIS\/VAR 80, input, record 1/),
    });
    await client.move('next');
    expect(await client.scope('Call')).toMatchObject({
      name: '"DSK1.NOTES"',
      results: expect.stringContaining('count: >000003 (3)'),
    });
    await client.breakAt('; print');
    await client.move('continue');
    expect(await client.scope('Call')).toMatchObject({
      call: expect.stringMatching(/^video.writeTTY/),
      text: '"Geneve!"',
    });
    expect(await client.scope('Open files')).toEqual({});
    expect(await client.scope('PABs')).toEqual({ PAB: expect.stringContaining('READ "DSK1.NOTES", error >A0') });
  });

  test('changed registers are marked', async () => {
    const client = await DebugClient.at(COUNTER, 'LOOP');
    await client.move('next');
    const rows = await client.variables(await client.reference('Registers'));
    expect(
      rows.filter(({ presentationHint }) => presentationHint.attributes.includes('changed')).map(({ name }) => name),
    ).toEqual(['R1', 'PC', 'ST']);
  });

  test('status bits, labelled data, the mapper and the VDP', async () => {
    const client = await DebugClient.at(COUNTER, 'MOV  @TOTAL');
    expect(await client.scope('Status')).toMatchObject({
      EQ: '1 (equal)',
      'L>': '0',
      mask: expect.stringMatching(/^2/),
    });
    expect(await client.scope('Data')).toEqual({
      TOTAL: '>0005 (5)',
      FLAG: ">41 (65, 'A')",
      TITLE: '"Five"',
      TABLE: '>0001 >0002 >0003',
    });
    expect(await client.scope('Data', 'TABLE')).toMatchObject({ '+4': '>0003 (3)' });
    expect(await client.scope('Mapper')).toMatchObject({
      '>0000': expect.stringContaining("the task's page 0"),
      '>2000': '>FF (no RAM)',
    });
    expect(await client.scope('VDP')).toMatchObject({ mode: 'Text 2' });
  });
});

describe('changing values', () => {
  test('in the views and by expression', async () => {
    const client = await DebugClient.at(COUNTER, 'JNE');
    const set = async (scope, name, value) =>
      (await client.ask('setVariable', { variablesReference: await client.reference(scope), name, value })).value;
    expect(await set('Registers', 'R3', '>0010 (3)')).toBe('>0010 (16)');
    expect(await set('Data', 'TITLE', '"Four"')).toBe('"Four"');
    expect(await set('Status', 'EQ', '1')).toBe('1 (equal)');
    expect(await client.evaluate('@TOTAL = R3 + 1', undefined, 'repl')).toBe('>0011 (17)');
    await client.lines('next', 'next');
    expect(await client.number('R2')).toBe(17);
    await expect(set('Registers', 'R3', '70000')).rejects.toThrow('does not fit');
    await expect(client.ask('setExpression', { expression: 'TOTAL', value: '1' })).rejects.toThrow('cannot be changed');
  });

  test("a PAB's name, before the call", async () => {
    const client = await DebugClient.at(FILES, '; open');
    await client.ask('setExpression', { expression: 'pab.name', value: '"DSK1.X"' });
    await client.move('next');
    expect(Object.keys(await client.scope('Open files'))).toEqual(['DSK1.X']);
  });
});

describe('memory', () => {
  test.each(['0x0500', 'vram:0x10000', 'physical:0x20000'])('is written and read at %s', async (memoryReference) => {
    const client = await DebugClient.at(COUNTER, 'DONE');
    await client.ask('writeMemory', { memoryReference, offset: 1, data: btoa('ab') });
    expect(atob((await client.ask('readMemory', { memoryReference, offset: 1, count: 2 })).data)).toBe('ab');
  });

  test('ends where it ends', async () => {
    const client = await DebugClient.at(COUNTER, 'DONE');
    expect(await client.ask('readMemory', { memoryReference: '0xFFFE', count: 2 ** 40 })).toMatchObject({
      address: '0xFFFE',
      unreadableBytes: 2 ** 40 - 2,
    });
    await expect(client.ask('writeMemory', { memoryReference: '0xFFFF', data: btoa('ab') })).rejects.toThrow('outside');
    await expect(client.ask('readMemory', { memoryReference: 'there', count: 1 })).rejects.toThrow('no address');
  });

  test('is disassembled with symbols and source, in both directions', async () => {
    const client = await DebugClient.at(COUNTER, 'JNE');
    const [{ instructionPointerReference: memoryReference }] = await client.frames();
    const { instructions } = await client.ask('disassemble', {
      memoryReference,
      instructionOffset: -3,
      instructionCount: 7,
    });
    expect(instructions.map(({ address, symbol, instruction, line }) => [address, symbol, instruction, line])).toEqual([
      ['0x0402', 'LOOP', 'INC  R1', 3],
      ['0x0404', undefined, 'MOV  R1,@TOTAL', 4],
      ['0x0408', undefined, 'CI   R1,>0005', 5],
      ['0x040C', undefined, 'JNE  LOOP', 6],
      ['0x040E', undefined, 'MOV  @TOTAL,R2', 7],
      ['0x0412', 'DONE', 'BLWP @>0000', 8],
      ['0x0416', 'TOTAL', 'DATA >0001', 9],
    ]);
    const atZero = await client.ask('disassemble', {
      memoryReference: '0x0000',
      instructionOffset: -2,
      instructionCount: 3,
    });
    expect(atZero.instructions.map(({ presentationHint }) => presentationHint)).toEqual([
      'invalid',
      'invalid',
      'normal',
    ]);
  });
});
