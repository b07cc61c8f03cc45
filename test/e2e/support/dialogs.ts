import type { Workbench } from './workbench';

/** Answers the dialog that asks for a file to open or to save. */
export async function chooseFile({ page }: Workbench, path: string) {
  const dialog = page.locator('.quick-input-widget');
  await dialog.getByText('..', { exact: true }).waitFor();
  await dialog.locator('input[type=text]').fill(path);
  // It looks at the path before it takes it.
  await page.waitForTimeout(1500);
  await dialog.getByRole('button', { name: 'OK' }).click();
}
