import { describe, expect, test } from 'vitest';
import { startEditor } from '../support/editor';

const brief = (list) =>
  list.map(({ range, message }) => `${range.start.line + 1}:${range.start.character + 1} ${message}`);
const isEmpty = (list) => list.length === 0;

async function applyFix(editor, file, title) {
  const [{ range }] = await editor.diagnostics(file);
  const actions = await editor.request('codeAction', file, { range, context: { diagnostics: [] } });
  await editor.edit(file, actions.find((action) => action.title === title).edit.changes[editor.uriOf(file)]);
}

test('an error shows while typing, later lines are still checked, and the fix removes it', async () => {
  const editor = await startEditor({
    'a.a99': ['BUF    BSS  2', '       CLR  @BUF(R2)', '       JMP  LOPO', 'LOOP   RT'],
  });
  expect(await editor.diagnostics('a.a99')).toMatchObject([
    { severity: 1, range: { start: { line: 2, character: 12 }, end: { line: 2, character: 16 } } },
  ]);
  const range = { start: editor.position('a.a99', 'R2|)'), end: editor.position('a.a99', 'R2)|') };
  await editor.edit('a.a99', [{ range, newText: '' }]);
  expect(brief(await editor.diagnostics('a.a99'))).toEqual([
    '2:17 this ( is not closed',
    '3:13 LOPO is not defined; did you mean LOOP?',
  ]);
  await applyFix(editor, 'a.a99', 'Add the )');
  await applyFix(editor, 'a.a99', 'Change to LOOP');
  expect(await editor.diagnostics('a.a99')).toEqual([]);
  expect(editor.textOf('a.a99')).toBe('BUF    BSS  2\n       CLR  @BUF(R2)\n       JMP  LOOP\nLOOP   RT\n');
});

describe('a copied file', () => {
  const project = {
    'LIB/IO.txt': ['PRINT  LI   R1,HELLO', '       COPY "LIB\\MORE"'],
    'LIB/MORE': ['       JMP  PRINT'],
    MAIN: ['       BL   @PRINT', '       COPY "LIB\\IO"', "HELLO  TEXT 'HI'"],
  };

  test('knows the names of its main file, which is not open, also through a second COPY', async () => {
    const editor = await startEditor(project);
    expect(await editor.diagnostics('LIB/IO.txt')).toEqual([]);
    await editor.close('LIB/IO.txt');
    await editor.open('LIB/MORE', '       B    @HELLO\n');
    expect(await editor.diagnostics('LIB/MORE')).toEqual([]);
  });

  test('finds its main file without a workspace folder', async () => {
    const editor = await startEditor(project, { initialize: { workspaceFolders: null, capabilities: {} } });
    expect(await editor.diagnostics('LIB/IO.txt')).toEqual([]);
  });

  test('gives its main file an error before it is saved, which goes when it is closed', async () => {
    const editor = await startEditor(project);
    const start = editor.position('LIB/IO.txt', 'PRINT');
    await editor.edit('LIB/IO.txt', [{ range: { start, end: start }, newText: 'OLD' }]);
    expect(brief(await editor.diagnostics('MAIN'))).toEqual(['1:14 PRINT is not defined']);
    await editor.close('LIB/IO.txt');
    expect(await editor.diagnostics('MAIN', isEmpty)).toEqual([]);
  });

  test('follows a change of its main file on the disk', async () => {
    const editor = await startEditor(project);
    await editor.diagnostics('LIB/IO.txt');
    editor.disk.put('/work/MAIN', '       COPY "LIB\\IO"\n');
    await editor.connection.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri: editor.uriOf('MAIN'), type: 2 }],
    });
    expect(brief(await editor.diagnostics('LIB/IO.txt', (list) => list.length > 0))).toEqual([
      '1:16 HELLO is not defined',
    ]);
  });

  test('of two main files belongs to the one that is open', async () => {
    const editor = await startEditor({
      'part.a99': ['       DATA SIZE'],
      'a.a99': ['       COPY "part.a99"'],
      'b.a99': ['SIZE   EQU  2', '       COPY "part.a99"'],
    });
    expect(await editor.diagnostics('part.a99')).toHaveLength(1);
    await editor.open('b.a99', editor.disk.text('/work/b.a99'));
    expect(await editor.diagnostics('part.a99', isEmpty)).toEqual([]);
  });

  test('in a circle is reported, not followed for ever', async () => {
    const editor = await startEditor({ A: ['       COPY "B"'], B: ['       COPY "A"'] });
    expect(brief(await editor.diagnostics('B'))).toEqual([expect.stringContaining('circle')]);
  });
});

test('the settings choose the dialect, the include folders and the defines, and may change', async () => {
  const files = { 'a.a99': ['       COPY "io"', '       DATA 1^SHIFT'], 'shared/io.a99': ['       RT'] };
  const settings = { dialect: 'genasm', includeFolders: ['shared', 7], defines: { SHIFT: 2 } };
  const editor = await startEditor(files, { settings });
  expect(await editor.diagnostics('a.a99')).toEqual([]);
  editor.settings = { dialect: 'ea', includeFolders: 'shared' };
  await editor.connection.sendNotification('workspace/didChangeConfiguration', { settings: null });
  expect(brief(await editor.diagnostics('a.a99', (list) => list.length > 0))).toEqual([
    expect.stringContaining('cannot find the file io'),
    expect.stringContaining('belongs to GenASM'),
  ]);
});

