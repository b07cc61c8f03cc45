import { relative } from 'pathe';
import {
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  TextDocuments,
  type ClientCapabilities,
  type Connection,
  type FileEvent,
  type InitializeParams,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { workspaceDiagnostics } from './features/diagnostics';
import { warmUpKeys } from './warmUp';
import { pathOf } from './workspace/editorFiles';
import { isIgnoredName } from './workspace/findSources';
import { readSettings } from './workspace/settings';
import type { Workspace } from './workspace/workspace';

const SECTION = 'geneve';
/** Long enough for the key presses that came during the last assembly to be taken in together. */
const TYPING_PAUSE_MS = 5;
/** A build or a checkout changes many files in a row. */
const DISK_PAUSE_MS = 200;
/** Longer than from one key to the next. */
const IDLE_MS = 200;
/** A process needs it once, however many servers it has. */
const warmUp = warmUpKeys();

/** Keeps the workspace in step with the editor's documents, folders and settings, and the editor's problems with it. */
export class Synchronizer {
  /** Settles once the latest settings have arrived. */
  configured: Promise<void> = Promise.resolve();
  private readonly documents = new TextDocuments(TextDocument);
  private client: NonNullable<ClientCapabilities['workspace']> = {};
  private folderUris: string[] = [];
  /** For an editor that cannot be asked for its settings. */
  private givenSettings: unknown;
  /** By URI: what was last sent, and for which version. */
  private readonly published = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {
    this.followDocuments();
    connection.onInitialized(() => this.subscribe());
    connection.onDidChangeConfiguration(({ settings }) => {
      this.givenSettings = (settings as Record<string, unknown> | null)?.[SECTION] ?? this.givenSettings;
      this.configure();
    });
    connection.onDidChangeWatchedFiles(({ changes }) => this.filesChanged(changes));
    connection.onShutdown(() => clearTimeout(this.timer));
  }

  start({ capabilities, workspaceFolders, rootUri, initializationOptions }: InitializeParams): void {
    this.client = capabilities.workspace ?? {};
    this.folderUris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.givenSettings = initializationOptions;
  }

  private followDocuments(): void {
    const { documents, workspace } = this;
    // Where nothing tells of changes on the disk, these are the moments at which a user expects them to be seen.
    for (const event of [documents.onDidOpen, documents.onDidSave]) {
      event(({ document }) => {
        if (this.client.didChangeWatchedFiles?.dynamicRegistration && workspace.folderOf(pathOf(document.uri))) return;
        workspace.diskChanged();
        this.publishAfter(TYPING_PAUSE_MS);
      });
    }
    documents.onDidChangeContent(({ document }) => {
      workspace.setText(document.uri, document.getText());
      this.publishAfter(TYPING_PAUSE_MS);
    });
    documents.onDidClose(({ document }) => {
      workspace.close(document.uri);
      this.publishAfter(TYPING_PAUSE_MS);
    });
    documents.listen(this.connection);
  }

  private subscribe(): void {
    const { connection, client } = this;
    if (client.didChangeConfiguration?.dynamicRegistration) {
      this.attempt(connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }));
    }
    if (client.didChangeWatchedFiles?.dynamicRegistration) {
      // Many sources have no suffix.
      this.attempt(
        connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] }),
      );
    }
    if (client.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = this.folderUris.filter((each) => !removed.some(({ uri }) => uri === each));
        this.folderUris = [...kept, ...added.map(({ uri }) => uri)];
        this.configure();
      });
    }
    this.configure();
  }

  private configure(): void {
    this.configured = this.configured.then(async () => {
      const paths = this.folderUris.map(pathOf);
      const items = [...this.folderUris, undefined].map((scopeUri) => ({ scopeUri, section: SECTION }));
      const asked: unknown[] = this.client.configuration
        ? await this.connection.workspace.getConfiguration(items).catch(() => [])
        : [];
      const settingsOf = (index: number, folder: string) => readSettings(asked[index] ?? this.givenSettings, folder);
      const folders = paths.map((path, index) => ({ path, settings: settingsOf(index, path) }));
      this.workspace.configure(folders, settingsOf(paths.length, paths.at(0) ?? '/'));
      this.publishAfter(0);
      this.refreshDecorations();
    });
  }

  private filesChanged(events: readonly FileEvent[]): void {
    const { workspace } = this;
    const relevant = events.filter(({ uri }) => {
      const path = pathOf(uri);
      const folder = workspace.folderOf(path);
      return !folder || !relative(folder.path, path).split('/').some(isIgnoredName);
    });
    if (relevant.length === 0) return;
    if (relevant.every(({ type }) => type === FileChangeType.Changed)) workspace.contentsChanged();
    else workspace.diskChanged();
    this.publishAfter(DISK_PAUSE_MS);
    this.refreshDecorations();
  }

  /** The editor asks again by itself only for the document that was edited. */
  private refreshDecorations(): void {
    const { inlayHint, semanticTokens } = this.connection.languages;
    if (this.client.inlayHint?.refreshSupport) this.attempt(inlayHint.refresh());
    if (this.client.semanticTokens?.refreshSupport) semanticTokens.refresh();
  }

  private publishAfter(pause: number): void {
    clearTimeout(this.idleTimer);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.attempt(this.configured.then(() => this.publish())), pause);
  }

  private publish(): void {
    const { files } = this.workspace;
    const byUri = new Map([...workspaceDiagnostics(this.workspace)].map(([path, list]) => [files.uriOf(path), list]));
    for (const uri of new Set([...this.published.keys(), ...byUri.keys()])) {
      const params = { uri, version: this.documents.get(uri)?.version, diagnostics: byUri.get(uri) ?? [] };
      const sent = JSON.stringify(params);
      if (this.published.get(uri) !== sent) this.attempt(this.connection.sendDiagnostics(params));
      if (byUri.has(uri)) this.published.set(uri, sent);
      else this.published.delete(uri);
    }
    this.warmUpAfter(IDLE_MS);
  }

  private warmUpAfter(pause: number): void {
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => {
      if (!warmUp.next().done) this.warmUpAfter(0);
    }, pause).unref();
  }

  /** No request waits for these, so a failure goes to the editor's log. */
  private attempt(action: Promise<unknown>): void {
    action.catch((error: unknown) =>
      this.connection.console.error(error instanceof Error ? `${error.stack}` : String(error)),
    );
  }
}
