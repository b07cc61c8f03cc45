import { mkdir, stat } from 'node:fs/promises';
import { basename, extname, join, resolve } from 'node:path';
import * as vscode from 'vscode';
import { launch } from '../../debugging/launchConfigurations';
import type { Sessions } from '../../debugging/sessions';
import type { WorkerAdapter } from '../../debugging/workerAdapter';
import { showError } from '../../notifications';
import { reportingCommand } from '../../reportingCommand';
import { startOf } from '../../sources/lines';
import { programToRun } from '../../sources/programToRun';
import { closeTabs } from '../../tabs';
import { ProfileHints } from './hints';
import { readProfileLines } from './profileLines';

/** Profiles a program from the editor, and shows the profile of each session that has one when it ends. */
export function showProfiles(context: vscode.ExtensionContext, sessions: Sessions): vscode.Disposable {
  const hints = new ProfileHints();
  /** When each session last built its program. */
  const builtAt = new WeakMap<WorkerAdapter, number>();

  async function profileFile(given?: vscode.Uri): Promise<void> {
    const program = await programToRun(given);
    if (!program) return;
    const name = basename(program.fsPath);
    const folder = join((context.storageUri ?? context.globalStorageUri).fsPath, 'profiles');
    await mkdir(folder, { recursive: true });
    const profile = join(folder, `${basename(name, extname(name))}.cpuprofile`);
    await launch(program, { name: `${name} (profile)`, profile }, { noDebug: true });
  }

  function launched(adapter: WorkerAdapter): void {
    const { profile, cwd = '' } = adapter.session.configuration as { profile?: string; cwd?: string };
    const isRestart = builtAt.has(adapter);
    builtAt.set(adapter, Date.now());
    if (profile && !isRestart) adapter.onDidEnd(() => showResult(resolve(cwd, profile), adapter).catch(showError));
  }

  async function showResult(path: string, adapter: WorkerAdapter): Promise<void> {
    hints.show(await readProfileLines(path, builtAt.get(adapter) ?? 0));
    await openViewer(vscode.Uri.file(path));
  }

  async function showHints(given?: vscode.Uri): Promise<void> {
    const uri = given ?? (await vscode.window.showOpenDialog({ filters: { Profiles: ['cpuprofile'] } }))?.[0];
    if (!uri) return;
    const profile = await readProfileLines(uri.fsPath, (await stat(uri.fsPath)).mtimeMs);
    hints.show(profile);
    const costliest = profile.lines.toSorted((a, b) => b.cycles - a.cycles).at(0);
    if (costliest) {
      await vscode.window.showTextDocument(vscode.Uri.file(costliest.file), { selection: startOf(costliest) });
    }
  }

  return vscode.Disposable.from(
    hints,
    sessions.onDidLaunch(launched),
    reportingCommand('geneve.profileFile', profileFile),
    reportingCommand('geneve.showProfileHints', showHints),
    vscode.commands.registerCommand('geneve.hideProfileHints', () => hints.hide()),
  );
}

async function openViewer(profile: vscode.Uri): Promise<void> {
  // The viewer does not read a file again that it is showing.
  await closeTabs(({ input }) => input instanceof vscode.TabInputCustom && input.uri.fsPath === profile.fsPath);
  await vscode.commands.executeCommand('vscode.open', profile, { viewColumn: vscode.ViewColumn.Two, preview: false });
}
