import { describe, expect, it } from 'vitest';
import { buildOutput, encodeOutput } from '../../../src/geneve/assembler/outputFiles';
import { A, B, LINKED, memoryOf, records, written } from '../../support/linking';
import { memoryFiles } from '../../support/memoryFiles';

describe('object code', () => {
  it("reads GenASM's, with a long name, debugging tags and chains of uses", () => {
    const object = records(
      '0000702:36:05I0000\x07HDS1.ASA0000C0000B0000C000230004B     50006\nLONGERNAMEF',
      'G0005000000060000\nLONGERNAME62010K     H0003000020100000\x01K50000A     F',
      'G0004000000000000\x01AB0100F',
      ':',
    );
    expect(memoryOf(['/a', '/b'], { '/a': object, '/b': B })).toBe(LINKED);
  });

  it('loads single bytes, and a word again that was not known at first', () => {
    expect(memoryOf('/a', { '/a': records('00005        A0000B1000B0000D07A0000B1001F', ':') })).toBe(
      '0400: 1001 0000 07',
    );
  });

  it.each([
    [{}, false],
    [{ compressed: true }, false],
    [{ compressed: true }, true],
    [{ dialect: 'xas99' }, true],
  ])('reads what it writes: %j, TIFILES %s', (options, tifiles) => {
    const object = encodeOutput(written(A, { format: 'object', ...options }).files[0], tifiles);
    expect(memoryOf(['/a', '/b'], { '/a': object, '/b': B })).toBe(LINKED);
  });

  it('writes the tags, the checksum and the sequence number that xas99 does', () => {
    const [first] = written(" IDT 'DEMO'¶A DATA 1,A", { format: 'object' }).files[0].contents;
    expect(Buffer.from(first).toString()).toBe(`${'00004DEMO    A0000B0001C00007FA29F'.padEnd(76)}0001`);
  });

  it('makes one module of several sources', () => {
    const { files } = buildOutput(['/a', '/b'], memoryFiles({ '/a': A, '/b': B }), { output: '/o', format: 'object' });
    expect(memoryOf('/o', { '/o': encodeOutput(files[0], false) })).toBe(LINKED);
  });

  it.each([
    [['00002        A0000B000170000F', ':'], '/a:1:24: error: the checksum of this record is wrong'],
    [['00002        A0000B0001F'], 'the object code is cut short'],
    [['00002        A0000Z0001F', ':'], '/a:1:19: error: >5A is no tag of object code'],
    [['00002        A0000C000030000X     F', ':'], 'the chain of uses of X is broken at >0000'],
  ])('refuses %j', (rows, message) => {
    expect(() => memoryOf('/a', { '/a': records(...rows) })).toThrow(message);
  });
});
