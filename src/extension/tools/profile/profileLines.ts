import { readFile, stat } from 'node:fs/promises';
import * as vscode from 'vscode';
import { messageOf } from '../../../common/messageOf';
import type { CpuProfile } from '../../../host/profile/cpuProfile';
import type { ProfileLines } from '../../../host/profile/cpuProfile';
import { showWarning } from '../../notifications';

/** The lines of a .cpuprofile, without those of sources that have changed since a time, which may have moved. */
export async function readProfileLines(path: string, time: number): Promise<ProfileLines> {
  const profile = await linesIn(path);
  const stale: string[] = [];
  for (const file of new Set(profile.lines.map((line) => line.file))) {
    if (await hasChanged(file, time)) stale.push(file);
  }
  if (stale.length > 0) showWarning(`Changed or gone since the profiled run: ${stale.join(', ')}`);
  return { ...profile, lines: profile.lines.filter(({ file }) => !stale.includes(file)) };
}

async function hasChanged(file: string, time: number): Promise<boolean> {
  const { fsPath } = vscode.Uri.file(file);
  if (vscode.workspace.textDocuments.some(({ isDirty, uri }) => isDirty && uri.fsPath === fsPath)) return true;
  const status = await stat(file).catch(() => undefined);
  return !status || status.mtimeMs > time;
}

async function linesIn(path: string): Promise<ProfileLines> {
  try {
    const { geneve } = JSON.parse(await readFile(path, 'utf8')) as Partial<CpuProfile>;
    if (geneve?.version !== 1 || !Array.isArray(geneve.lines)) throw new Error('it is no profile of a Geneve program');
    return geneve;
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`, { cause: error });
  }
}
