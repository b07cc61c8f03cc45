import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { grammar } from '../../scripts/grammar';

test('the grammar is what the keyword table gives; --update writes it anew', async () => {
  await expect(await grammar()).toMatchFileSnapshot('../../syntaxes/geneve-asm.tmLanguage.json');
});

test('the samples of the three dialects get the scopes that they state', () => {
  // The tool finds the grammar through package.json.
  const tool = createRequire(import.meta.url).resolve('vscode-tmgrammar-test/dist/unit.js');
  const { status, stdout, stderr } = spawnSync(process.execPath, [tool, 'test/syntaxes/*.a99'], { encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  expect(stdout.match(/run successfuly/g)).toHaveLength(3);
});
