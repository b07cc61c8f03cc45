import { basename, dirname } from 'node:path';
import * as vscode from 'vscode';
import { mainFileOf } from './languageClient';
import { DEBUG_TYPE } from './sessions';

/** The second belongs to another extension. */
export const LANGUAGES = ['geneve-asm', 'tms9900'];

export function configurationFor(file: vscode.Uri): vscode.DebugConfiguration {
  return { type: DEBUG_TYPE, request: 'launch', name: basename(file.fsPath), program: file.fsPath };
}

/** For the editor's Run and Debug buttons. */
export async function startFile(noDebug: boolean, chosen = sourceInView()): Promise<void> {
  if (!chosen) return;
  const file = await mainFileOf(chosen);
  await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(file), configurationFor(file), { noDebug });
}

/** Makes F5 work without a launch.json, and fills in what the settings say. */
export class LaunchConfigurations implements vscode.DebugConfigurationProvider {
  async resolveDebugConfiguration(
    folder: vscode.WorkspaceFolder | undefined,
    given: vscode.DebugConfiguration,
  ): Promise<vscode.DebugConfiguration | undefined> {
    const needsProgram = [given.program, given.os, given.command].every((attribute) => attribute === undefined);
    const inView = needsProgram ? sourceInView() : undefined;
    const source = inView && (await mainFileOf(inView));
    if (needsProgram && !source) {
      await vscode.window.showErrorMessage('Open an assembly source that has been saved to a file, then press F5.');
      return undefined;
    }
    const settings = vscode.workspace.getConfiguration('geneve', source ?? folder);
    return {
      cwd: folder?.uri.fsPath ?? (source && dirname(source.fsPath)),
      dialect: settings.get<unknown>('dialect'),
      includeFolders: settings.get<unknown>('includeFolders'),
      defines: settings.get<unknown>('defines'),
      ...(source && configurationFor(source)),
      ...given,
    };
  }
}

/** The screen may have the focus, with the source beside it. */
function sourceInView(): vscode.Uri | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const files = [activeTextEditor, ...visibleTextEditors].flatMap((editor) =>
    editor?.document.uri.scheme === 'file' ? editor.document : [],
  );
  return (files.find(({ languageId }) => LANGUAGES.includes(languageId)) ?? files.at(0))?.uri;
}
