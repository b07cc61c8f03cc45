import { expect, test } from 'vitest';
import { startEditor } from '../support/editor';

const COPYING = ['START  BL   @PRINT', '       COPY "part"'];

async function ask(request, files, alsoOpen: string[] = []) {
  const editor = await startEditor(files);
  for (const file of alsoOpen) await editor.open(file, editor.disk.text(`/work/${file}`));
  const answer = await editor.connection.sendRequest(request, { textDocument: { uri: editor.uriOf('part') } });
  return Array.isArray(answer) ? answer.map((uri) => editor.fileOf(uri)) : editor.fileOf(answer);
}

const toRun = (files, alsoOpen?) => ask('geneve/mainFile', files, alsoOpen);
const onOffer = (files, alsoOpen?) => ask('geneve/mainFiles', files, alsoOpen);

test('a copied file is run through its main file, also if it holds the END', async () => {
  expect(await toRun({ part: ['PRINT  RT'], main: COPYING })).toBe('main');
  expect(await toRun({ part: ['PRINT  B    @START', '       END'], main: COPYING })).toBe('main');
});

test('of two main files, only an open one is chosen', async () => {
  const files = { part: ['PRINT  RT'], a: COPYING, b: COPYING };
  expect(await toRun(files)).toBe('part');
  expect(await toRun(files, ['b'])).toBe('b');
});

test('the main files on offer are the open ones, or else all, and none for a whole program', async () => {
  const files = { part: ['PRINT  RT'], a: COPYING, b: COPYING, c: COPYING };
  expect(await onOffer(files)).toEqual(['a', 'b', 'c']);
  expect(await onOffer(files, ['a', 'c'])).toEqual(['a', 'c']);
  expect(await onOffer({ ...files, part: ['PRINT  BLWP @0', '       END'] })).toEqual(['part']);
});

test('a whole program is run itself, though another file copies it', async () => {
  expect(await toRun({ part: ['PRINT  BLWP @0', '       END'], main: COPYING })).toBe('part');
  expect(await toRun({ part: ['       AORG >0400', 'PRINT  BLWP @0'], main: COPYING })).toBe('part');
});
