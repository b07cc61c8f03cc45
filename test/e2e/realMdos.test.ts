import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { describeWithMdos, MDOS } from '../support/mdos';
import { lineLengths, takeKeyboard } from './support/screen';
import { useWorkbench } from './support/useWorkbench';

describeWithMdos('real MDOS in the editor', () => {
  const configuration = { type: 'geneve', request: 'launch', name: 'MDOS', os: resolve(MDOS), mounts: { DSK1: '.' } };
  const workbench = useWorkbench({
    files: { '.vscode/launch.json': JSON.stringify({ configurations: [configuration] }) },
  });

  test('the prompt takes commands from the screen', async () => {
    const bench = workbench();
    await bench.open('hello.a99');
    await bench.page.keyboard.press('ControlOrMeta+Shift+D');
    await bench.page.locator('.start-debug-action-item', { hasText: 'MDOS' }).waitFor();
    await bench.page.keyboard.press('F5');
    await expect.poll(async () => Math.max(...(await lineLengths(bench, 4)))).toBeGreaterThan(0);
    await takeKeyboard(bench);
    await bench.page.keyboard.type('dir\nmkdir made\n', { delay: 400 });
    await expect.poll(() => existsSync(join(bench.folder, 'MADE'))).toBe(true);
    await bench.screenshot('mdos-prompt');
  });
});
