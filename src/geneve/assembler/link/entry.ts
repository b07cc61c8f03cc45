// GeneveOS starts every program at >0400, but sources in the manner of the Editor/Assembler name their entry.
import { hex } from '../../hex';
import { signedByte } from '../../isa/words';
import { getWord } from '../../storage/bytes';
import { PROGRAM_START } from '../../storage/files/programImage';
import { wholeFile } from '../diagnostics';
import { addressIn, linkModules, type Linker } from './linker';
import type { Module } from './module';

const BRANCH = 0x0460;
const BRANCH_LENGTH = 4;
const JUMP = 0x10;
/** With the Editor/Assembler, the user types the name of a DEF to start a program. These are the usual ones. */
const ENTRY_NAMES = /^(START|MAIN)$/i;

/**
 * Links a program for GeneveOS. If no code would be at >0400, a branch to the entry goes there, and relocatable code after it.
 * With `guessEntry`, an instruction that comes first in the source will do for an entry.
 */
export function linkProgram(modules: readonly Module[], { guessEntry = false } = {}): Linker {
  const plain = linkModules(modules);
  const owner = modules.find(({ entry }) => entry) ?? modules[0];
  const first = owner.sections.find(({ bytes }) => bytes);
  const guess = guessEntry && first?.isCode && plain.memory.firstLoaded(PROGRAM_START, 2) === undefined;
  const named = owner.entry ?? owner.definitions.find(({ name }) => ENTRY_NAMES.test(name));
  const entry = named ?? (guess ? { address: first.start, range: wholeFile(owner.file) } : undefined);
  const entryIn = ({ placed }: Linker) => {
    const where = placed.find(({ module }) => module === owner);
    return where && entry && addressIn(where, entry.address);
  };
  if (!entry || !needsBranch(plain, entryIn(plain) ?? PROGRAM_START)) return plain;

  const linker = linkModules([...modules, roomForBranch(entry.range)]);
  const target = entryIn(linker);
  if (target === undefined) return linker;
  linker.memory.write(PROGRAM_START, [BRANCH >> 8, BRANCH, target >> 8, target]);
  const message = `GeneveOS starts a program at >0400, where this one has no code, so B @${hex(target)} is put there`;
  linker.report('warning', entry.range, message);
  return linker;
}

/** For a program that has its own bytes at >0400. */
export function checkEntry(linker: Linker): void {
  const placed = linker.placed.find(({ module }) => module.entry);
  if (!placed?.module.entry) return;
  const entry = addressIn(placed, placed.module.entry.address);
  if (reaches(linker, entry)) return;
  const message = `GeneveOS starts a program at >0400, not at the entry ${hex(entry)}; put a branch to it first`;
  linker.report('warning', placed.module.entry.range, message);
}

function reaches({ memory }: Linker, entry: number): boolean {
  const start = memory.read(PROGRAM_START, BRANCH_LENGTH);
  const jumpsThere = start[0] === JUMP && PROGRAM_START + 2 + 2 * signedByte(start[1]) === entry;
  return entry === PROGRAM_START || jumpsThere || (getWord(start, 0) === BRANCH && getWord(start, 2) === entry);
}

/** Code at >0400 stays where GenLINK would have it, and so does whatever AORG or SAVE has fixed. */
function needsBranch(linker: Linker, entry: number): boolean {
  const mustStay = linker.placed.some((placed) =>
    placed.module.sections.some(({ start, length, bytes, isCode = true }) => {
      const address = addressIn(placed, start);
      if (address >= PROGRAM_START + BRANCH_LENGTH || address + length <= PROGRAM_START) return false;
      return !start.relocatable || (address === PROGRAM_START && bytes !== undefined && isCode);
    }),
  );
  return !mustStay && !reaches(linker, entry) && linker.placed.every(({ module }) => module.saves.length === 0);
}

function roomForBranch({ file, line }: { file: string; line: number }): Module {
  const [address, length] = [PROGRAM_START, BRANCH_LENGTH];
  return {
    file,
    name: '',
    size: 0,
    sections: [{ start: { value: address, relocatable: false }, length, patches: [] }],
    definitions: [],
    references: [],
    saves: [],
    debugInfo: () => ({
      lines: [{ file, line, address, loadAddress: address, length, kind: 'code', expansion: [] }],
      symbols: [],
    }),
  };
}
