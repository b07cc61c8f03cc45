import { instructionOf } from '../../isa/decode';
import { addressingMode, fieldOf } from '../../isa/formats';

/** X may execute an X. A chain that is longer than this goes on in the next step, so that a circle cannot hang the host. */
export const LONGEST_X_CHAIN = 16;

export interface UpcomingXop {
  readonly number: number;
  /** The operand's address, which the handler finds in R11. */
  readonly operand: number;
  readonly returnAddress: number;
}

/** Works out, without changing anything, whether the opcode at `pc` is an XOP or an X that comes to one. */
export function findXop(
  opcode: number,
  pc: number,
  wp: number,
  peekWord: (address: number) => number,
): UpcomingXop | undefined {
  let next = (pc + 2) & 0xffff;
  let incremented: Map<number, number> | undefined;
  const wordAt = (address: number) => incremented?.get(address & 0xfffe) ?? peekWord(address);

  const operandAddress = (field: number): number => {
    const register = (wp + 2 * (field & 15)) & 0xfffe;
    const mode = addressingMode(field);
    if (mode === 'register') return register;
    const value = mode === 'symbolic' ? 0 : wordAt(register);
    if (mode === 'autoIncrement') (incremented ??= new Map<number, number>()).set(register, (value + 2) & 0xffff);
    if (mode === 'indirect' || mode === 'autoIncrement') return value;
    const base = wordAt(next);
    next = (next + 2) & 0xffff;
    return (base + value) & 0xffff;
  };

  for (let links = 0; links <= LONGEST_X_CHAIN; links++) {
    const mnemonic = instructionOf(opcode)?.mnemonic;
    if (mnemonic !== 'X' && mnemonic !== 'XOP') break;
    const operand = operandAddress(fieldOf(opcode, 'source'));
    if (mnemonic === 'XOP') return { number: fieldOf(opcode, 'xopNumber'), operand, returnAddress: next };
    opcode = wordAt(operand);
  }
  return undefined;
}
