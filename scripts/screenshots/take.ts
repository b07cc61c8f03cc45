// Takes the README's pictures in a real workbench, from the packaged extension.
import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { useWorkbench } from '../../test/e2e/support/useWorkbench';
import { lineOf } from '../../test/support/lineOf';

const workbench = useWorkbench({
  viewport: { width: 1600, height: 900 },
  settings: {
    'debug.toolBarLocation': 'commandCenter',
    'editor.stickyScroll.enabled': false,
    'breadcrumbs.enabled': false,
  },
});

async function take(name) {
  const { page } = workbench();
  await page.mouse.move(800, 890);
  await page.waitForTimeout(1500);
  await page.screenshot({ path: `docs/images/${name}.png` });
}

async function drag(from, to) {
  const { mouse } = workbench().page;
  await mouse.move(...from);
  await mouse.down();
  await mouse.move(...to, { steps: 4 });
  await mouse.up();
}

test('a stop on a device call', async () => {
  const bench = workbench();
  const { page } = bench;
  const line = lineOf(readFileSync('examples/notes.a99', 'utf8'), 'LI   R0,PAB2') + 1;
  await bench.open('notes.a99');
  await bench.addBreakpoint(line);
  await page.keyboard.press('F5');
  await bench.stoppedAt(line);
  const sidebar = await page.locator('.part.sidebar').boundingBox();
  await drag([sidebar.x + sidebar.width, 500], [430, 500]);
  await page.getByRole('button', { name: 'Watch Section' }).click();
  const watch = await page.getByRole('button', { name: 'Watch Section' }).boundingBox();
  await drag([200, watch.y], [200, 530]);
  await bench.command('Geneve: Show Call Timeline');
  const calls = await bench.webview('.list .row');
  await calls.locator('.row', { hasText: 'device.READ' }).first().locator('.name').click();
  await calls.locator('.pab .changed').first().waitFor();
  await take('device-call');
  await page.locator('.command-center .codicon-debug-stop').click();
  await (await bench.webview('#monitor')).getByText('The program has ended').waitFor();
});

test('a game, and its sprites', async () => {
  const bench = workbench();
  const { page } = bench;
  await bench.open('meteors.a99');
  await page.keyboard.press('F5');
  const screen = await bench.webview('#monitor');
  await screen.getByRole('button', { name: 'Pause', disabled: false }).waitFor();
  await page.waitForTimeout(2000);
  await screen.locator('#monitor').click();
  for (let shots = 0; shots < 8; shots++) await page.keyboard.press('Space', { delay: 400 });
  await screen.getByRole('button', { name: 'Pause' }).click();
  await page.locator('.debug-top-stack-frame-line').first().waitFor();
  await bench.command('View: Toggle Panel Visibility');
  await bench.command('View: Toggle Primary Side Bar Visibility');
  await bench.command('Geneve: Show Video Inspector');
  await bench.webview('.figures canvas');
  await bench.command('View: Move Editor into Next Group');
  await bench.command('View: Reset Editor Group Sizes');
  const source = await page.locator('.editor-group-container').first().boundingBox();
  await drag([source.x + source.width, 700], [380, 700]);
  await bench.webview('#monitor canvas[data-width]');
  const video = await bench.webview('.figures canvas');
  await video.getByRole('tab', { name: 'Sprites' }).click();
  await video.getByText('Sprite patterns').waitFor();
  await video.locator('.card .frame').nth(1).click();
  await take('game');
});
