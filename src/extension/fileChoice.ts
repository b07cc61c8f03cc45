import { basename, dirname } from 'node:path';
import type * as vscode from 'vscode';

/** A file as an entry of a quick pick. */
export function fileChoice(uri: vscode.Uri): vscode.QuickPickItem & { uri: vscode.Uri } {
  return { uri, label: asText(basename(uri.fsPath)), description: asText(dirname(uri.fsPath)) };
}

/** VS Code would draw `$(name)` as an icon. */
function asText(text: string): string {
  return text.replace(/\$\([A-Za-z\d-]+(~[A-Za-z]+)?\)/g, '\\$&');
}
