import {
  CodeActionKind,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import type { HostReader } from '../geneve/storage/hostFiles';
import type { SourceView } from './analysis/sourceView';
import { completion, COMPLETION_TRIGGERS } from './features/completion';
import { quickFixes } from './features/diagnostics';
import { folding } from './features/folding';
import { formatDocument, formatEndedLine, formatSelection } from './features/format';
import { hover } from './features/hover/hover';
import { inlayHints } from './features/inlayHints';
import { filesToRun, fileToRun } from './features/mainFile';
import { copyLinks, definition, highlights, references } from './features/navigation';
import { outline, workspaceSymbols } from './features/outline';
import { prepareRename, rename } from './features/rename';
import { semanticTokens, TOKEN_LEGEND } from './features/semanticTokens';
import { Synchronizer } from './synchronizer';
import { pathOf } from './workspace/editorFiles';
import { Workspace } from './workspace/workspace';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  hoverProvider: true,
  completionProvider: { triggerCharacters: COMPLETION_TRIGGERS },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentLinkProvider: {},
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  documentOnTypeFormattingProvider: { firstTriggerCharacter: '\n' },
  inlayHintProvider: true,
  semanticTokensProvider: { legend: TOKEN_LEGEND, full: true },
};

/** Answers an editor on `connection` until that ends. It only ever reads from `disk`. */
export function serveLanguage(connection: Connection, disk: HostReader, version: string): void {
  const workspace = new Workspace(disk);
  const synchronizer = new Synchronizer(connection, workspace);

  /** A handler for a request about one document. The answer is null for a file that is no source. */
  function about<P extends { textDocument: TextDocumentIdentifier }, R>(answer: (view: SourceView, params: P) => R) {
    return async (params: P) => {
      await synchronizer.configured;
      const view = workspace.viewOf(pathOf(params.textDocument.uri));
      return (view && answer(view, params)) ?? null;
    };
  }

  connection.onInitialize((params) => {
    synchronizer.start(params);
    return { capabilities: CAPABILITIES, serverInfo: { name: 'geneve', version } };
  });
  connection.onHover(about((view, { position }) => hover(workspace, view, position)));
  connection.onCompletion(about((view, { position }) => completion(workspace, view, position)));
  connection.onCodeAction(about((view, { range }) => quickFixes(workspace, view, range)));
  connection.onDefinition(about((view, { position }) => definition(workspace, view, position)));
  connection.onReferences(
    about((view, { position, context }) => references(workspace, view, position, context.includeDeclaration)),
  );
  connection.onDocumentHighlight(about((view, { position }) => highlights(view, position)));
  connection.onDocumentLinks(about((view) => copyLinks(workspace, view)));
  connection.onPrepareRename(about((view, { position }) => prepareRename(view, position)));
  connection.onRenameRequest(about((view, { position, newName }) => rename(workspace, view, position, newName)));
  connection.onDocumentSymbol(about(outline));
  connection.onFoldingRanges(about(folding));
  connection.onDocumentFormatting(about((view) => formatDocument(workspace, view)));
  connection.onDocumentRangeFormatting(about((view, { range }) => formatSelection(workspace, view, range)));
  connection.onDocumentOnTypeFormatting(about((view, { position }) => formatEndedLine(workspace, view, position)));
  connection.languages.inlayHint.on(about((view, { range }) => inlayHints(view, range)));
  connection.languages.semanticTokens.on(async (params) => (await about(semanticTokens)(params)) ?? { data: [] });
  connection.onRequest(
    'geneve/mainFile',
    about(({ path }) => workspace.files.uriOf(fileToRun(workspace, path))),
  );
  connection.onRequest(
    'geneve/mainFiles',
    about(({ path }) => filesToRun(workspace, path).map((file) => workspace.files.uriOf(file))),
  );
  connection.onWorkspaceSymbol(async ({ query }) => {
    await synchronizer.configured;
    return workspaceSymbols(workspace, query);
  });
  connection.listen();
}
