import { expect, test } from 'vitest';
import { DebugClient } from '../../support/debugClient';
import { CALLS, COUNTER, FILES, INTERRUPTS } from '../../support/programs';

test('WP stops at BLWP and at RTWP', async () => {
  const client = await DebugClient.launch(CALLS);
  const workspace = (await client.evaluate('WS2')).split(' ')[0];
  await client.watch('WP');
  expect(await client.allStops('configurationDone')).toEqual([
    `WP: >F000 -> ${workspace}, by BLWP at main.a99:${client.lineOf('; switch')}`,
    `WP: ${workspace} -> >F000, by RTWP at main.a99:${client.lineOf('RTWP')}`,
  ]);
});

test("the OS's own changes, in calls and in interrupts, are not the program's", async () => {
  const source = FILES.replace('DONE ', '       LI   R3,20000\nWAIT   DEC  R3\n       JNE  WAIT\nDONE ');
  const client = await DebugClient.launch(source);
  await client.ask('setDataBreakpoints', { breakpoints: [{ dataId: 'WP' }, { dataId: 'ST.mask' }] });
  expect(await client.allStops('configurationDone')).toEqual([]);
});

test('a result in ST is told when the call has returned', async () => {
  const source = 'START  LI   R0,5\n       XOP  @KEYS,0\n       JNE  START\n       BLWP @0\nKEYS   DATA 5';
  const client = await DebugClient.launch(source, { keys: 'a' });
  await client.watch('ST.EQ');
  expect(await client.start()).toMatchObject({
    at: 'JNE START',
    text: 'ST.EQ: 0 -> 1, by keyboard.readBasic at main.a99:2',
  });
});

test("the interrupt mask, from the Variables view, is changed by LIMI and by the program's own interrupts", async () => {
  const client = await DebugClient.at(INTERRUPTS, 'START', { bare: true });
  await client.watch({ variablesReference: await client.reference('Status'), name: 'mask' });
  const next = async () => (await client.move('continue')).text.replace(/ at .*/, '');
  expect([await next(), await next(), await next()]).toEqual([
    'ST.mask: 0 -> 3, by LIMI',
    'ST.mask: 3 -> 2, by an interrupt',
    'ST.mask: 2 -> 3, by RTWP',
  ]);
});

test('PC with a condition says who led there', async () => {
  const client = await DebugClient.launch(CALLS);
  await client.watch('PC', { condition: 'PC >= SKIP && PC < STRING' });
  expect(await client.allStops('configurationDone')).toEqual([expect.stringMatching(/^PC: .* by BL at main.a99:4$/)]);
});

test('reads cannot be watched', async () => {
  const client = await DebugClient.launch(COUNTER);
  expect((await client.ask('dataBreakpointInfo', { name: 'ST' })).accessTypes).toEqual(['write']);
  expect(await client.watch('ST', { accessType: 'read' })).toMatchObject([{ verified: false }]);
});
