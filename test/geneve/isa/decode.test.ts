import { expect, it } from 'vitest';
import { decode, instructionOf } from '../../../src/geneve/isa/decode';
import { encodeOpcode } from '../../../src/geneve/isa/encode';
import { cpuVectors } from '../../support/cpuVectors';

it('names each recorded instruction as the recording does', () => {
  const names = cpuVectors.map(({ before }) => instructionOf(new Map(before.mem).get(before.pc))?.mnemonic ?? 'MID');
  expect(names).toEqual(cpuVectors.map(({ op }) => op));
});

it('is undone by encodeOpcode for every legal opcode', () => {
  const wrong = [];
  for (let opcode = 0; opcode < 0x10000; opcode++) {
    const decoded = decode((address) => [opcode, 0x1234, 0xabcd][address / 2], 0);
    if (decoded && encodeOpcode(decoded.instruction, decoded.operands) !== opcode) wrong.push(opcode);
  }
  expect(wrong).toEqual([]);
});
