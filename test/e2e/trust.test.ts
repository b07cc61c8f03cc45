import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { useWorkbench } from './support/useWorkbench';

const workbench = useWorkbench({ trusted: false });

test('in Restricted Mode a source is understood, but runs only once its folder is trusted', async () => {
  const bench = workbench();
  const { page } = bench;
  const dialog = page.locator('.monaco-dialog-box', { hasText: 'Do you trust' });
  const hasRun = () => existsSync(join(bench.folder, 'NOTES'));
  await bench.open('notes.a99');
  await page.locator('.view-line', { hasText: 'device.OPEN' }).first().waitFor();

  await page.keyboard.press('F5');
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await bench.open('decimal.test.a99');
  await bench.command('Test: Run All Tests');
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  expect(hasRun()).toBe(false);

  await bench.open('notes.a99');
  await page.keyboard.press('F5');
  await dialog.getByRole('button', { name: /^Trust/ }).click();
  await expect.poll(hasRun).toBe(true);
});
