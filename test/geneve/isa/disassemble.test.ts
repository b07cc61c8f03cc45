import { expect, it } from 'vitest';
import { disassemble } from '../../../src/geneve/isa/disassemble';
import { machineRunning } from '../../support/bareMachine';

const at = (origin, words) => (address) => words[(address - origin) / 2];

it.each([
  [[0xb8b2, 0x105c], 'AB   *R2+,@>105C(R2)'],
  [[0xc460, 0x0500], 'MOV  @TABLE,*R1'],
  [[0x0201, 0x0500], 'LI   R1,>0500'],
  [[0x167f], 'JNE  TABLE'],
  [[0x10ff], 'JMP  >0400'],
  [[0x1eff], 'SBZ  -1'],
  [[0x3003], 'LDCR R3,16'],
  [[0x0a03], 'SLA  R3,0'],
  [[0x0380], 'RTWP'],
  [[0x0381], 'DATA >0381'],
])('reads %j as %s', (words, text) => {
  const nameOf = (address) => (address === 0x500 ? 'TABLE' : undefined);
  expect(disassemble(at(0x400, words), 0x400, nameOf)).toMatchObject({ text, length: 2 * words.length });
});

it('gives text that assembles to the same words', () => {
  const words = [];
  for (let opcode = 0; opcode < 0x10000; opcode += opcode < 0x800 ? 1 : 13) {
    const instruction = [opcode, 0x1234, 0xabcd];
    words.push(...instruction.slice(0, disassemble(at(0, instruction), 0).length / 2));
  }
  const statements = [];
  for (let address = 0x400; address < 0x400 + 2 * words.length;) {
    const { text, length } = disassemble(at(0x400, words), address);
    statements.push(text);
    address += length;
  }
  const { memory } = machineRunning(...statements);
  expect(words.map((_, index) => memory.peekWord(0x400 + 2 * index))).toEqual(words);
});

it('writes a jump round the end of memory as a distance', () => {
  expect(disassemble(at(0, [0x10fd]), 0).text).toBe('JMP  $-4');
});
