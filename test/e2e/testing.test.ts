import { execFileSync } from 'node:child_process';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FOLLOW_SCHEME, screenshotsOf } from './support/looks';
import { useWorkbench } from './support/useWorkbench';

const workbench = useWorkbench({
  files: {
    'sum.test.a99': [
      'TESTSUM LI  R1,40',
      '       AI   R1,3',
      '       RT          ; ASSERT R1 == 42',
      'TESTLOOP JMP $',
      'UNUSED RT',
      '       END',
    ].join('\n'),
    'old/idle.test.a99': 'TESTIDLE RT\n       END\n',
    'slow.a99': [
      'START  BL   @DELAY',
      '       LI   R0,>27',
      '       LI   R1,DONE',
      '       CLR  R2',
      '       XOP  @VIDEO,0',
      '       BLWP @0',
      '',
      'DELAY  LI   R1,5000',
      'LOOP   DEC  R1',
      '       JNE  LOOP',
      '       RT',
      '',
      'VIDEO  DATA 6',
      "DONE   TEXT 'Done'",
      '       BYTE 0',
      '       END',
    ].join('\n'),
  },
  settings: { ...FOLLOW_SCHEME, 'geneve.testCycleLimit': 100_000, 'testing.automaticallyOpenTestResults': 'neverOpen' },
});

const row = (name) => workbench().page.locator('.test-explorer .monaco-list-row', { hasText: name }).first();

test('tests are found and run with coverage, and a failure shows its values', async () => {
  const bench = workbench();
  const { page } = bench;
  await bench.open('sum.test.a99');
  await bench.command('Testing: Focus on Test Explorer View');
  await bench.expand(row('decimal.test.a99'));
  await bench.expand(row('sum.test.a99'));
  await bench.command('Test: Run All Tests with Coverage');
  await row('TEST_ON_DISK').locator('.codicon-testing-passed-icon').waitFor();
  await row('TESTLOOP').locator('.codicon-testing-failed-icon').waitFor();
  await page
    .getByText(/ASSERT.R1.==.42.failed:.R1.is.>002B/)
    .first()
    .waitFor();
  // Three of its five instructions run: not UNUSED, nor the RT whose ASSERT fails.
  await page.locator('.monaco-list-row', { hasText: /sum\.test\.a99.*60\.00%/ }).click();
  await page.locator('.coverage-deco-miss').first().waitFor();
  await screenshotsOf(bench, 'tests');
});

test('tests follow their folder when it is renamed', async () => {
  const { folder } = workbench();
  await row('old/idle.test.a99').waitFor();
  renameSync(join(folder, 'old'), join(folder, 'new'));
  await row('new/idle.test.a99').waitFor();
  await row('old/idle.test.a99').waitFor({ state: 'detached' });
});

test('a test under the debugger stops at the ASSERT that fails', async () => {
  const bench = workbench();
  // Newer versions of VS Code show this view by themselves only at a breakpoint.
  await bench.command('View: Show Run and Debug');
  await bench.goTo(1);
  await bench.command('Test: Debug Test at Cursor');
  await bench.stoppedAt(3);
  await bench.page.locator('.exception-widget', { hasText: 'ASSERT R1 == 42 failed' }).waitFor();
  await bench.screenshot('test-debugged');
  await bench.stopDebugging();

  await bench.goTo(2);
  await bench.page.keyboard.press('F5');
  await bench.stoppedAt(3);
});

/** The manifest's colour for `geneve.hotLine`, as a browser gives it. */
const HOT_LINE = 'rgba(255, 140, 0, 0.15)';

test("a profile opens in VS Code's viewer, with cycles at the lines", async () => {
  const bench = workbench();
  const { page } = bench;
  await bench.command('View: Close All Editor Groups');
  await bench.open('slow.a99');
  await bench.command('Geneve: Profile This File');
  const viewer = await bench.webview('text=video.writeTTY');
  await viewer.getByText('DELAY', { exact: true }).waitFor();
  const hints = () =>
    page
      .locator('.view-line span[class*=TextEditorDecorationType]')
      .evaluateAll((spans) => spans.map((span) => getComputedStyle(span, '::before').content).join());
  // DEC takes 4 cycles.
  await expect.poll(hints).toContain('20,000');
  await screenshotsOf(bench, 'profile');
  await page.locator('.view-line', { hasText: 'DEC' }).locator('span[class*=TextEditorDecorationType]').first().hover();
  await page.locator('.monaco-hover', { hasText: 'Ran 5,000 times: 20,000 cycles, 4 each.' }).waitFor();
  await bench.command('Geneve: Hide Profile at the Lines');
  await expect.poll(hints).toBe('');

  const profile = join(bench.folder, 'made.cpuprofile');
  execFileSync(process.execPath, ['dist/cli.js', 'run', join(bench.folder, 'slow.a99'), '--profile', profile]);
  await bench.command('Geneve: Show Profile at the Lines');
  await bench.chooseFile(profile);
  await expect.poll(hints).toContain('20,000');
  const backgrounds = () =>
    page.locator('.view-overlays .cdr').evaluateAll((rows) => rows.map((row) => getComputedStyle(row).backgroundColor));
  await expect.poll(backgrounds).toContain(HOT_LINE);

  await bench.command('Geneve: Hide Profile at the Lines');
  await expect.poll(hints).toBe('');
  await bench.command('File: Focus on Files Explorer');
  await page.locator('.explorer-item', { hasText: 'made.cpuprofile' }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Show Profile at the Lines' }).hover();
  await page.keyboard.press('Enter');
  await expect.poll(hints).toContain('20,000');

  await bench.open('slow.a99');
  await page.keyboard.type('*');
  await expect.poll(hints).toBe('');
  await bench.command('File: Revert File');
});
