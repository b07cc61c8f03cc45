import { isError } from '../../geneve/assembler/diagnostics';
import { addressOf } from '../../geneve/assembler/source/statement';
import { PROGRAM_START } from '../../geneve/storage/files/programImage';
import type { Analysis } from '../analysis/analysis';
import type { Workspace } from '../workspace/workspace';

/** What a user may mean by running a file: its main files that are open, or else all of them, or the file itself. */
export function filesToRun(workspace: Workspace, path: string): string[] {
  const programs = workspace.programsOf(path);
  const open = programs.filter(({ assembly }) => workspace.files.isOpen(assembly.file));
  const mains = open.length > 0 ? open : programs;
  return isWholeProgram(workspace, path, mains[0]) ? [path] : mains.map(({ assembly }) => assembly.file);
}

/** For a client that cannot ask its user: the file itself, where there is a choice. */
export function fileToRun(workspace: Workspace, path: string): string {
  const files = filesToRun(workspace, path);
  return files.length === 1 ? files[0] : path;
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
