import { expect, test } from 'vitest';
import { call, OsSession, source } from '../../../support/osSession';

// Copies the command line's nodes to TEXT.
const COMMAND_LINE = source(`LI R1,TEXT / MOV @>0128,R2 / NODE: JEQ DONE / MOV @2(R2),*R1+ / MOV @4(R2),*R1+ /
    MOV @6(R2),*R1+ / MOV *R2,R2 / JMP NODE / DONE: BLWP @0 / TEXT: BSS 264`);

test.each([0, 4, 5, 11, 255])('a command line of %i characters arrives whole, with its length and a NUL', (length) => {
  const args = 'Ab,c/d'.repeat(50).slice(0, length);
  const session = new OsSession().start(COMMAND_LINE, { args: `  ${args} ` }).run();
  const bytes = Array.from({ length: length + 2 }, (_, i) => session.machine.memory.peek(session.address('TEXT') + i));
  expect(bytes).toEqual([length, ...Buffer.from(args), 0]);
  expect(session.machine.memory.peekWord(0x0128) === 0).toBe(length === 0);
});

test('a longer one is refused', () => {
  expect(() => new OsSession().start(COMMAND_LINE, { args: 'x'.repeat(256) })).toThrow(
    /command line is longer than the 255/,
  );
});

test.each(['HDS1', 'DSK7'])('names are parsed relative to the current drive %s and its directory', (drive) => {
  const session = new OsSession()
    .start(source(`LI R1,NAME / LI R2,OUT / ${call(9, 8)} / BLWP @0 / NAME: TEXT 'f ' / OUT: BYTE 40 / BSS 40`), {
      drive,
      directory: 'A.B',
    })
    .run();
  const out = Array.from({ length: 11 }, (_, i) => session.machine.memory.peek(session.address('OUT') + i));
  expect(String.fromCharCode(...out)).toBe(`\x0a${drive}.A.B.F`);
});
