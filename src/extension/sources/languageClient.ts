import { setTimeout as after } from 'node:timers/promises';
import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { LANGUAGE } from './languages';

const PATIENCE_MS = 2000;

let client: LanguageClient | undefined;

/** Runs `geneve lsp` from the moment that the first source is open. */
export function serveLanguage(context: vscode.ExtensionContext): vscode.Disposable {
  const { commands, languages, workspace } = vscode;

  function startFor({ languageId }: vscode.TextDocument): void {
    if (client || languageId !== LANGUAGE) return;
    client = new LanguageClient(
      'geneveAssembly',
      'Geneve Assembly',
      { module: context.asAbsolutePath('dist/cli.js'), args: ['lsp'], transport: TransportKind.stdio },
      { documentSelector: ['file', 'untitled'].map((scheme) => ({ language: LANGUAGE, scheme })) },
    );
    // The client itself tells the user if the server does not start.
    client.start().catch(() => undefined);
  }

  workspace.textDocuments.forEach(startFor);
  return vscode.Disposable.from(
    // A change of a document's language counts as opening it.
    workspace.onDidOpenTextDocument(startFor),
    commands.registerTextEditorCommand('geneve.useAssemblyLanguage', ({ document }) => {
      void languages.setTextDocumentLanguage(document, LANGUAGE);
    }),
    { dispose: () => (client?.isRunning() ? client.stop() : undefined) },
  );
}

/** The main files of one that is copied. Without one, or without an answer in time, the file itself. */
export async function mainFilesOf(file: vscode.Uri): Promise<vscode.Uri[]> {
  const asked = client?.sendRequest<string[] | null>('geneve/mainFiles', { textDocument: { uri: file.toString() } });
  const mains = await Promise.race([asked?.catch(() => null), after(PATIENCE_MS, null)]);
  return mains?.map((main) => vscode.Uri.parse(main)) ?? [file];
}
