import { expect, test } from 'vitest';
import { SymbolKind } from 'vscode-languageserver';
import { startEditor } from '../support/editor';

const PROJECT = {
  'main.a99': [
    '       REF  PRINT',
    '       COPY "EQUS"',
    'START  LI   R1,WIDTH  not WIDTH',
    '       BL   @PRINT',
    "       TEXT 'WIDTH'",
  ],
  EQUS: ['WIDTH  EQU  80'],
  'lib/print.a99': ['       DEF  PRINT', '       COPY "..\\EQUS"', 'PRINT  LI   R2,WIDTH', 'START  RT'],
  LINK: ['ADD MAINO', 'ADD PRINT', 'EVAL 2+PRINT'],
  'README.txt': ['Print A page with this', 'program, which is free.', 'START it from MDOS.'],
};

async function places(editor, method, file, marked, includeDeclaration = true) {
  const locations = await editor.requestAt(method, file, marked, { context: { includeDeclaration } });
  return locations.map((location) => editor.show(location));
}

test('definition leads into a copied file, to the DEF of a REF, and to the file after COPY', async () => {
  const editor = await startEditor(PROJECT);
  expect(await places(editor, 'definition', 'main.a99', 'WIDTH|  not')).toEqual(['EQUS:1:1']);
  expect(await places(editor, 'definition', 'main.a99', '@|PRINT')).toEqual(['lib/print.a99:3:1']);
  expect(await places(editor, 'definition', 'main.a99', 'EQ|US')).toEqual(['EQUS:1:1']);
  expect(await places(editor, 'definition', 'main.a99', 'not |WIDTH')).toEqual([]);
  expect(await editor.request('documentLink', 'main.a99')).toMatchObject([
    { target: editor.uriOf('EQUS'), range: { start: { line: 1 } } },
  ]);
});

test('references reach every program that copies the definition or links to it, and no comment or text', async () => {
  const editor = await startEditor(PROJECT);
  expect(await places(editor, 'references', 'main.a99', 'WIDTH')).toEqual([
    'EQUS:1:1',
    'lib/print.a99:3:16',
    'main.a99:3:16',
  ]);
  expect(await places(editor, 'references', 'main.a99', 'PRINT', false)).toEqual([
    'lib/print.a99:1:13',
    'LINK:3:8',
    'main.a99:1:13',
    'main.a99:4:14',
  ]);
  expect(await places(editor, 'references', 'main.a99', 'START')).toEqual(['main.a99:3:1']);
});

test("xas99's local labels, macros and macro arguments lead to their own definitions", async () => {
  const lines = [
    '       .defm go',
    '       b    @#1',
    '       .endm',
    '!      jne  !',
    '!      jeq  -!',
    'done   .go  DONE',
  ];
  const editor = await startEditor({ 'a.a99': lines });
  expect(await places(editor, 'definition', 'a.a99', 'jne  |!')).toEqual(['a.a99:5:1']);
  expect(await places(editor, 'definition', 'a.a99', '-|!')).toEqual(['a.a99:4:1']);
  expect(await places(editor, 'definition', 'a.a99', '.g|o')).toEqual(['a.a99:1:14']);
  expect(await places(editor, 'definition', 'a.a99', 'DONE')).toEqual(['a.a99:6:1']);
  const highlights = await editor.requestAt('documentHighlight', 'a.a99', 'done');
  expect(highlights.map(({ range, kind }) => [range.start.character, kind])).toEqual([
    [0, 3],
    [12, 2],
  ]);
});

test('workspace symbols come from every source, the closest match first, and not from other text', async () => {
  const editor = await startEditor(PROJECT);
  const search = async (query) =>
    (await editor.connection.sendRequest('workspace/symbol', { query })).map(
      (each) => `${each.name} ${editor.show(each.location)}`,
    );
  expect(await search('print')).toEqual(['PRINT lib/print.a99:3:1']);
  expect(await search('rt')).toEqual(
    expect.arrayContaining(['START main.a99:3:1', 'START lib/print.a99:4:1', 'PRINT lib/print.a99:3:1']),
  );
  expect((await search('t')).at(0)).toMatch(/^START/);
  expect(await search('')).toHaveLength(4);
});

const SOURCE = [
  '* A program',
  '* in two lines',
  'SIZE   EQU  2',
  '       MAC  WAIT',
  'W!N    JMP  W!N',
  '       MEND',
  'START  CLR  R1',
  'LOOP   DEC  R1',
  '       JNE  LOOP',
  '',
  'TABLE',
  '       DATA 1',
  '       IF   SIZE',
  '       DATA 2',
  '       ELSE',
  '       DATA 3',
  '       FI',
  'PAB    DATA 0,0,0,0,0,0,0,3',
  "       TEXT 'PIO'",
  '       END',
];

test('the outline has constants, macros, routines with their jump targets, data and PABs', async () => {
  const editor = await startEditor({ 'a.a99': SOURCE });
  const brief = ({ name, kind, detail, range, children = [] }) => [
    name,
    kind,
    detail,
    range.start.line + 1,
    range.end.line + 1,
    ...children.map(brief),
  ];
  expect((await editor.request('documentSymbol', 'a.a99')).map(brief)).toEqual([
    ['SIZE', SymbolKind.Constant, '>0002', 3, 3],
    ['WAIT', SymbolKind.Method, undefined, 4, 6],
    ['START', SymbolKind.Function, '>0400', 7, 9, ['LOOP', SymbolKind.Function, '>0402', 8, 9]],
    ['TABLE', SymbolKind.Variable, '>0406', 11, 16],
    ['PAB', SymbolKind.Struct, '>040A', 18, 19],
  ]);
});

test('comments, macros, routines and the branches of a conditional fold', async () => {
  const editor = await startEditor({ 'a.a99': SOURCE });
  const ranges = await editor.request('foldingRange', 'a.a99');
  expect(ranges.map(({ startLine, endLine }) => `${startLine + 1}-${endLine + 1}`)).toEqual([
    '1-2',
    '4-5',
    '7-9',
    '11-16',
    '13-14',
    '15-16',
    '18-19',
  ]);
});

test('skipped lines, and text that only the dialect shows to be a comment, are marked as comments', async () => {
  const editor = await startEditor({ 'a.a99': [...SOURCE.slice(0, -1), '       DATA 2 + 2'] });
  const { data } = await editor.request('semanticTokens/full', 'a.a99');
  expect(data).toEqual([...[15, 0, 13, 0, 0], ...[4, 14, 3, 0, 0]]);
});
