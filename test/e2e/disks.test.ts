import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bytesOf } from '../../src/geneve/storage/bytes';
import { recordFile } from '../../src/geneve/storage/files/records';
import { DIS_VAR_80, programFile } from '../../src/geneve/storage/files/tiFile';
import { floppyImage, hardDiskImage } from '../support/disks';
import { lineOf } from '../support/lineOf';
import { FOLLOW_SCHEME, screenshotsOf } from './support/looks';
import { useWorkbench } from './support/useWorkbench';

const CLOSED = lineOf(readFileSync('examples/notes.a99', 'utf8'), 'only now') + 1;
const FILES = [
  recordFile('README', DIS_VAR_80, [bytesOf('First line')]),
  programFile('GAME', new Uint8Array(30000).fill(1)),
  programFile('<img/src>', new Uint8Array(8000)),
];

const workbench = useWorkbench({
  files: {
    'work.dsk': floppyImage('dsdd', FILES),
    'hard.hdd': hardDiskImage(300, FILES),
    'dropped.txt': 'From the host\r\n',
    '.vscode/launch.json': JSON.stringify({
      configurations: [
        { type: 'geneve', request: 'launch', name: 'n', program: 'notes.a99', mounts: { DSK1: 'work.dsk' } },
      ],
    }),
  },
  settings: { ...FOLLOW_SCHEME, 'explorer.confirmDragAndDrop': false, 'files.autoSave': 'off' },
});

const item = (name) =>
  workbench().page.locator('.explorer-folders-view .monaco-list-row', {
    has: workbench().page.getByText(name, { exact: true }),
  });

/** The Explorer redraws a while after a change. A drag is then lost, or takes the wrong row, so this waits for calm. */
async function drag(name, onto) {
  const explorer = workbench().page.locator('.explorer-folders-view');
  await explorer.evaluate(
    (element) =>
      new Promise((calm) => {
        let timer = setTimeout(calm, 2000);
        new MutationObserver(() => {
          clearTimeout(timer);
          timer = setTimeout(calm, 2000);
        }).observe(element, { subtree: true, childList: true });
      }),
  );
  await item(name).dragTo(item(onto));
}

const disk = (command, ...words) =>
  execFileSync(process.execPath, ['dist/cli.js', 'disk', command, join(workbench().folder, 'work.dsk'), ...words], {
    encoding: 'utf8',
    env: { ...process.env, GENEVE_UNDO_DIR: join(workbench().folder, '../other-undo') },
  });

test("the sector map marks the last call's sectors, and the run can be undone", async () => {
  const bench = workbench();
  const { page } = bench;
  await item('hard.hdd').click();
  await bench.webview('text=16 sectors to a square');
  await bench.screenshot('sector-map-hard-disk');
  await bench.open('notes.a99');
  await bench.addBreakpoint(CLOSED);
  await page.keyboard.press('F5');
  await bench.stoppedAt(CLOSED);
  await bench.command('View: Close All Editor Groups');
  await bench.command('View: Toggle Panel Visibility');
  await page.keyboard.press('ControlOrMeta+Shift+E');
  await item('work.dsk').click();
  const map = await bench.webview('text=CLOSE DSK1.NOTES');
  await map.locator('.grid .written').first().waitFor();
  await map.locator('.file', { hasText: '<img/src>' }).waitFor();
  await map.locator('.touched-written .link').first().click();
  await map.locator('.dump:visible', { hasText: 'Buy flo' }).waitFor();
  await screenshotsOf(bench, 'sector-map');

  await bench.stopDebugging();
  await map.getByRole('button', { name: 'Undo Last Run' }).click();
  await page.locator('.monaco-dialog-box').getByRole('button', { name: 'Undo' }).click();
  await map.locator('.file', { hasText: 'NOTES' }).waitFor({ state: 'detached' });
  expect(readFileSync(join(bench.folder, 'work.dsk')).equals(floppyImage('dsdd', FILES))).toBe(true);
});

test('a new image is made and shown, unless its name does not suit its kind', async () => {
  const bench = workbench();
  const { page } = bench;
  const make = async (size, name) => {
    await bench.commandWith('Geneve: New Disk Image...', size);
    await bench.chooseFile(join(bench.folder, name));
  };
  await make('SSSD', 'blank.dsk');
  await bench.webview('text=358 of 360 sectors free');
  expect(statSync(join(bench.folder, 'blank.dsk')).size).toBe(90 * 1024);
  await make('DSSD80', 'wrong.chd');
  await page.locator('.notifications-toasts').getByText('wrong.chd: a CHD holds a hard disk').waitFor();
  expect(existsSync(join(bench.folder, 'wrong.chd'))).toBe(false);
  await bench.command('Notifications: Clear All Notifications');
  await item('work.dsk').click();
  await bench.webview('text=README');
});

test('an image opens as a folder, where texts are edited and files dragged in and out', async () => {
  const bench = workbench();
  const { page } = bench;
  await (await bench.webview('.grid')).getByRole('button', { name: 'Open Disk as Folder' }).click();
  await item('README').click();
  await page.locator('.view-line', { hasText: 'First' }).click();
  await page.keyboard.press('End');
  await page.keyboard.type(', edited');
  await page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => disk('get', 'README')).toBe('First line, edited\n');

  await drag('dropped.txt', 'GAME');
  await item('DROPPED').waitFor();
  await item('dropped.txt').waitFor({ state: 'detached' });
  expect(disk('get', 'DROPPED')).toBe('From the host\n');
  await drag('GAME', 'hello.a99');
  await expect.poll(() => disk('ls')).not.toContain('GAME');
  expect(readFileSync(join(bench.folder, 'GAME'), 'latin1')).toMatch(/^.TIFILES/);

  disk('put', join(bench.folder, 'hello.a99'));
  await item('HELLO.A99').click();
  await page.locator('.view-line span[class^=mtk]:not(.mtk1)').first().waitFor();
  await screenshotsOf(bench, 'disk-folder');

  const menu = async (name, entry) => {
    await item(name).click({ button: 'right' });
    await page.getByRole('menuitem', { name: entry }).hover();
    await page.keyboard.press('Enter');
  };
  const exported = join(bench.folder, 'exported.tfi');
  await menu('README', 'Export as TIFILES');
  await bench.chooseFile(exported);
  await expect.poll(() => existsSync(exported) && readFileSync(exported, 'latin1')).toMatch(/^.TIFILES.*edited/s);

  // The editor's undo store knows nothing of that `put`, so to it the image has been edited since.
  await menu('README', 'Undo Last Run');
  for (const name of ['Undo', 'Set Aside and Undo']) {
    await page.locator('.monaco-dialog-box').getByRole('button', { name, exact: true }).click();
  }
  await item('HELLO.A99').waitFor({ state: 'detached' });
  expect(disk('ls')).toContain('GAME');
});
