import { stat } from 'node:fs/promises';
import * as vscode from 'vscode';
import type { ProfileLines } from '../../../host/profile/cpuProfile';
import { readProfile } from '../../../host/profile/readProfile';
import { showWarning } from '../../notifications';

/** The lines of a .cpuprofile, without those of sources that have changed since a time, which may have moved. */
export async function readProfileLines(path: string, time: number): Promise<ProfileLines> {
  const profile = await readProfile(path);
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
