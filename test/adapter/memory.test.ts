import { describe, expect, test } from 'vitest';
import { DebugClient } from '../support/debugClient';
import { COUNTER } from '../support/programs';

describe('memory', () => {
  test.each(['0x0500', 'vram:0x10000', 'physical:0x20000'])('is written and read at %s', async (memoryReference) => {
    const client = await DebugClient.at(COUNTER, 'DONE');
    await client.ask('writeMemory', { memoryReference, offset: 1, data: btoa('ab') });
    expect(atob((await client.ask('readMemory', { memoryReference, offset: 1, count: 2 })).data)).toBe('ab');
  });

  test.each([[true], [false]])(
    'that was read is outdated by stops and edits, if supportsMemoryEvent: %s',
    async (on) => {
      const client = await DebugClient.at(COUNTER, 'LOOP');
      await client.ask('initialize', { adapterID: 'geneve', supportsMemoryEvent: on });
      const ranges = [];
      client.on('memory', ({ body }) => ranges.push(body));
      await client.ask('readMemory', { memoryReference: '0x0400', offset: 16, count: 16 });
      await client.move('next');
      await client.evaluate('@TOTAL = 3', undefined, 'repl');
      await client.ask('writeMemory', { memoryReference: '0x0416', data: btoa('ab') });
      await client.frames();
      expect(ranges).toEqual(Array(on ? 3 : 0).fill({ memoryReference: '0x0400', offset: 0, count: 32 }));
    },
  );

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
