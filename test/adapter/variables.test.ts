import { describe, expect, test } from 'vitest';
import { DebugClient } from '../support/debugClient';
import { call, COUNTER, FILES, pab, program } from '../support/programs';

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
    expect(await set('Status', 'EQ', '1 (left in place)')).toBe('1 (equal)');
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
