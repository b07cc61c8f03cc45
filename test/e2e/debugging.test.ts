import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lineOf } from '../support/lineOf';
import { lineLengths, takeKeyboard } from './support/screen';
import { useWorkbench } from './support/useWorkbench';

const NOTES = readFileSync('examples/notes.a99', 'utf8');

const workbench = useWorkbench({
  // A list has elements only for the rows in sight, so the whole PAB has to fit.
  viewport: { width: 1500, height: 1250 },
  files: {
    'echo.a99': [
      'START  LI   R0,5',
      '       XOP  @KEYS,0',
      '       JNE  START',
      '       MOVB R1,R5',
      '       LI   R0,>27',
      '       LI   R1,>F00A     R5',
      '       LI   R2,1',
      '       XOP  @VIDEO,0',
      'LOOP   JMP  LOOP',
      'VIDEO  DATA 6',
      'KEYS   DATA 5',
      '       END',
    ].join('\n'),
  },
});

test('F5 stops on OPEN, shows the PAB, steps, and leaves text on the screen and a file in the folder', async () => {
  const bench = workbench();
  const { page } = bench;
  await bench.open('notes.a99');
  await bench.addBreakpoint(lineOf(NOTES, 'DONE   BLWP'));
  await page.keyboard.press('ControlOrMeta+Shift+D');
  await page.locator('.debug-breakpoints').waitFor();
  await bench.command('Add Function Breakpoint');
  await page.locator('.debug-breakpoints input[type=text]').fill('OPEN');
  await page.keyboard.press('Enter');
  await page.keyboard.press('F5');

  const open = lineOf(NOTES, 'creates the file');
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

  for (const line of [
    lineOf(NOTES, 'CALL   MOV') + 2,
    lineOf(NOTES, 'LI   R0,PAB2') + 1,
    lineOf(NOTES, 'DONE   BLWP'),
  ]) {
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

test('a step highlights the register that it changed, and the steps of a call close with their session', async () => {
  const bench = workbench();
  const { page } = bench;
  const start = lineOf(NOTES, 'START  LI');
  await bench.command('Remove All Breakpoints');
  await bench.open('notes.a99');
  await bench.addBreakpoint(start);
  await page.keyboard.press('F5');
  await bench.stoppedAt(start);
  await bench.expand(bench.variable(/^Registers$/));
  await bench.variable(/^R0.*>0000/).waitFor();
  await page.keyboard.press('F10');
  await bench
    .variable(/^R0.*PAB/)
    .locator('.changed')
    .waitFor();
  expect(await bench.variable(/^R1 /).locator('.changed').count()).toBe(0);

  for (let line = start + 1; line <= lineOf(NOTES, 'creates the file'); line++) {
    await bench.stoppedAt(line);
    await page.keyboard.press('F11');
  }
  const steps = page.locator('.tab', { hasText: 'OPEN steps' });
  await steps.waitFor();
  await bench.stopDebugging();
  await steps.waitFor({ state: 'detached' });
});

test('the screen takes keys, and an endless loop can be paused', async () => {
  const bench = workbench();
  await bench.open('echo.a99');
  await bench.page.keyboard.press('F5');
  await bench.page.locator('.debug-toolbar').waitFor();
  await expect.poll(() => lineLengths(bench, 1)).toEqual([0]);
  await takeKeyboard(bench);
  await bench.page.keyboard.press('Shift+KeyG');
  await expect.poll(() => lineLengths(bench, 1)).toEqual([1]);
  await bench.page.locator('.debug-toolbar .codicon-debug-pause').click();
  await bench.stoppedAt(9);
  await bench.expand(bench.variable(/^Registers$/));
  await bench.variable(/R5.*>4700/).waitFor();
});
