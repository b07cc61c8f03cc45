import * as vscode from 'vscode';

/** The start of a line as the assembler counts them, from 1. */
export function startOf({ line }: { line: number }): vscode.Range {
  return new vscode.Range(line - 1, 0, line - 1, 0);
}
