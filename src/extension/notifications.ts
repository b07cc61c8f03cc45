// A notification makes a link of `[text](target)`, which the text of a program or a disk must not become.
import * as vscode from 'vscode';
import { messageOf } from '../common/messageOf';

export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}

export function showError(error: unknown): void {
  void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
}

export function showWarning(text: string): void {
  void vscode.window.showWarningMessage(withoutLinks(text));
}
