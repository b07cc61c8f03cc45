import { expect, it } from 'vitest';
import { ViewSession } from '../../support/viewSession';

/** Calls a JMP $ that it has put into the CPU's RAM, where no line of the source is. */
const LEAVES = `
START  MOV  @STAY,@>F080
CALL   BL   @>F080
STAY   DATA >10FF
       END`;

it('a step out of the source leads to the disassembly, and a pause under a line of it does not', async () => {
  const session = await ViewSession.launch(LEAVES, { bare: true });
  expect((await session.move('stepIn')).reason).toBe('step');
  expect(await session.move('stepIn')).toMatchObject({
    reason: 'instruction breakpoint',
    description: 'Paused on step',
  });
  await session.ask('continue');
  expect((await session.move('pause')).reason).toBe('pause');
});

it('so does any stop in a program without a source, with its own words', async () => {
  // A program image of one JMP $ at >0400.
  const image = Uint8Array.of(0, 0x47, 0, 2, 4, 0, 0x10, 0xff);
  const session = await ViewSession.launch('', { program: 'LOOP', files: { LOOP: image } });
  await session.ask('continue');
  expect(await session.move('pause')).toMatchObject({
    reason: 'instruction breakpoint',
    description: 'Paused on pause',
  });
});
