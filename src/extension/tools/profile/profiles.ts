import { mkdir, readFile, stat } from 'node:fs/promises';
import { basename, extname, join, resolve } from 'node:path';
import * as vscode from 'vscode';
import { messageOf } from '../../../debugger/messageOf';
import type { CpuProfile, ProfileLines } from '../../../host/tools/cpuProfile';
import { mainFileOf } from '../../languageClient';
import { configurationFor } from '../../launchConfigurations';
import type { Sessions } from '../../sessions';
import type { WorkerAdapter } from '../../workerAdapter';
import { plain } from '../jobThread';
import { reportingCommand } from '../reportingCommand';
import { ProfileHints } from './hints';

/** Profiles a program from the editor, and shows the profile of each session that has one when it ends. */
export function showProfiles(context: vscode.ExtensionContext, sessions: Sessions): vscode.Disposable {
  const { commands, debug, window, workspace } = vscode;
  const hints = new ProfileHints();
  /** When each session that is profiled last built its program. */
  const launched = new WeakMap<WorkerAdapter, number>();

  async function profileFile(given = lastSource()): Promise<void> {
    if (given?.scheme !== 'file') throw new Error('Open an assembly source that has been saved to a file.');
    const file = await mainFileOf(given);
    const folder = join((context.storageUri ?? context.globalStorageUri).fsPath, 'profiles');
    await mkdir(folder, { recursive: true });
    const profile = join(folder, `${basename(file.fsPath, extname(file.fsPath))}.cpuprofile`);
    const configuration = { ...configurationFor(file), name: `${basename(file.fsPath)} (profile)`, profile };
    await debug.startDebugging(workspace.getWorkspaceFolder(file), configuration, { noDebug: true });
  }

  async function open(path: string, launched: number): Promise<void> {
    const uri = vscode.Uri.file(path);
    // The viewer does not read a file again that it is showing.
    const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
    await window.tabGroups.close(
      tabs.filter(({ input }) => input instanceof vscode.TabInputCustom && input.uri.fsPath === uri.fsPath),
    );
    hints.show(await stillFitting(await linesIn(path), launched));
    await commands.executeCommand('vscode.open', uri, { viewColumn: vscode.ViewColumn.Two, preview: false });
  }

  function awaitProfile(adapter: WorkerAdapter): void {
    const { profile, cwd = '' } = adapter.session.configuration as { profile?: string; cwd?: string };
    const isRestart = launched.has(adapter);
    launched.set(adapter, Date.now());
    if (!profile || isRestart) return;
    adapter.onDidEnd(() =>
      open(resolve(cwd, profile), launched.get(adapter) ?? 0).catch((error: unknown) =>
        window.showErrorMessage(plain(messageOf(error))),
      ),
    );
  }

  return vscode.Disposable.from(
    hints,
    sessions.onDidLaunch(awaitProfile),
    reportingCommand('geneve.profileFile', profileFile),
    reportingCommand('geneve.showProfileHints', async (given?: vscode.Uri) => {
      const uri = given ?? (await window.showOpenDialog({ filters: { Profiles: ['cpuprofile'] } }))?.[0];
      if (uri) await showHints(uri.fsPath, hints);
    }),
    commands.registerCommand('geneve.hideProfileHints', () => hints.show({ cycles: 0, lines: [] })),
  );
}

/** The focus may be on the screen or the walkthrough. */
function lastSource(): vscode.Uri | undefined {
  const { window, workspace } = vscode;
  const shown = [window.activeTextEditor, ...window.visibleTextEditors].flatMap((editor) => editor?.document ?? []);
  const documents = [...shown, ...workspace.textDocuments.toReversed()];
  return (documents.find(({ languageId }) => languageId === 'geneve-asm') ?? shown.at(0))?.uri;
}

/** Leaves out the sources that have been edited after a time, since their lines may have moved. */
async function stillFitting(profile: ProfileLines, time: number): Promise<ProfileLines> {
  const unsaved = vscode.workspace.textDocuments.flatMap(({ isDirty, uri }) => (isDirty ? uri.fsPath : []));
  const stale: string[] = [];
  for (const file of new Set(profile.lines.map((line) => line.file))) {
    const { mtimeMs } = await stat(file).catch(() => ({ mtimeMs: Infinity }));
    if (mtimeMs > time || unsaved.includes(vscode.Uri.file(file).fsPath)) stale.push(file);
  }
  if (stale.length > 0)
    void vscode.window.showWarningMessage(plain(`Changed or gone since the profiled run: ${stale.join(', ')}`));
  return { ...profile, lines: profile.lines.filter(({ file }) => !stale.includes(file)) };
}

/** Goes to the costliest line. */
async function showHints(path: string, hints: ProfileHints): Promise<void> {
  const profile = await stillFitting(await linesIn(path), (await stat(path)).mtimeMs);
  hints.show(profile);
  const costliest = profile.lines.toSorted((a, b) => b.cycles - a.cycles).at(0);
  if (!costliest) return;
  const selection = new vscode.Range(costliest.line - 1, 0, costliest.line - 1, 0);
  await vscode.window.showTextDocument(vscode.Uri.file(costliest.file), { selection });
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
