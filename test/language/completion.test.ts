import { expect, test } from 'vitest';
import { startEditor } from '../support/editor';

const SOURCE = ['SP     EQU  10', 'WIDTH  EQU  80', 'START  BL   @LATER', '       RT'];

/** By label: the last line as it is after choosing that item. */
async function choices(typed, { source = SOURCE, others = {}, settings = {} } = {}) {
  const editor = await startEditor({ 'a.a99': [...source, typed], ...others }, { settings });
  const items = await editor.request('completion', 'a.a99', {
    position: { line: source.length, character: typed.length },
  });
  return Object.fromEntries(
    items.map(({ label, textEdit }) => [label, typed.slice(0, textEdit.range.start.character) + textEdit.newText]),
  );
}

test('mnemonics come in the case of the file, with its macros', async () => {
  expect(await choices('       mo')).toMatchObject({ MOVB: '       MOVB', DATA: '       DATA', MAC: '       MAC' });
  expect(await choices('NEXT   ')).toMatchObject({ LI: 'NEXT   LI' });
  const source = ['       .defm push', '       .endm', '       rt'];
  expect(await choices('       .p', { source })).toMatchObject({
    '.push': '       .push',
    '.print': '       .print',
    movb: '       movb',
  });
});

test('a named dialect offers only its own directives', async () => {
  const offered = await choices('       ', { settings: { dialect: 'genasm' } });
  expect(offered).toHaveProperty('MEND');
  expect(offered).not.toHaveProperty('STRI');
});

test('an operand offers what can stand there', async () => {
  expect(await choices('       MOV  R1,')).toMatchObject({
    R15: '       MOV  R1,R15',
    SP: '       MOV  R1,SP',
    START: '       MOV  R1,@START',
  });
  expect(Object.keys(await choices('       MOV  @2+ST'))).toEqual(['SP', 'WIDTH', 'START']);
  for (const typed of ['       LI   ', '       CLR  *', '       CLR  @WIDTH(R']) {
    expect(Object.keys(await choices(typed))).toEqual([...Array.from({ length: 16 }, (_, n) => `R${n}`), 'SP']);
  }
});

test('after LI R0, the name of a call gives its opcode', async () => {
  expect(await choices('       LI   R0,video.wr')).toMatchObject({ 'video.writeTTY': '       LI   R0,>27' });
  expect(await choices('       LI   R1,')).not.toHaveProperty(['video.writeTTY']);
});

test('COPY offers files, REF the DEFs of other modules, and column 1 the labels that are missing', async () => {
  const others = { 'lib/io.a99': ['       DEF  PRINT', 'PRINT  RT'] };
  expect(await choices('       COPY "', { others })).toEqual({ lib: '       COPY "lib' });
  expect(await choices('       COPY "lib\\i', { others })).toEqual({ 'io.a99': '       COPY "lib\\io.a99' });
  expect(await choices('       REF  P', { others })).toEqual({ PRINT: '       REF  PRINT' });
  expect(await choices('LA')).toEqual({ LATER: 'LATER' });
});

test.each([
  '* a comment',
  '       RT   a comment',
  '       CLR  R1 a comment',
  "       TEXT 'a text",
  '       DATA >A',
  '       DATA 1',
])('nothing is offered in %s', async (typed) => {
  expect(await choices(typed)).toEqual({});
});
