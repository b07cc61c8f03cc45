import type { Assembly } from '../../geneve/assembler/assembly';
import { tagged, type Image, type Tagged } from './image';
import type { Step } from './steps';

/**
 * The addresses that get into a DATA word, a DEF or a register, so that code which `Flow` cannot follow may write
 * there. R0 does not count: that is how a PAB gets to the OS.
 */
export function findHandedOn({ statements, exports }: Assembly, image: Image, steps: Iterable<Step>): Set<Tagged> {
  const addresses = new Set([...exports.values()].map(({ value }) => tagged(value)));
  for (const { keyword, offset, length } of statements) {
    if (keyword?.gives === 'word') for (let at = 0; at < length; at += 2) addresses.add(image.codeWord(offset + at));
  }
  for (const { instruction, operands } of steps) {
    if (instruction.mnemonic === 'LI' && operands[0] !== 0) addresses.add(Number(operands[1]));
  }
  return addresses;
}
