import { PassThrough } from 'node:stream';
import { expect } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createConnection,
  createMessageConnection,
  LSPErrorCodes,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { serveLanguage } from '../../src/language/server';
import { memoryFiles } from './memoryFiles';

const CAPABILITIES = {
  workspace: { configuration: true, workspaceFolders: true, didChangeWatchedFiles: { dynamicRegistration: true } },
};

/** An editor that speaks the Language Server Protocol over two streams. Files are named from its folder. */
export class Editor {
  /** The last diagnostics that came for each URI. */
  private readonly published = new Map();
  private readonly documents = new Map<string, TextDocument>();
  private onPublished = () => undefined;
  readonly connection;
  readonly errorsLogged: string[] = [];
  settings = {};

  constructor(
    fromServer,
    toServer,
    readonly folder: string,
  ) {
    this.connection = createMessageConnection(new StreamMessageReader(fromServer), new StreamMessageWriter(toServer));
    this.connection.onRequest('workspace/configuration', ({ items }) => items.map(() => this.settings));
    this.connection.onRequest('client/registerCapability', () => null);
    this.connection.onNotification('window/logMessage', ({ message }) => this.errorsLogged.push(message));
    this.connection.onNotification('textDocument/publishDiagnostics', (params) => {
      this.published.set(params.uri, params);
      this.onPublished();
    });
    this.connection.listen();
  }

  async initialize(overrides = {}) {
    const workspaceFolders = [{ uri: URI.file(this.folder).toString(), name: 'work' }];
    const params = { processId: null, rootUri: null, workspaceFolders, capabilities: CAPABILITIES, ...overrides };
    const result = await this.connection.sendRequest('initialize', params);
    await this.connection.sendNotification('initialized', {});
    return result;
  }

  uriOf(file: string) {
    return file.includes(':') ? file : URI.file(`${this.folder}/${file}`).toString();
  }

  fileOf(uri: string) {
    return URI.parse(uri).path.slice(this.folder.length + 1);
  }

  textOf(file: string) {
    return this.documents.get(file).getText();
  }

  async open(file: string, text: string) {
    const textDocument = { uri: this.uriOf(file), languageId: 'geneve-asm', version: 1, text };
    this.published.delete(textDocument.uri);
    this.documents.set(file, TextDocument.create(textDocument.uri, textDocument.languageId, 1, text));
    await this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  async close(file: string) {
    this.documents.delete(file);
    await this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uriOf(file) } });
  }

  /** Applies text edits, and sends them as an editor sends typing. */
  async edit(file: string, edits) {
    const document = this.documents.get(file);
    const contentChanges = edits
      .toSorted((a, b) => document.offsetAt(b.range.start) - document.offsetAt(a.range.start))
      .map(({ range, newText }) => ({ range, text: newText }));
    TextDocument.update(document, contentChanges, document.version + 1);
    const textDocument = { uri: document.uri, version: document.version };
    await this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges });
  }

  /** Where `|` stands in a piece of the document, or else the piece's start. */
  position(file: string, marked: string) {
    const start = this.textOf(file).indexOf(marked.replace('|', ''));
    if (start < 0) throw new Error(`${file} has no ${marked}`);
    return this.documents.get(file).positionAt(start + Math.max(0, marked.indexOf('|')));
  }

  request(method: string, file: string, params = {}) {
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uriOf(file) },
      ...params,
    });
  }

  requestAt(method: string, file: string, marked: string, params = {}) {
    return this.request(method, file, { position: this.position(file, marked), ...params });
  }

  /** Waits for those of the present version, and until `isFinal` holds. */
  async diagnostics(file: string, isFinal = (list) => Boolean(list)) {
    for (;;) {
      const params = this.published.get(this.uriOf(file));
      if (params && params.version === this.documents.get(file)?.version && isFinal(params.diagnostics)) {
        return params.diagnostics;
      }
      await new Promise((resolve) => (this.onPublished = () => resolve(undefined)));
    }
  }

  /** `file:line:column`, counted from 1. */
  show({ uri, range }) {
    return `${this.fileOf(uri)}:${range.start.line + 1}:${range.start.character + 1}`;
  }
}

function connectEditor(disk, folder) {
  const [toServer, fromServer] = [new PassThrough(), new PassThrough()];
  serveLanguage(createConnection(new StreamMessageReader(toServer), new StreamMessageWriter(fromServer)), disk, 'test');
  return new Editor(fromServer, toServer, folder);
}

/** A server in this process, on a folder in memory. A file may be given as lines. The first is opened. */
export async function startEditor(contents, { settings = {}, initialize = {} } = {}) {
  const files = Object.entries<string | string[] | Uint8Array>(contents).map(
    ([name, content]) => [name, Array.isArray(content) ? `${content.join('\n')}\n` : content] as const,
  );
  const disk = memoryFiles(Object.fromEntries(files.map(([name, content]) => [`/work/${name}`, content])));
  const editor = Object.assign(connectEditor(disk, '/work'), { disk, settings });
  await editor.initialize(initialize);
  await editor.open(files[0][0], disk.text(`/work/${files[0][0]}`));
  return editor;
}

// prettier-ignore
const REQUESTS = [
  'hover', 'completion', 'codeAction', 'definition', 'references', 'documentHighlight', 'documentLink', 'prepareRename',
  'rename', 'documentSymbol', 'foldingRange', 'formatting', 'rangeFormatting', 'onTypeFormatting', 'inlayHint',
  'semanticTokens/full',
];

/** Asks all that an editor can about a text. A request may fail only by saying why. */
export async function expectAnswers(text, row, character) {
  const editor = await startEditor({ a: text });
  const position = { line: row % (text.split('\n').length + 1), character };
  const range = { start: { line: 0, character: 0 }, end: position };
  const params = { position, range, newName: 'NEW', context: { includeDeclaration: true } };
  const outcomes = await Promise.allSettled(REQUESTS.map((method) => editor.request(method, 'a', params)));
  const failures = outcomes.filter(
    (each) => each.status === 'rejected' && each.reason.code !== LSPErrorCodes.RequestFailed,
  );
  await editor.diagnostics('a');
  expect([...failures, ...editor.errorsLogged]).toEqual([]);
}
