import { dirname } from 'node:path';
import * as vscode from 'vscode';
import { readSettings, type Settings } from '../../language/workspace/settings';

/** How a source is assembled, read as the language server reads it. */
export function assemblySettingsFor(file: vscode.Uri): Settings {
  const { workspace } = vscode;
  const folder = workspace.getWorkspaceFolder(file)?.uri.fsPath ?? dirname(file.fsPath);
  return readSettings(workspace.getConfiguration('geneve', file), folder);
}
