import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useWorkbench } from './support/useWorkbench';

const workbench = useWorkbench({
  files: {
    'broken.a99': 'START  LI   R0,1\n       MOV  @NOWHERE,R1\n       END\n',
    // A program image of one JMP $ at >0400.
    LOOP: Uint8Array.of(0, 0x47, 0, 2, 4, 0, 0x10, 0xff),
    'src/copier.a99': '       COPY "ENDING"\n       END\n',
    'included/ENDING': '* Found only through the setting.\n       NOP\n       BLWP @0\n',
    '.vscode/settings.json': JSON.stringify({ 'geneve.includeFolders': ['included'] }),
  },
});

test('with no source open, Run says so', async () => {
  const bench = workbench();
  await bench.command('Geneve: Run This File');
  await bench.page.locator('.notification-toast', { hasText: 'Open an assembly source' }).waitFor();
});

test('an assembly error lands in Problems, once, and starts nothing', async () => {
  const bench = workbench();
  const { page } = bench;
  await bench.open('broken.a99');
  await page.keyboard.press('F5');
  await page.locator('.notification-toast', { hasText: 'The program was not started' }).waitFor();
  await bench.screenshot('assembly-error');
  await expect.poll(() => page.locator('.markers-panel .monaco-list-row', { hasText: 'NOWHERE' }).count()).toBe(1);
  await bench.ended();
  expect(await page.locator('.monaco-dialog-box').count()).toBe(0);
});

test("closing all editors leaves no locked group behind the screen's", async () => {
  const bench = workbench();
  const { page } = bench;
  await bench.open('hello.a99');
  await page.keyboard.press('F5');
  await (await bench.webview('#monitor')).getByText('The program has ended').waitFor();
  await page.locator('.editor-group-container.locked').waitFor();
  await bench.command('View: Close All Editor Groups');
  await page.locator('.editor-group-container.locked').waitFor({ state: 'detached' });
  await bench.open('hello.a99');
  expect(await page.locator('.editor-group-container').count()).toBe(1);
});

test("a relative cwd, and the setting's include folders, start from the workspace folder", async () => {
  const bench = workbench();
  const { page } = bench;
  const configuration = { type: 'geneve', request: 'launch', name: 'Copier', cwd: 'src', program: 'copier.a99' };
  const configurations = [{ ...configuration, stopOnEntry: true }];
  writeFileSync(join(bench.folder, '.vscode/launch.json'), JSON.stringify({ configurations }));
  await page.keyboard.press('ControlOrMeta+Shift+D');
  await page.locator('.start-debug-action-item', { hasText: 'Copier' }).waitFor();
  await page.keyboard.press('F5');
  await bench.stoppedAt(2);
  await page.locator('.tab.active', { hasText: 'ENDING' }).waitFor();
});

test('a program without a source stops in the disassembly, with its registers', async () => {
  const bench = workbench();
  const { page } = bench;
  const configurations = [{ type: 'geneve', request: 'launch', name: 'Image', program: 'LOOP', stopOnEntry: true }];
  writeFileSync(join(bench.folder, '.vscode/launch.json'), JSON.stringify({ configurations }));
  await page.locator('.start-debug-action-item', { hasText: 'Image' }).waitFor();
  await page.keyboard.press('F5');
  await page.locator('.disassembly-view .monaco-list-row', { hasText: /0x0400.*10FF/ }).waitFor();
  await page.getByText('Paused on entry').waitFor();
  await bench.variable(/^Registers$/).waitFor();
  await bench.stopDebugging();
  await page.locator('.tab', { hasText: 'Disassembly' }).waitFor({ state: 'detached' });
});
