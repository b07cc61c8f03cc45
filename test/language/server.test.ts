import { build } from 'esbuild';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'pathe';
import { expect, onTestFinished, test } from 'vitest';
import { Editor } from '../support/editor';

test('geneve lsp --stdio serves an editor, and ends with status 0 when told to', async () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'geneve-lsp-')));
  const outfile = join(folder, 'cli.js');
  await build({ entryPoints: ['src/cli/main.ts'], bundle: true, platform: 'node', outfile });
  const server = spawn(process.execPath, [outfile, 'lsp', '--stdio', `--clientProcessId=${process.pid}`]);
  onTestFinished(() => {
    server.kill();
    rmSync(folder, { recursive: true });
  });

  const editor = new Editor(server.stdout, server.stdin, folder);
  expect((await editor.initialize()).serverInfo.name).toBe('geneve');
  await editor.open('a.a99', '       JMP  NOWHERE\n');
  expect(await editor.diagnostics('a.a99')).toMatchObject([{ message: 'NOWHERE is not defined' }]);
  await editor.connection.sendRequest('shutdown');
  await editor.connection.sendNotification('exit');
  expect(await once(server, 'exit')).toEqual([0, null]);
});
