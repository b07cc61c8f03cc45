// Binaries have no header. There is one for each bank and each SAVE range.
import { extname } from 'pathe';
import { hexDigits } from '../../hex';
import { wholeFile } from '../diagnostics';
import { spanning } from './images';
import { savedSegments } from './linkedProgram';
import { linkModules, type Linker } from './linker';
import { OVERHEAD, type ModuleLoader } from './loadModules';
import type { Module } from './module';

export function linkBinaries(modules: readonly Module[], loader: ModuleLoader, output: string, base?: number) {
  const linkers: Linker[] = [];
  const files = banksOf(modules).flatMap((bank) => {
    const parts = inBank(modules, bank);
    const linker = linkModules(parts, base);
    const binaries = binaryFiles(linker, output, bank);
    linkers.push(linker);
    for (const part of parts) loader.spend(costOf(part), wholeFile(part.file));
    for (const { contents } of binaries) loader.spend(contents.length, wholeFile(modules[0].file));
    return binaries;
  });
  return { files, linkers };
}

/** Shared code is linked again for every bank. */
const costOf = ({ sections }: Module) => sections.reduce((sum, { length }) => sum + length + OVERHEAD.line, 0);

function banksOf(modules: readonly Module[]): (number | undefined)[] {
  const banks = modules.flatMap(({ sections }) =>
    sections.flatMap(({ bank }) => (typeof bank === 'number' ? bank : [])),
  );
  const count = banks.reduce((most, bank) => Math.max(most, bank + 1), 0);
  return count > 0 ? Array.from({ length: count }, (_, bank) => bank) : [undefined];
}

function inBank(modules: readonly Module[], wanted: number | undefined): Module[] {
  return modules.map((module) => ({
    ...module,
    sections: module.sections.filter(({ bank }) => typeof bank !== 'number' || bank === wanted),
  }));
}

/** One file, or one for each SAVE range. Several are told apart as xas99 does it: `out_a000_b1.bin`. */
function binaryFiles(linker: Linker, output: string, bank: number | undefined) {
  const saved = savedSegments(linker);
  if (saved.length === 0 && bank === undefined) {
    linker.report('warning', wholeFile(output), 'there is no code or data to put into it');
  }
  const pieces = linker.placed.some(({ module }) => module.saves.length > 0) ? saved : [spanning(saved)];
  const suffix = extname(output);
  return pieces.map(({ address, bytes }) => {
    const tags =
      (pieces.length > 1 ? `_${hexDigits(address, 4).toLowerCase()}` : '') + (bank === undefined ? '' : `_b${bank}`);
    return { path: output.slice(0, output.length - suffix.length) + tags + suffix, contents: bytes };
  });
}
