import type { Workbench } from './workbench';

/** With these the theme follows the page's colour scheme. */
export const FOLLOW_SCHEME = { 'window.autoDetectColorScheme': true };

/** Screenshots for a person to look at: light, dark, and dark at a narrow width. It needs FOLLOW_SCHEME. */
export async function screenshotsOf(bench: Workbench, name: string) {
  const { page } = bench;
  const size = page.viewportSize();
  const take = async (look) => {
    await page.waitForTimeout(1500);
    await bench.screenshot(`${name}-${look}`);
  };
  await take('light');
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.locator('.monaco-workbench.vs-dark').waitFor();
  await take('dark');
  await page.setViewportSize({ ...size, width: 700 });
  await take('narrow');
  await page.setViewportSize(size);
  await page.emulateMedia({ colorScheme: 'light' });
  await page.locator('.monaco-workbench.vs').waitFor();
}
