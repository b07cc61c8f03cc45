import { expect, test } from 'vitest';
import { memoryFiles } from '../../support/memoryFiles';
import { runProgram } from '../../support/run';

test("a program does not get the keyboard's greeting, which MDOS has read long before", async () => {
  const source = `
START  CLR  R5
WAIT   DEC  R5
       JNE  WAIT
       LI   R0,8
       XOP  @KEYS,0
       BLWP @0
KEYS   DATA 5
       END`;
  const { geneve } = await runProgram({ program: '/w/main.a99' }, { files: memoryFiles({ '/w/main.a99': source }) });
  expect(geneve.machine.memory.peek(0xf002)).toBe(0xff);
});
