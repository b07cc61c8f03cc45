import { expect, test } from 'vitest';
import { CYCLES_PER_SECOND } from '../../../src/geneve/machine/timeline';
import { OsSession, source } from '../../support/osSession';

test('a program can count frames in front of the interrupt handler of the OS', () => {
  const session = new OsSession().start(
    source(`LIMI 0 / MOV @>0006,@CHAIN+2 / LI R0,HOOK / MOV R0,@>0006 / LIMI 2 /
      WAIT: C @FRAMES,@SIXTY / JL WAIT / BLWP @0 / HOOK: INC @FRAMES / CHAIN: B @0 / FRAMES: DATA 0 / SIXTY: DATA 60`),
  );
  const start = session.machine.cycles;
  expect((session.run().machine.cycles - start) / CYCLES_PER_SECOND).toBeCloseTo(1, 1);
});
