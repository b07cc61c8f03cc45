import { expect, test } from 'vitest';
import { startEditor } from '../support/editor';

async function formatted(lines, method = 'formatting', params = {}) {
  const editor = await startEditor({ a: lines });
  await editor.edit('a', await editor.request(method, 'a', { options: { tabSize: 4, insertSpaces: true }, ...params }));
  return editor.textOf('a').split('\n').slice(0, -1);
}

test('the fields go to columns 8, 13 and 26, and nothing inside a field changes', async () => {
  const lines = [
    '*  a   comment',
    'START LI R0,1 one  two',
    '\tMOVB\t@START+1000(R12),@START\tlong',
    ' RT back',
    'ALONE ; here',
    " TEXT 'a   b'",
    '   ; as it was',
  ];
  expect(await formatted(lines)).toEqual([
    '*  a   comment',
    'START  LI   R0,1         one  two',
    '       MOVB @START+1000(R12),@START  long',
    '       RT                back',
    'ALONE                    ; here',
    "       TEXT 'a   b'",
    '   ; as it was',
  ]);
});

test('long labels widen the first column, up to 15 characters', async () => {
  expect(await formatted(['read_line li r0, 1 + 2 ; sum', ' rt', 'a_label_that_is_too_long rt'])).toEqual([
    'read_line li   r0, 1 + 2    ; sum',
    '          rt',
    'a_label_that_is_too_long rt',
  ]);
});

test('a line that fits a record of 80 characters still does', async () => {
  const [comment, text] = ['c'.repeat(60), 't'.repeat(70)];
  expect(await formatted([` CLR R1 ${comment}`, ` TEXT '${text}'`])).toEqual([
    `       CLR  R1      ${comment}`,
    ` TEXT '${text}'`,
  ]);
});

test('a blank that two dialects read differently stays a single blank', async () => {
  expect(await formatted([' DATA 1 +2'])).toEqual(['       DATA 1 +2']);
});

test('a comment that is the only evidence of the dialect stays where it is', async () => {
  // Only the comments speak against xas99, which would make the label join the next line, at an even address.
  const lines = [' BYTE 1 one', ' BYTE 2,3 two', 'HERE:', ' DATA HERE'];
  expect(await formatted(lines)).toEqual(['       BYTE 1 one', '       BYTE 2,3 two', 'HERE:', '       DATA HERE']);
});

const WIDE = [
  'START     LI      R0,1          one',
  '          LI      R1,2          two',
  'X CLR R2 three',
  'Y CLR R3',
];
const ALIGNED = [...WIDE.slice(0, 2), 'X         CLR     R2            three', 'Y CLR R3'];

test('a selection, and a line on Enter, get the columns of the rest of the file', async () => {
  const position = { line: 3, character: 0 };
  expect(
    await formatted(WIDE, 'rangeFormatting', { range: { start: { line: 2, character: 0 }, end: position } }),
  ).toEqual(ALIGNED);
  expect(await formatted(WIDE, 'onTypeFormatting', { position, ch: '\n' })).toEqual(ALIGNED);
  expect(
    await formatted(['X\tCLR\tR2', ''], 'onTypeFormatting', { position: { line: 1, character: 0 }, ch: '\n' }),
  ).toEqual(['X\tCLR\tR2', '']);
});

test('a line on Enter also gets columns that are narrower than the usual ones', async () => {
  const narrow = ['a   mov r1,r2    ; one', '    b   @a       ; two', '    x   r1       ; three'];
  const position = { line: 4, character: 0 };
  expect(await formatted([...narrow, ' a r1,r2 ; four', ''], 'onTypeFormatting', { position, ch: '\n' })).toEqual([
    ...narrow,
    '    a   r1,r2    ; four',
    '',
  ]);
});
