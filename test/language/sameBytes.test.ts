// Formatting and renaming keep the bytes, on the recordings' sources as they are and made untidy.
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'pathe';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { buildProgram } from '../../src/geneve/assembler/buildProgram';
import { hexBytes } from '../../src/geneve/hex';
import { startEditor } from '../support/editor';
import { memoryFiles } from '../support/memoryFiles';

/** Each source in these is a whole program. */
const PATHS = ['test/recordings/hardware', 'test/recordings/mdos/probes'].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path)),
);

/** A source as `a.a99`, with the files beside it that it may copy. */
function filesOf(source: string): Record<string, string> {
  const copied = PATHS.filter((path) => path.endsWith('.inc') && dirname(path) === dirname(source));
  return Object.fromEntries(
    [source, ...copied].map((path) => [path === source ? 'a.a99' : basename(path), readFileSync(path, 'utf8')]),
  );
}

function bytesOf(files: Record<string, string>) {
  const disk = memoryFiles(Object.fromEntries(Object.entries(files).map(([name, text]) => [`/${name}`, text])));
  return buildProgram('/a.a99', disk, { bare: true }).segments.map(
    ({ address, bytes }) => `${address} ${hexBytes(bytes)}`,
  );
}

/** Other blanks before the mnemonic and before the operands. */
function untidy(text, gaps: string[]) {
  let count = 0;
  const gap = () => gaps[count++ % gaps.length];
  return text.replace(/^([^\s*;]*) +([A-Z]+) +/gim, (_, label, mnemonic) => label + gap() + mnemonic + gap());
}

const format = (editor) => editor.request('formatting', 'a.a99', { options: { tabSize: 8, insertSpaces: true } });
const GAPS = fc.array(fc.constantFrom(' ', '  ', '\t', '         '), { minLength: 1, maxLength: 5 });
const FILES = fc.constantFrom(...PATHS.filter((path) => path.endsWith('.a99'))).map(filesOf);

test('formatting keeps the bytes and the words, and has nothing to do a second time', async () => {
  const keeps = fc.asyncProperty(FILES, GAPS, async (files, gaps) => {
    const editor = await startEditor({ ...files, 'a.a99': untidy(files['a.a99'], gaps) });
    const edits = await format(editor);
    await editor.edit('a.a99', edits);
    const text = editor.textOf('a.a99');
    expect(edits).not.toEqual([]);
    expect(bytesOf({ ...files, 'a.a99': text })).toEqual(bytesOf(files));
    expect(text.replace(/[ \t]+/g, ' ')).toBe(files['a.a99'].replace(/[ \t]+/g, ' '));
    expect(await format(editor)).toEqual([]);
  });
  await fc.assert(keeps, { numRuns: 15 });
});

test('renaming any label keeps the bytes', async () => {
  const keeps = fc.asyncProperty(
    FILES,
    fc.nat(),
    fc.stringMatching(/^ZZ[A-Z\d_]{1,9}$/),
    async (files, pick, newName) => {
      const editor = await startEditor(files);
      const labelled = files['a.a99'].split('\n').flatMap((text, line) => (/^[A-Z]/i.test(text) ? line : []));
      fc.pre(labelled.length > 0);
      const position = { line: labelled[pick % labelled.length], character: 0 };
      const { changes } = await editor.request('rename', 'a.a99', { position, newName });
      const edited = (name, text) =>
        TextDocument.applyEdits(TextDocument.create('', '', 0, text), changes[editor.uriOf(name)] ?? []);
      const renamed = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, edited(name, text)]));
      expect(renamed['a.a99'].split('\n')[position.line]).toMatch(new RegExp(`^${newName}\\b`));
      expect(bytesOf(renamed)).toEqual(bytesOf(files));
    },
  );
  await fc.assert(keeps, { numRuns: 15 });
});
