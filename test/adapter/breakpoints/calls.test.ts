import { describe, expect, test } from 'vitest';
import { DebugClient } from '../../support/debugClient';
import { COUNTER, FILES } from '../../support/programs';

describe('on calls', () => {
  test.each([
    ['device.OPEN', ['open', 'reopen']],
    ['close', ['close']],
    ['video.*', ['print']],
    ['device.*', ['open', 'write1', 'write2', 'close', 'reopen', 'read1', 'read2', 'eof']],
    [{ name: 'WRITE', condition: 'pab.count == 3' }, ['write2']],
    [{ name: 'READ', hitCondition: '2' }, ['read2']],
    [{ name: '*', condition: 'call == "video.writeTTY" && call.text != ""' }, ['print']],
  ])('%j', async (name, marks) => {
    const client = await DebugClient.launch(FILES);
    await client.breakOn(name);
    expect(await client.allStops('configurationDone', async ({ at }) => at.split('; ')[1])).toEqual(marks);
  });

  test('takes the American spelling too', async () => {
    const client = await DebugClient.launch(' LI R0,>29\n XOP @SIX,0\n BLWP @0\nSIX DATA 6');
    await client.breakOn('video.setTextColors');
    expect(await client.start()).toMatchObject({ reason: 'function breakpoint', text: 'video.setTextColours' });
  });

  test('stops before the call has run', async () => {
    const client = await DebugClient.launch(FILES);
    await client.breakOn('OPEN');
    expect(await client.start()).toMatchObject({ reason: 'function breakpoint', text: 'OPEN DSK1.NOTES' });
    expect(await client.number('pab.count')).toBe(7);
  });

  test('an unknown name is refused', async () => {
    const client = await DebugClient.launch(FILES);
    expect(await client.breakOn('device.OPNE')).toMatchObject([
      { verified: false, message: expect.stringContaining('device.OPNE') },
    ]);
  });

  test.each([
    ['anyCall', 9],
    ['deviceCall', 8],
    [{ filterId: 'deviceCall', condition: 'pab.opcode == 2 && pab.name == "DSK1.NOTES"' }, 3],
  ])('the filter %j stops %i times', async (filter, times) => {
    const client = await DebugClient.launch(FILES);
    await client.filter(filter);
    expect(await client.allStops('configurationDone')).toHaveLength(times);
  });

  test('deviceError stops just after the call', async () => {
    const client = await DebugClient.launch(FILES);
    await client.filter('deviceError');
    expect(await client.start()).toMatchObject({ reason: 'exception', at: 'LI R0,>27' });
    expect(await client.evaluate('pab.error')).toBe('>A0 (5, read beyond EOF)');
    expect((await client.ask('exceptionInfo')).description).toMatch(/^READ DSK1.NOTES failed with error >A0/);
  });

  test('a filter that does not exist is refused, and the others hold', async () => {
    const client = await DebugClient.launch(FILES);
    expect(await client.filter('uncaught', 'deviceError')).toMatchObject([
      { verified: false, message: 'There is no exception filter "uncaught".' },
      { verified: true },
    ]);
    expect(await client.allStops('configurationDone')).toHaveLength(1);
  });

  test("the console says when a restart has spoilt a filter's condition", async () => {
    const client = await DebugClient.launch(COUNTER, { stopOnEntry: true });
    await client.filter({ filterId: 'hazard', condition: 'R1 < LIMIT' });
    await client.start();
    await client.restartAs(COUNTER.replace('LIMIT', 'MOST '));
    expect(client.output('console')).toMatch(/filter is off: "LIMIT" is no symbol/);
  });
});
