import { expect, it } from 'vitest';
import { cyclesOf } from '../../../src/geneve/isa/cycles';
import { encodeOpcode } from '../../../src/geneve/isa/encode';
import { findInstruction } from '../../../src/geneve/isa/instructions';

it.each([
  ['LDCR', [0, 16], 41],
  ['STCR', [0, 16], 43],
  ['SLA', [1, 3], 8],
  ['MOV', [0x31, 0x20], 7],
])("gives the manual's figure for %s %j", (mnemonic, operands, cycles) => {
  expect(cyclesOf(encodeOpcode(findInstruction(mnemonic), operands))).toBe(cycles);
});
