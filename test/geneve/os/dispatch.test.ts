import { describe, expect, test } from 'vitest';
import { CALLS } from '../../../src/geneve/calls/callTable';
import { call, OsSession, source } from '../../support/osSession';

describe('calls that do not exist', () => {
  test.each([
    [7, 15, 0xffff, 'library 7 (memory) has no opcode >000F'],
    [6, 0x3c, 0xffff, 'library 6 (video) has no opcode >003C'],
    [5, 9, 9, 'library 5 (keyboard) has no opcode >0009'],
    [99, 1, 1, 'GeneveOS has no library 99; the call does nothing'],
    [12, 2, 0xffff, 'tipi.tcpOpen fails: the built-in GeneveOS does not provide TIPI networking'],
  ])('library %i, opcode %i', (library, opcode, r0, warning) => {
    const session = new OsSession().start(source(`${call(library, opcode)} / BLWP @0`)).run();
    expect(session.register(0)).toBe(r0);
    expect(session.warnings).toEqual([warning]);
  });
});

test('every call of the table has a handler, whatever its registers hold', () => {
  const served = CALLS.filter(({ library }) => [5, 7, 9, 10].includes(library.number));
  expect(served).toHaveLength(47);
  for (const value of [0, 0x1000, 0xffff]) {
    const fill = [1, 2, 3, 4, 5].map((n) => `LI R${n},${value}`).join(' / ');
    const calls = served.map(({ library, call: { opcode } }) => `${fill} / ${call(library.number, opcode)} / NOP`);
    // A result written to address 0 spoils the vectors, but not XOP 0.
    const session = new OsSession().start(source(`LIMI 0 / ${calls.join(' / ')} / ${call(0, 0)}`)).run();
    expect(session.warnings.filter((text) => text.includes('has no'))).toEqual([]);
  }
});
