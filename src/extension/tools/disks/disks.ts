import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import * as vscode from 'vscode';
import type { Sessions } from '../../debugging/sessions';
import { fileChoice } from '../../fileChoice';
import { reportingCommand } from '../../reportingCommand';
import { hostFolder } from '../hostFolder';
import type { JobThread } from '../jobThread';
import { askForNewImage } from './askForNewImage';
import { DISK_SCHEME, DiskFileSystem, folderOf, hostPathOf } from './diskFileSystem';
import { SECTOR_MAP, SectorMaps } from './sectorMaps';
import { undoLastRun } from './undo';

const IMAGES = '**/*.{dsk,DSK,dtk,hfe,hd,hdd,chd}';

/** Disk images in the editor: as folders, as sector maps, and their commands. */
export function showDisks(context: vscode.ExtensionContext, jobs: JobThread, sessions: Sessions): vscode.Disposable {
  const { window, workspace } = vscode;
  const disks = new DiskFileSystem(jobs);

  /** The image, or with `orFolder` the folder, that a command was given or that the user picks. */
  const withImage =
    (action: (image: vscode.Uri) => Thenable<unknown>, orFolder = false) =>
    async (given?: vscode.Uri) => {
      const uri = given ?? (await pickImage(orFolder));
      if (uri) await action((uri.scheme === DISK_SCHEME ? await disks.imageOf(uri) : uri).with({ scheme: 'file' }));
    };

  const showMap = (image: vscode.Uri) => vscode.commands.executeCommand('vscode.openWith', image, SECTOR_MAP);

  async function makeImage(): Promise<void> {
    const wanted = await askForNewImage(hostFolder() ?? homedir());
    if (!wanted) return;
    // The dialog has asked before it gives the name of a file that exists.
    await jobs.do('newImage', wanted.image.fsPath, { size: wanted.size, force: true });
    await showMap(wanted.image);
  }

  async function openAsFolder(image: vscode.Uri): Promise<void> {
    const uri = folderOf(image);
    // What is no disk is refused here, with the reason, rather than shown as a broken folder.
    await disks.readDirectory(uri);
    const folders = workspace.workspaceFolders ?? [];
    if (!folders.some((folder) => folder.uri.toString() === uri.toString())) {
      workspace.updateWorkspaceFolders(folders.length, 0, { uri, name: basename(image.fsPath) });
    } else await vscode.commands.executeCommand('revealInExplorer', uri);
  }

  async function exportFile(file: vscode.Uri): Promise<void> {
    const bytes = await jobs.do('readAsTiFiles', hostPathOf(file));
    const folder = dirname(hostPathOf(await disks.imageOf(file)));
    const defaultUri = vscode.Uri.file(join(folder, `${basename(file.path)}.tfi`));
    const target = await window.showSaveDialog({ defaultUri, title: 'Export as TIFILES' });
    if (target) await workspace.fs.writeFile(target, bytes);
  }

  return vscode.Disposable.from(
    workspace.registerFileSystemProvider(DISK_SCHEME, disks, { isCaseSensitive: true }),
    window.registerFileDecorationProvider(decorations(jobs, disks)),
    window.registerCustomEditorProvider(SECTOR_MAP, new SectorMaps(context, jobs, sessions), {
      supportsMultipleEditorsPerDocument: true,
    }),
    reportingCommand('geneve.newDisk', makeImage),
    reportingCommand('geneve.openDisk', withImage(openAsFolder)),
    reportingCommand('geneve.showSectorMap', withImage(showMap)),
    reportingCommand(
      'geneve.undoLastRun',
      withImage(({ fsPath }) => undoLastRun(jobs, fsPath), true),
    ),
    reportingCommand('geneve.exportTiFile', exportFile),
    reportingCommand('geneve.toggleProtection', (file: vscode.Uri) =>
      disks.change(file, jobs.do('toggleProtection', hostPathOf(file))),
    ),
  );
}

/** Each file's type beside its name: DV for DIS/VAR, P for a program. */
function decorations(jobs: JobThread, disks: DiskFileSystem): vscode.FileDecorationProvider {
  return {
    onDidChangeFileDecorations: (listener) =>
      disks.onDidChangeFile((events) => void listener(events.map(({ uri }) => uri))),
    async provideFileDecoration(uri) {
      const status = uri.scheme === DISK_SCHEME && (await jobs.do('stat', hostPathOf(uri)).catch(() => undefined));
      return status ? { badge: status.type?.match(/\b[A-Z]/g)?.join(''), tooltip: status.description } : undefined;
    },
  };
}

async function pickImage(orFolder: boolean): Promise<vscode.Uri | undefined> {
  const { window, workspace } = vscode;
  const folders = (workspace.workspaceFolders ?? []).flatMap(({ uri }) =>
    orFolder || uri.scheme === DISK_SCHEME ? uri.with({ scheme: 'file' }) : [],
  );
  const found = await workspace.findFiles(IMAGES, '**/node_modules/**', 500);
  const known = new Map([...folders, ...found].map((uri) => [uri.fsPath, uri]));
  const choices = [...known.values()].map(fileChoice);
  const browse = { label: 'Browse...', uri: undefined };
  const placeHolder = orFolder ? 'The disk image, or the folder that was mounted' : 'The disk image';
  const choice = choices.length > 0 ? await window.showQuickPick([...choices, browse], { placeHolder }) : browse;
  return choice === browse ? (await window.showOpenDialog({ title: 'Disk image' }))?.[0] : choice?.uri;
}
