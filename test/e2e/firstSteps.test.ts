import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { FOLLOW_SCHEME, screenshotsOf } from './support/looks';
import { useWorkbench } from './support/useWorkbench';

const workbench = useWorkbench({ settings: FOLLOW_SCHEME });

/** Answers the questions for a new folder beside the present one, and gives the window that opens it. */
async function makeFolder(name, firstFile) {
  const { page } = workbench();
  const input = page.locator('.quick-input-widget input');
  await page.locator('.quick-input-widget').getByText('..', { exact: true }).waitFor();
  await page.locator('.quick-input-widget').getByRole('button', { name: 'Select' }).click();
  await page.getByText('The name of its folder').first().waitFor();
  await input.fill('examples');
  await page.getByText('That is there already').first().waitFor();
  await input.fill(name);
  await page.getByText('The name of its folder').first().waitFor();
  const opened = page.context().waitForEvent('page');
  await page.keyboard.press('Enter');
  const window = await opened;
  await window.locator(`.monaco-editor.focused[data-uri$="/${name}/${firstFile}"]`).waitFor({ timeout: 90_000 });
  return window;
}

test('the walkthrough makes a new project, which runs', async () => {
  const bench = workbench();
  await bench.command('Welcome: Open Walkthrough...');
  await bench.choose('Geneve: First Steps');
  await bench.webview('h1');
  await screenshotsOf(bench, 'walkthrough');
  await bench.page.getByRole('button', { name: 'New Project' }).click();
  const project = await makeFolder('fresh', 'main.a99');
  expect(existsSync(join(dirname(bench.folder), 'fresh/.vscode/launch.json'))).toBe(true);
  await project.keyboard.press('F5');
  await project.locator('.repl', { hasText: 'HELLO FROM THE GENEVE 9640!' }).waitFor();
  await project.close();
});

test('it copies the examples, with what they copy', async () => {
  const bench = workbench();
  await bench.page.getByText('copy the examples', { exact: true }).click();
  await (await makeFolder('copy', 'hello.a99')).close();
  expect(existsSync(join(dirname(bench.folder), 'copy/lib/decimal.a99'))).toBe(true);
});

test('it runs the source that it covers, and ticks that step', async () => {
  const bench = workbench();
  const { page } = bench;
  await bench.open('hello.a99');
  await page.locator('.tab', { hasText: /Welcome|Walkthrough/ }).click();
  await page.getByText('Run it', { exact: true }).click();
  await page.getByRole('button', { name: 'Debug a Program' }).click();
  await page.locator('.repl', { hasText: 'Hello from the Geneve 9640!' }).waitFor();
  await page.locator('.complete[data-done-step-id$="#run"]').waitFor();
});
