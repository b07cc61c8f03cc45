import type { Instruction, Memory } from '../../../debugger/target';
import { hex, hexDigits } from '../../hex';
import { disassemble } from '../../isa/disassemble';
import type { ProgramMap } from './programMap';

const LONGEST_INSTRUCTION = 6;

/**
 * Lists instructions before and after an address. Words cannot be decoded backwards, so the listing starts well
 * before it, and is kept in step at each address known to start an instruction: the line table's, the PC, and this.
 */
export function disassembleAround(
  memory: Memory,
  offset: number,
  count: number,
  program: ProgramMap,
  pc: number,
): Instruction[] {
  const anchor = memory.start - (memory.start & 1);
  const isCpu = memory.space === 'cpu';
  const entryAt = (address: number) => (isCpu ? program.entryAt(program.here(address)) : undefined);
  const symbols = isCpu ? program.symbolsAt(program.here(anchor)) : [];
  const names = new Map(symbols.map(({ value, name }) => [value, name]));
  const exists = (address: number) => address >= 0 && address < memory.size;
  const wordAt = (address: number) => (exists(address) ? (memory.peek(address) << 8) | memory.peek(address + 1) : 0);
  const startsLine = (address: number) =>
    address === anchor || (isCpu && address === pc) || (exists(address) && entryAt(address)?.address === address);

  function instructionAt(address: number): Instruction & { length: number } {
    const reference = memory.reference(address);
    if (!exists(address)) return { reference, bytes: '', text: undefined, length: 2 };
    const entry = entryAt(address);
    // Small numbers are far more often offsets and counts than the addresses of labels.
    const decoded = disassemble(wordAt, address, (value) => (isCpu && value >= 0x100 ? names.get(value) : undefined));
    const cut = [2, 4].some((inside) => inside < decoded.length && startsLine(address + inside));
    const isData = cut || (entry && entry.kind !== 'code' && address !== pc);
    const { text, length } = isData ? { text: `DATA ${hex(wordAt(address))}`, length: 2 } : decoded;
    const words = Array.from({ length: length / 2 }, (_, i) => hexDigits(wordAt(address + 2 * i), 4));
    const label =
      entry && symbols.find((symbol) => symbol.loadAddress === entry.loadAddress && symbol.value === address);
    return { reference, bytes: words.join(' '), text, length, label: label?.name, source: entry };
  }

  const earlier: Instruction[] = [];
  let address = anchor + Math.min(0, offset) * LONGEST_INSTRUCTION;
  while (address < anchor) {
    const instruction = instructionAt(address);
    earlier.push(instruction);
    address += instruction.length;
  }
  const listing = offset < 0 ? earlier.slice(offset) : [];
  while (listing.length < Math.max(0, offset) + count) {
    const instruction = instructionAt(address);
    listing.push(instruction);
    address += instruction.length;
  }
  return listing.slice(Math.max(0, offset)).slice(0, count);
}
