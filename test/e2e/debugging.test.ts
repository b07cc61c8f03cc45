import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lineLengths } from './support/screen';
import { useWorkbench } from './support/useWorkbench';

const NOTES = readFileSync('examples/notes.a99', 'utf8').split('\n');
const lineOf = (text) => NOTES.findIndex((line) => line.includes(text)) + 1;

const workbench = useWorkbench({
  // A list has elements only for the rows in sight, so the whole PAB has to fit.
  viewport: { width: 1500, height: 1250 },
  files: {
    'broken.a99': 'START  LI   R0,1\n       MOV  @NOWHERE,R1\n       END\n',
    'echo.a99': [
      'START  LI   R0,5',
      '       XOP  @KEYS,0',
      '       JNE  START',
      '       MOVB R1,R5',
      'LOOP   JMP  LOOP',
      'KEYS   DATA 5',
      '       END',
    ].join('\n'),
  },
});

test('F5 stops on OPEN, shows the PAB, steps, and leaves text on the screen and a file in the folder', async () => {
  const bench = workbench();
  const { page } = bench;
  await bench.open('notes.a99');
  await bench.addBreakpoint(lineOf('DONE   BLWP'));
  await page.keyboard.press('Control+Shift+D');
  await page.locator('.debug-breakpoints').waitFor();
  await bench.command('Add Function Breakpoint');
  await page.locator('.debug-breakpoints input[type=text]').fill('OPEN');
  await page.keyboard.press('Enter');
  await page.keyboard.press('F5');

  const open = lineOf('creates the file');
  await bench.stoppedAt(open);
  await page.getByRole('button', { name: 'Watch Section' }).click();
  await bench.expand(bench.variable(/^PAB$/));
  await bench.variable(/mode.*>12 \(DIS\/VAR, output, sequential\)/).waitFor();
  await bench.variable(/name.*"DSK1.NOTES"/).waitFor();
  await bench.webview('#monitor canvas');
  await bench.screenshot('stopped-on-open');

  await page.keyboard.press('F11');
  await page.locator('.debug-call-stack .stack-frame', { hasText: 'OPEN DSK1.NOTES' }).waitFor();
  for (const touched of [/^device/, /^directory entry/]) {
    await page.keyboard.press('F11');
    await bench.variable(touched).waitFor();
  }
  await bench.screenshot('inside-open');
  await page.keyboard.press('F10');
  await bench.stoppedAt(open + 1);
  await bench.expand(bench.variable(/^PAB$/));
  await bench.variable(/^count.*\(80\)/).waitFor();

  for (const line of [lineOf('CALL   MOV') + 2, lineOf('LI   R0,PAB2') + 1, lineOf('DONE   BLWP')]) {
    await page.keyboard.press('F5');
    await bench.stoppedAt(line);
  }
  const printed = ['Buy floppies.', 'Back up the hard disk.', 'DSK1.MISSING does not exist, as expected: error 7', ''];
  await expect.poll(() => lineLengths(bench, 4)).toEqual(printed.map((line) => line.length));
  expect(readFileSync(join(bench.folder, 'NOTES'), 'utf8')).toMatch(
    /^Buy floppies\.\r?\nBack up the hard disk\.\r?\n$/,
  );
  await bench.screenshot('finished');

  await page.keyboard.press('F5');
  await bench.ended();
  expect(await lineLengths(bench, 1)).toEqual([printed[0].length]);
});

test('the screen takes keys, and an endless loop can be paused', async () => {
  const bench = workbench();
  await bench.open('echo.a99');
  await bench.page.keyboard.press('F5');
  await bench.page.locator('.debug-toolbar').waitFor();
  await expect.poll(() => lineLengths(bench, 1)).toEqual([0]);
  await (await bench.webview('#monitor')).locator('#monitor').click();
  await bench.page.keyboard.press('Shift+KeyG');
  await bench.retry(async () => {
    await bench.page.locator('.debug-toolbar .codicon-debug-pause').click();
    await bench.expand(bench.variable(/^Registers$/));
    await bench
      .variable(/R5.*>4700/)
      .waitFor({ timeout: 5000 })
      .catch(async (error) => {
        await bench.page.locator('.debug-toolbar .codicon-debug-continue').click();
        throw error;
      });
  }, 3);
  await bench.stoppedAt(5);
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