test('an editor that cannot be asked gives its settings when it starts', async () => {
  const initialize = { capabilities: {}, initializationOptions: { defines: { SIZE: 2 } } };
  const editor = await startEditor({ 'a.a99': ['       DATA SIZE'] }, { initialize });
  expect(await editor.diagnostics('a.a99')).toEqual([]);
});

test.each([
  ['CRLF', 'A      DATA 1\r\n       DATA B\r\n'],
  ['CR', 'A      DATA 1\r       DATA B\r'],
  ['a byte-order mark and a closing ^Z', '\ufeffA      DATA 1\n       DATA B,A\n\x1a'],
  ['Latin-1 that the editor could not decode', "A      TEXT 'caf\ufffd'\n       DATA B\n"],
])('an untitled document with %s has its error in the right place', async (_, text) => {
  const editor = await startEditor({ 'other.a99': '' });
  await editor.open('untitled:Untitled-1', text);
  expect(brief(await editor.diagnostics('untitled:Untitled-1'))).toEqual(['2:13 B is not defined']);
});

test('a control file is not read as a source', async () => {
  const editor = await startEditor({ LINK: ['ADD MAINO', 'SAVEALL MAIN', 'EXIT'] });
  expect(await editor.diagnostics('LINK')).toEqual([]);
  expect(await editor.request('formatting', 'LINK', { options: {} })).toBeNull();
});

describe('the length of the name in a PAB', () => {
  const HEAD = ['PAB    DATA >0014,0,BUF,0,80,0,0'];
  const TAIL = ['BUF    BSS  80', 'EIGHT  DATA 8'];
  const warnings = async (lines) =>
    brief(await (await startEditor({ 'a.a99': [...lines, ...TAIL] })).diagnostics('a.a99'));

  test.each([
    ['BYTE 0,9', 'BYTE 0,10'],
    ['BYTE 0,>0B', 'BYTE 0,>0A'],
    ['DATA >4009', 'DATA >400A'],
    ['DATA 0', 'DATA 10'],
  ])('is wrong in %s, and the fix gives %s', async (wrong, right) => {
    const editor = await startEditor({ 'a.a99': [...HEAD, `       ${wrong}`, "       TEXT 'DSK1.NOTES'", ...TAIL] });
    expect(await editor.diagnostics('a.a99')).toMatchObject([
      {
        severity: 2,
        range: { start: { line: 1 } },
        message: expect.stringContaining('"DSK1.NOTES" has 10 characters'),
      },
    ]);
    await applyFix(editor, 'a.a99', 'Set the length to 10');
    expect(editor.textOf('a.a99').split('\n')[1]).toBe(`       ${right}`);
    expect(await editor.diagnostics('a.a99')).toEqual([]);
  });

  test.each([
    ['is known by its device name alone', ['FILE   DATA 0,0,0,0,0,0,0,4', "       TEXT 'PIO'"]],
    [
      'is known by the call alone',
      ['       LI   R0,FILE', '       XOP  @EIGHT,0', 'FILE   DATA 0,0,0,0,0,0,0,4', "       TEXT 'NOTES'"],
    ],
    ['has its name in two lines', [...HEAD, '       DATA 5', "       TEXT 'DSK1.'", "       TEXT 'NOTES'"]],
    ['counts the NUL after the name', [...HEAD, '       DATA 7', "       TEXT 'DSK1.F'", '       BYTE 0']],
    ['has only its status read', ['       MOVB @PAB+14,R1', ...HEAD, '       DATA 7', "       TEXT 'DSK1.F'"]],
  ])('is checked in a PAB that %s', async (_, lines) => {
    expect(await warnings(lines)).toEqual([expect.stringContaining('the name length in')]);
  });

  test.each([
    ['blanks pad the name', [...HEAD, '       DATA 6', "       TEXT 'DSK1.F      '"]],
    ['the name is blank', [...HEAD, '       DATA 40', "       TEXT '    '"]],
    ['another text follows', [...HEAD, '       DATA 6', "       TEXT 'DSK1.F'", "MSG    TEXT 'HELLO'"]],
    ['a second label is inside the name', [...HEAD, '       DATA 6', "       TEXT 'DSK1.'", "NAME   TEXT 'F'"]],
    ['room follows the device', [...HEAD, '       DATA 9', "       TEXT 'DSK1.'", '       BSS  10']],
    ['STRI gives it', [...HEAD, '       BYTE 0', "       STRI 'DSK1.NOTES'"]],
    ['the program sets it', ['       MOVB R1,@PAB+15', ...HEAD, '       DATA 1', "       TEXT 'DSK1.F'"]],
    [
      'the program sets it through a pointer',
      ['       LI   R2,PAB', '       MOV  R1,@14(R2)', ...HEAD, '       DATA 1', "       TEXT 'DSK1.F'"],
    ],
    [
      'parseName gets its address',
      ['       LI   R2,LEN', ...HEAD, '       BYTE 0', 'LEN    BYTE 40', "       TEXT 'DSK1.F'"],
    ],
    [
      'it is 0 and a routine fills in any PAB',
      ['       MOVB R1,@15(R3)', ...HEAD, '       DATA 0', "       TEXT 'DSK1.F'"],
    ],
    ['a table stands before a message', ['TABLE  DATA 1,2,3,4,5,6,7,8', "       TEXT 'HELLO'"]],
  ])('draws no warning if %s', async (_, lines) => {
    expect(await warnings(lines)).toEqual([]);
  });
});
