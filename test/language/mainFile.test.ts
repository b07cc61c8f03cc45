import { expect, test } from 'vitest';
import { startEditor } from '../support/editor';

const COPYING = ['START  BL   @PRINT', '       COPY "part"'];

async function toRun(files, alsoOpen: string[] = []) {
  const editor = await startEditor(files);
  for (const file of alsoOpen) await editor.open(file, editor.disk.text(`/work/${file}`));
  return editor.fileOf(
    await editor.connection.sendRequest('geneve/mainFile', { textDocument: { uri: editor.uriOf('part') } }),
  );
}

test('a copied file is run through its main file, also if it holds the END', async () => {
  expect(await toRun({ part: ['PRINT  RT'], main: COPYING })).toBe('main');
  expect(await toRun({ part: ['PRINT  B    @START', '       END'], main: COPYING })).toBe('main');
});

test('of two main files, only an open one is chosen', async () => {
  const files = { part: ['PRINT  RT'], a: COPYING, b: COPYING };
  expect(await toRun(files)).toBe('part');
  expect(await toRun(files, ['b'])).toBe('b');
});

test('a whole program is run itself, though another file copies it', async () => {
  expect(await toRun({ part: ['PRINT  BLWP @0', '       END'], main: COPYING })).toBe('part');
  expect(await toRun({ part: ['       AORG >0400', 'PRINT  BLWP @0'], main: COPYING })).toBe('part');
});
