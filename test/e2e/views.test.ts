import { decode } from 'fast-png';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lineOf } from '../support/lineOf';
import { ECHO, manyCalls, TYPED } from '../support/viewPrograms';
import { lineLengths, takeKeyboard } from './support/screen';
import { useWorkbench } from './support/useWorkbench';

const MARKUP = '<b>x</b>';
const NOTES = readFileSync('examples/notes.a99', 'utf8')
  .replace('Buy floppies.', `${MARKUP}[a](b)`)
  .replace('MISSING', '<i>x<i>');

/** Prints each scan code in hex, and a J for each press of joystick 1's button and an M for the left mouse button. */
const CODES = `
START
POLL   LI   R0,8
       XOP  @KEYS,0
       CB   R1,@NONE
       JEQ  OTHERS
       MOV  R1,R3
       SRL  R1,12
       MOVB @HEX(R1),@TEXT
       SLA  R3,4
       SRL  R3,12
       MOVB @HEX(R3),@TEXT+1
       LI   R1,TEXT
       BL   @PRINT
OTHERS CLR  R12
       SBO  18
       CLR  R4
       TB   3
       JEQ  NOFIRE
       LI   R4,FIRE
NOFIRE TB   10
       JEQ  NOLEFT
       LI   R4,LEFT
NOLEFT C    R4,R5
       JEQ  POLL
       MOV  R4,R5
       JEQ  POLL
       MOV  R4,R1
       BL   @PRINT
       JMP  POLL
PRINT  LI   R0,>27
       LI   R2,3
       XOP  @VIDEO,0
       RT
KEYS   DATA 5
VIDEO  DATA 6
HEX    TEXT '0123456789ABCDEF'
TEXT   TEXT '?? '
FIRE   TEXT 'JJ '
LEFT   TEXT 'MM '
NONE   BYTE >FF
       END  START
`;

const workbench = useWorkbench({
  files: { 'echo.a99': ECHO, 'codes.a99': CODES, 'marked.a99': NOTES, 'many.a99': manyCalls(100) },
});

/** What the program has printed on its one line. */
async function printed() {
  const rows = await workbench().page.locator('.repl .monaco-list-row .output .value').allTextContents();
  return rows.join('').replaceAll('\u00a0', ' ').trim();
}

async function run(file, breakpoint = undefined) {
  const bench = workbench();
  await bench.open(file);
  if (breakpoint) await bench.addBreakpoint(breakpoint);
  await bench.command('Geneve: Debug This File');
  await (breakpoint
    ? bench.stoppedAt(breakpoint)
    : bench.page.locator('.debug-toolbar .codicon-debug-pause').waitFor());
}

test('the screen takes 200 characters twice, and a paste, at full speed, and saves a screenshot', async () => {
  const bench = workbench();
  const { page } = bench;
  await run('echo.a99');
  await bench.command('Debug Console: Focus on Debug Console View');
  const screen = await takeKeyboard(bench);
  await page.keyboard.type(TYPED);
  await expect.poll(printed).toBe(TYPED.trim());
  await screen.getByRole('button', { name: 'Speed' }).click();
  await bench.choose('Maximum');
  await screen.getByText('max').waitFor();
  await takeKeyboard(bench);
  await page.keyboard.type(TYPED);
  await expect.poll(printed).toBe((TYPED + TYPED).trim());

  await screen.evaluate(() => navigator.clipboard.writeText('pasted'));
  await page.keyboard.press('Control+Shift+KeyV');
  await expect.poll(printed).toBe(`${TYPED}${TYPED}pasted`);
  await screen.getByRole('button', { name: 'Pause' }).click();
  await page.locator('.debug-top-stack-frame-line').first().waitFor();
  await screen.getByRole('button', { name: 'Mute' }).click();
  await screen.getByRole('button', { name: 'Unmute' }).waitFor();

  const file = join(bench.folder, 'echo.png');
  await bench.command('Geneve: Save Screenshot...');
  await bench.chooseFile(file);
  await expect.poll(() => existsSync(file) && decode(readFileSync(file)).width).toBe(512);
});

