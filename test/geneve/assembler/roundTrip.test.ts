import { expect, test } from 'vitest';
import { disassemble } from '../../../src/geneve/isa/disassemble';
import { assembled } from '../../support/assembling';

test('what the disassembler makes of every word assembles to the same word', () => {
  for (let first = 0; first < 0x10000; first += 0x2000) {
    const [rows, words] = [[' AORG >0400'], []];
    for (let opcode = first; opcode < first + 0x2000; opcode++) {
      const [address, code] = [0x400 + 2 * words.length, [opcode, opcode ^ 0x5a5a, 0xffff - opcode]];
      const { text, length } = disassemble((at) => code[(at - address) / 2], address);
      rows.push(` ${text}`);
      words.push(...code.slice(0, length / 2));
    }
    const { assembly, messages } = assembled(rows.join('¶'));
    expect(messages).toEqual([]);
    const wrong = words.findIndex((word, i) => ((assembly.code[2 * i] << 8) | assembly.code[2 * i + 1]) !== word);
    expect(
      assembly.statements.find(({ offset, length }) => wrong >= 0 && offset + length > 2 * wrong)?.text,
    ).toBeUndefined();
  }
});
