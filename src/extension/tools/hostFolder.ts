import * as vscode from 'vscode';

/** The workspace's first folder that is not inside a disk image. */
export function hostFolder(): string | undefined {
  return vscode.workspace.workspaceFolders?.find(({ uri }) => uri.scheme === 'file')?.uri.fsPath;
}
