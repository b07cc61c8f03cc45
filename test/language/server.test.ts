import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { build } from 'esbuild';
import fc from 'fast-check';
import { join } from 'pathe';
import { LSPErrorCodes } from 'vscode-languageserver';
import { expect, onTestFinished, test } from 'vitest';
import { Editor, startEditor } from '../support/editor';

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

// prettier-ignore
const REQUESTS = [
  'hover', 'completion', 'codeAction', 'definition', 'references', 'documentHighlight', 'documentLink', 'prepareRename',
  'rename', 'documentSymbol', 'foldingRange', 'formatting', 'rangeFormatting', 'onTypeFormatting', 'inlayHint',
  'semanticTokens/full',
];

test('no request fails on a source in the middle of being typed, other than by saying why', async () => {
  const samples = ['examples/notes.a99', 'test/syntaxes/genasm.a99', 'test/syntaxes/xas99.a99'].map((path) =>
    readFileSync(path, 'utf8')
      .split('\n')
      .filter((line) => !line.startsWith('//'))
      .join('\n'),
  );
  const slip = fc.tuple(
    fc.nat(),
    fc.nat(8),
    fc.constantFrom('', '\n', ' ', ',', "'", '!', '(', '@', ';', '\n FI', '\n MAC M', '\n END'),
  );
  const answers = fc.asyncProperty(
    fc.constantFrom(...samples),
    fc.array(slip, { maxLength: 6 }),
    fc.nat(),
    fc.nat(30),
    async (sample, slips, row, character) => {
      const text = slips.reduce(
        (all, [at, cut, typed]) => all.slice(0, at % all.length) + typed + all.slice((at % all.length) + cut),
        sample,
      );
      const editor = await startEditor({ a: text });
      const position = { line: row % (text.split('\n').length + 1), character };
      const range = { start: { line: 0, character: 0 }, end: position };
      const params = { position, range, newName: 'NEW', context: { includeDeclaration: true } };
      const outcomes = await Promise.allSettled(REQUESTS.map((method) => editor.request(method, 'a', params)));
      const failures = outcomes.filter(
        (each) => each.status === 'rejected' && each.reason.code !== LSPErrorCodes.RequestFailed,
      );
      expect([...failures, ...editor.errorsLogged]).toEqual([]);
    },
  );
  await fc.assert(answers, { numRuns: 25 });
});