test('each key has exactly one receiver, and none stays down', async () => {
  const bench = workbench();
  const { page } = bench;
  const palette = page.locator('.quick-input-widget');
  await run('codes.a99');
  await bench.command('Debug Console: Focus on Debug Console View');
  const screen = await takeKeyboard(bench);
  await page.keyboard.down('Shift');
  await page.keyboard.down('KeyA');
  await expect.poll(printed).toBe('2A 1E');
  await bench.screenshot('screen-has-keyboard');
  await page.locator('.editor-instance .view-lines').click();
  await screen.getByText('Click the screen to type').waitFor();
  await expect.poll(printed).toBe('2A 1E 9E AA');
  await page.keyboard.up('KeyA');
  await page.keyboard.up('Shift');

  await page.keyboard.press('F1');
  await palette.waitFor();
  await page.keyboard.press('Escape');

  await screen.getByRole('button', { name: 'Joystick' }).click();
  await bench.choose('Joystick 1');
  await screen.getByRole('button', { name: 'Mouse' }).click();
  await screen.getByRole('button', { name: 'Mouse', pressed: true }).waitFor();
  await screen.locator('#monitor').click();
  await screen.getByText('Keys and mouse').waitFor({ state: 'attached' });
  await page.keyboard.press('Space');
  await expect.poll(printed).toBe('2A 1E 9E AA JJ');
  await page.mouse.down();
  await page.mouse.up();
  await expect.poll(printed).toBe('2A 1E 9E AA JJ MM');
  await page.keyboard.press('Escape');
  await screen.getByText('Keys and mouse').waitFor({ state: 'detached' });
  await page.keyboard.press('Shift+Escape');
  await screen.getByText('Click the screen to type').waitFor();
  await bench.command('Geneve: Toggle Mouse');

  // Paused, so that F5 would have something to do in the editor too.
  await bench.command('Geneve: Pause or Continue');
  await page.locator('.debug-top-stack-frame-line').first().waitFor();
  await takeKeyboard(bench);
  for (const key of ['F1', 'F5', 'Control+KeyP']) await page.keyboard.press(key);
  await page.waitForTimeout(1000);
  expect(await palette.isVisible()).toBe(false);
  await screen.getByRole('button', { name: 'Continue' }).click();
  // Ctrl+P has GeneveOS send what follows to the printer as well, which is the same console.
  await expect.poll(printed).toMatch(/^2A 1E 9E AA JJ MM 2A AA .*3B .*BB .*3F .*BF .*1D .*19 .*99 .*9D/);
});

test('the timeline, the video inspector and the memory map show a run, and go back in it', async () => {
  const bench = workbench();
  const { page } = bench;
  await run('marked.a99', lineOf(NOTES, 'DONE   BLWP'));
  await bench.command('Geneve: Show Memory Map');
  const memory = await bench.webview('.pages .mapped');
  await memory.locator('.window').first().click();
  await memory.getByText(/^Page >EF: .*SRAM · marked.a99 \(task 1\), page 0 · seen at >0000/).waitFor();
  await bench.screenshot('memory-map');

  await bench.command('Geneve: Show Call Timeline');
  const calls = await bench.webview('.list .row');
  await calls.getByRole('button', { name: 'Errors Only' }).click();
  await expect.poll(() => calls.locator('.row.failed .name').allTextContents()).toEqual(['device.READ', 'device.OPEN']);
  await calls.getByText('2 of 15 calls').waitFor();
  await calls.locator('.row', { hasText: 'DSK1.<i>x<i>' }).locator('.name').click();
  await calls.locator('.pab .changed', { hasText: 'E0' }).waitFor();
  await calls.getByRole('button', { name: 'Errors Only' }).click();
  await calls.getByLabel('Filter by text').fill(MARKUP);
  await expect.poll(() => calls.locator('.row').count()).toBe(3);
  await calls.locator('.row', { hasText: 'device.READ' }).locator('.name').click();
  await calls.locator('.buffer', { hasText: MARKUP }).waitFor();
  expect(await calls.locator('b, i, a').count()).toBe(0);
  await bench.screenshot('call-timeline');

  await bench.command('Geneve: Show Video Inspector');
  const video = await bench.webview('.figures');
  await video.getByRole('tab', { name: 'Names' }).click();
  await video.locator('.names span').nth(80).click();
  await video.getByText('Row 1, column 0').waitFor();
  await video
    .locator('.place', { hasText: /name\s*>00050\s*42/ })
    .getByText('Break on Write')
    .click();
  await video.locator('.watch').waitFor();
  await bench.screenshot('video-inspector');

  await calls.getByText('Travel Here').click();
  await bench.stoppedAt(lineOf(NOTES, 'CALL   MOV') + 2);
  await page.getByText('Paused on goto').waitFor();
  await video.locator('.place', { hasText: /name\s*>00050\s*20/ }).waitFor();
  await page.locator('.debug-toolbar .codicon-debug-continue').click();
  await video.locator('.place', { hasText: /name\s*>00050\s*42/ }).waitFor();
  await page
    .getByText(/^VRAM >00050.*>20 -> >42/)
    .first()
    .waitFor();
  await page.locator('.tab', { hasText: 'Geneve Video' }).click({ button: 'middle' });
  await (await bench.webview('#monitor')).getByText('In the past').waitFor();
  expect(await lineLengths(bench, 3)).toEqual([MARKUP.length + 6, 22, 0]);

  await bench.stopDebugging();
  await calls.getByLabel('Filter by text').fill('');
  await calls.getByText('15 calls', { exact: true }).waitFor();
});

