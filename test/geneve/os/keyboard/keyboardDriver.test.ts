import { expect, test } from 'vitest';
import { keysOfText } from '../../../../src/geneve/machine/input/keyStrokes';
import { call, OsSession, source } from '../../../support/osSession';

test('keys typed far ahead come in order, each with its own Shift', () => {
  const session = new OsSession().start(
    source(`LI R8,50 / DELAY: IDLE / DEC R8 / JNE DELAY / KEY: ${call(5, 0)} / JNE KEY / MOV R1,R8 / LI R1,>F010 /
      LI R2,1 / ${call(6, 0x27)} / CI R8,>0D00 / JNE KEY / BLWP @0`),
  );
  for (const stroke of keysOfText('Hello, World!\r')) session.machine.keyboard.type(stroke);
  expect(session.run().printed).toBe('Hello, World!\r');
});

test("a program does not get the keyboard's greeting, which MDOS has read long before", () => {
  const session = new OsSession().start(source(`WAIT: DEC R5 / JNE WAIT / ${call(5, 8)} / BLWP @0`));
  expect(session.run().register(1)).toBe(0xff00);
});
