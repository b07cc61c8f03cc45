import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { encodeTiFile } from '../../src/geneve/storage/files/fileContainers';
import { recordFile } from '../../src/geneve/storage/files/records';
import { DIS_VAR_80 } from '../../src/geneve/storage/files/tiFile';
import { startEditor } from '../support/editor';

const latin1 = (text) => Uint8Array.from(text, (character: string) => character.charCodeAt(0));

/** The lines of each file that changes. */
async function renamed(files, marked, newName) {
  const editor = await startEditor(files);
  const { changes } = await editor.requestAt('rename', Object.keys(files)[0], marked, { newName });
  return Object.fromEntries(
    Object.entries(changes).map(([uri, edits]) => {
      const document = TextDocument.create(uri, '', 0, editor.disk.text(`/work/${editor.fileOf(uri)}`));
      return [editor.fileOf(uri), TextDocument.applyEdits(document, edits).trimEnd().split('\n')];
    }),
  );
}

test('a name changes in every program that shares it, and in the control file, but not in comments or text', async () => {
  const files = {
    'main.a99': ['       REF  PRINT', '       BL   @PRINT  PRINT it', "       TEXT 'PRINT'"],
    'lib.a99': ['       DEF  PRINT', '       COPY "body"'],
    body: ['PRINT  RT'],
    'other.a99': ['PRINT  RT'],
    LINK: ['ADD MAINO', 'ADD PRINT', 'EVAL 2+PRINT'],
  };
  expect(await renamed(files, 'PRINT', 'SHOW')).toEqual({
    'main.a99': ['       REF  SHOW', '       BL   @SHOW  PRINT it', "       TEXT 'PRINT'"],
    'lib.a99': ['       DEF  SHOW', '       COPY "body"'],
    body: ['SHOW  RT'],
    LINK: ['ADD MAINO', 'ADD PRINT', 'EVAL 2+SHOW'],
  });
});

test('two programs that each DEF their START keep apart', async () => {
  const program = ['       DEF  START', 'START  RT'];
  expect(Object.keys(await renamed({ a: program, b: program }, 'START', 'MAIN'))).toEqual(['a']);
});

test('a name changes in skipped branches, in macros and in their arguments', async () => {
  const source = (name) => [
    `${name}   EQU  0`,
    '       MAC  USED',
    `       DATA !1,${name}`,
    '       MEND',
    '       MAC  UNUSED',
    `       DATA ${name}`,
    '       MEND',
    `       USED ${name}+1`,
    `       IF   ${name}`,
    `       USED ${name}  the SIZE`,
    '       FI',
  ];
  expect(await renamed({ a: source('SIZE') }, 'SIZE', 'ROOM')).toEqual({ a: source('ROOM') });
  expect(await renamed({ a: source('SIZE') }, 'USED', 'PUT')).toEqual({
    a: source('SIZE').map((line) => line.replace(' USED', ' PUT')),
  });
});

test.each([
  ['GenASM', ['X EQU 2', ' IF 0', ' MOV @X(R1),@X+X', ' MOV *X+,*X', ' DATA S#1,-X', ' FI']],
  ['xas99', ['X equ 2', ' .ifeq 1', ' mov w#X,@x#X', ' cb b#X,@X:', ' li r0,s#X>>X', ' .endif']],
])('a name changes in every kind of operand in a branch that %s skips', async (_, a) => {
  expect(await renamed({ a }, 'X', 'ROOM')).toEqual({ a: a.map((line) => line.replaceAll('X', 'ROOM')) });
});

test("GenASM's # is part of a name in a skipped branch", async () => {
  const source = (name) => [`${name} EQU 2`, 'S#X EQU 3', ' IF 0', ` MOV @S#X,@${name}`, ' FI'];
  expect(await renamed({ a: source('X') }, 'X', 'Y')).toEqual({ a: source('Y') });
});

test("xas99's dots, colons, prefixes and local labels keep their marks", async () => {
  const source = (macro, label, local) => [
    `  .defm ${macro}`,
    '  .endm',
    `${label}:`,
    `  .${macro}`,
    `!${local} data s#${label}`,
    `  jmp -!${local}`,
    'last  rt',
  ];
  const a = source('push', 'table', 'loop');
  expect(await renamed({ a }, 'push', '.save')).toEqual({ a: source('save', 'table', 'loop') });
  expect(await renamed({ a }, 'table', 'list')).toEqual({ a: source('push', 'list', 'loop') });
  expect(await renamed({ a }, 'loop', 'again')).toEqual({ a: source('push', 'table', 'again') });
  const editor = await startEditor({ a });
  expect(await editor.requestAt('prepareRename', 'a', 'loop')).toEqual({
    start: { line: 4, character: 1 },
    end: { line: 4, character: 5 },
  });
  await expect(editor.requestAt('prepareRename', 'a', 'jmp')).rejects.toThrow('Only a label');
});

test.each([
  ['TWO', 'already has the name TWO'],
  ['two', 'already has the name two'],
  ['R3', 'is a register'],
  ['1ST', 'cannot be a name'],
  ['A+B', 'cannot be a name'],
  ['A B', 'cannot be a name'],
  ['', 'cannot be a name'],
])('the new name "%s" is refused', async (name, reason) => {
  await expect(renamed({ a: ['ONE    DATA TWO', 'TWO    DATA ONE'] }, 'ONE', name)).rejects.toThrow(reason);
});

const COPYING = ['       DATA NAME', '       COPY "b"'];

test.each([
  [
    'is also text',
    { a: ['       MAC  WORD', "!1     TEXT '!1'", '       MEND', '       WORD NAME'] },
    'would change the code of a',
  ],
  [
    'is put together by a macro',
    { a: ['NAME   RT', '       MAC  GO', '       B    @NA!1', '       MEND', '       GO   ME'] },
    'from pieces, at a:3',
  ],
  [
    'would clash in the linker',
    { a: ['       DEF  NAME', 'NAME   RT'], b: ['       DEF  LONGER1', 'LONGER1 RT'] },
    'LONGER1 of b',
  ],
  ['is in a closed Latin-1 file', { a: COPYING, b: latin1("NAME   TEXT 'caf\xe9'\n") }, 'own encoding (latin1)'],
  [
    'is in a TIFILES file',
    { a: COPYING, b: encodeTiFile(recordFile('B', DIS_VAR_80, [latin1('NAME   RT')]), 'tifiles') },
    'a TI file',
  ],
])('a name that %s is not renamed', async (_, files, reason) => {
  await expect(renamed(files, 'NAME', 'LONGER2')).rejects.toThrow(reason);
});