test('the screen and the inspector keep their pages when one covers the other, or is moved aside', async () => {
  const bench = workbench();
  const { page } = bench;
  await run('echo.a99');
  const screen = await takeKeyboard(bench);
  await page.keyboard.type('a');
  await bench.command('Geneve: Show Video Inspector');
  const video = await bench.webview('.figures');
  await page.keyboard.type('unheard');
  await bench.command('Geneve: Show Screen');
  await screen.getByText('Shift+Esc').waitFor();
  await page.keyboard.type('b');
  await expect.poll(() => lineLengths(bench, 1)).toEqual([2]);

  await bench.command('Geneve: Show Video Inspector');
  await bench.command('View: Move Editor into Next Group');
  await video.getByRole('tab', { name: 'Picture' }).click();
  await video.locator('.figures canvas').waitFor();
  await takeKeyboard(bench);
  await page.keyboard.type('c');
  await expect.poll(() => lineLengths(bench, 1)).toEqual([3]);
  await page.locator('.tab', { hasText: 'Geneve Video' }).click({ button: 'middle' });
});

test('two programs at once, 100,000 calls, closing a screen and reloading break nothing', async () => {
  const bench = workbench();
  const { page } = bench;
  await run('echo.a99');
  await bench.open('many.a99');
  await bench.command('Geneve: Debug This File');
  await page.locator('.tab.active', { hasText: 'Geneve: many.a99' }).waitFor();
  await bench.commandWith('Geneve: Choose Speed...', 'Maximum');
  await bench.command('Geneve: Show Call Timeline');
  const calls = await bench.webview('.list .row');
  await calls.getByText('100,000 calls').waitFor({ timeout: 120_000 });
  await calls.locator('.list').evaluate((list) => (list.scrollTop = list.scrollHeight * 0.6));
  await calls.locator('.row', { hasText: 'first 60001,' }).waitFor();

  await page
    .locator('.tab', { hasText: 'Geneve: many.a99' })
    .getByRole('button', { name: /^Close/ })
    .click();
  const screen = await takeKeyboard(bench);
  await page.keyboard.type('one');
  await expect.poll(() => lineLengths(bench, 1)).toEqual([3]);
  await screen.getByRole('button', { name: 'Pause' }).click();
  await screen.getByRole('button', { name: 'Continue' }).waitFor();
  await calls.locator('.row', { hasText: 'keyboard.readPascal' }).first().waitFor();

  const reloaded = page.waitForEvent('load');
  await bench.command('Developer: Reload Window');
  await reloaded;
  await page.locator('.tab', { hasText: /^many.a99/ }).waitFor();
  await expect.poll(() => page.locator('.editor-group-container').count()).toBe(1);
  await bench.open('hello.a99');
  await bench.command('Geneve: Run This File');
  await expect.poll(() => lineLengths(bench, 1)).toEqual(['Hello from the Geneve 9640!'.length]);
});
