import * as vscode from 'vscode';
import type { Problem } from '../../debugger/target';
import { showError } from '../notifications';
import { DEBUG_TYPE } from './sessions';

const SOURCE = 'build';

interface AdapterMessage {
  event?: string;
  body?: { problems: Problem[] };
}

/**
 * Puts what a launch finds into Problems. The language server reports most of it already, but only for open files,
 * and knows nothing of linking.
 */
export function showBuildProblems(): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('geneve-build');

  function show(problems: readonly Problem[]): void {
    collection.clear();
    for (const file of new Set(problems.map((problem) => problem.file))) {
      const uri = vscode.Uri.file(file);
      collection.set(uri, problems.filter((problem) => problem.file === file).map(diagnosticOf));
      dropRepeats(uri);
    }
    const errors = problems.filter(({ severity }) => severity === 'error').length;
    if (errors === 0) return;
    void vscode.commands.executeCommand('workbench.panel.markers.view.focus');
    showError(`The program was not started: building it gave ${errors === 1 ? 'an error' : `${errors} errors`}.`);
  }

  function dropRepeats(file: vscode.Uri): void {
    const ours = collection.get(file) ?? [];
    const others = vscode.languages.getDiagnostics(file).filter(({ source }) => source !== SOURCE);
    const kept = ours.filter(
      ({ message, range }) =>
        !others.some((other) => other.message === message && other.range.start.line === range.start.line),
    );
    if (kept.length < ours.length) collection.set(file, kept);
  }

  return vscode.Disposable.from(
    collection,
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: () => ({
        onDidSendMessage({ event, body }: AdapterMessage) {
          if (event === 'buildProblems' && body) show(body.problems);
        },
      }),
    }),
    vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.forEach(dropRepeats)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) collection.delete(document.uri);
    }),
  );
}

function diagnosticOf({ line, column, endColumn, message, severity }: Problem): vscode.Diagnostic {
  const range = new vscode.Range(line - 1, column - 1, line - 1, endColumn - 1);
  const { Error, Warning } = vscode.DiagnosticSeverity;
  const diagnostic = new vscode.Diagnostic(range, message, severity === 'error' ? Error : Warning);
  diagnostic.source = SOURCE;
  return diagnostic;
}
