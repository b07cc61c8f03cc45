import { setTimeout as after } from 'node:timers/promises';
import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

const LANGUAGE = 'geneve-asm';
const PATIENCE_MS = 2000;

let started: LanguageClient | undefined;

/** Runs `geneve lsp` from the moment that the first source is open. */
export function startLanguageClient(context: vscode.ExtensionContext): void {
  const client = new LanguageClient(
    'geneveAssembly',
    'Geneve Assembly',
    { module: context.asAbsolutePath('dist/cli.js'), args: ['lsp'], transport: TransportKind.stdio },
    { documentSelector: ['file', 'untitled'].map((scheme) => ({ language: LANGUAGE, scheme })) },
  );

  // A change of a document's language counts as opening it.
  const opening = vscode.workspace.onDidOpenTextDocument(startFor);
  context.subscriptions.push(opening, { dispose: () => (client.isRunning() ? client.stop() : undefined) });
  vscode.workspace.textDocuments.some(startFor);

  function startFor({ languageId }: vscode.TextDocument): boolean {
    if (languageId !== LANGUAGE) return false;
    opening.dispose();
    started = client;
    // The client itself tells the user if the server does not start.
    client.start().catch(() => undefined);
    return true;
  }
}

/** The main file of one that is copied. Without one, or without an answer in time, the file itself. */
export async function mainFileOf(file: vscode.Uri): Promise<vscode.Uri> {
  const asked = started?.sendRequest<string | null>('geneve/mainFile', { textDocument: { uri: file.toString() } });
  const main = await Promise.race([asked?.catch(() => null), after(PATIENCE_MS, null)]);
  return main ? vscode.Uri.parse(main) : file;
}
