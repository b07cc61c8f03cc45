import { isError } from '../../geneve/assembler/diagnostics';
import { addressOf } from '../../geneve/assembler/source/statement';
import { PROGRAM_START } from '../../geneve/storage/files/programImage';
import type { Analysis } from '../analysis/analysis';
import type { Workspace } from '../workspace/workspace';

/** What to run when asked to run a file: its only main file, or the only one that is open, or else the file itself. */
export function fileToRun(workspace: Workspace, path: string): string {
  const programs = workspace.programsOf(path);
  const open = programs.filter(({ assembly }) => workspace.files.isOpen(assembly.file));
  const [main, ...others] = open.length > 0 ? open : programs;
  return others.length > 0 || isWholeProgram(workspace, path, main) ? path : main.assembly.file;
}

/** A program may be copied too, as by its tests. */
function isWholeProgram(workspace: Workspace, path: string, main: Analysis): boolean {
  const { statements, diagnostics } = workspace.assemble(path);
  const needsMain = diagnostics.filter(isError).length > main.assembly.diagnostics.filter(isError).length;
  const first = statements.find(({ length }) => length > 0);
  const start = first && addressOf(first);
  const isPlaced = start?.value === PROGRAM_START && !start.relocatable;
  return !needsMain && (isPlaced || statements.at(-1)?.keyword?.name === 'END');
}
