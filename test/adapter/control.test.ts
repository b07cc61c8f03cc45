import { describe, expect, test } from 'vitest';
import { DebugClient } from '../support/debugClient';
import { COUNTER, FILES, FORK } from '../support/programs';

describe('control', () => {
  test('an endless loop can be paused, and answers while it runs', async () => {
    const client = await DebugClient.launch('START  JMP  START\n       END');
    await client.ask('configurationDone');
    await expect.poll(() => client.number('cycles')).toBeGreaterThan(1_000_000);
    expect(await client.move('pause')).toMatchObject({ reason: 'pause', at: 'START JMP START' });
  });

  test('so can a step that waits for an interrupt that never comes', async () => {
    const client = await DebugClient.at('START  LIMI 0\n       IDLE\n       END', 'IDLE');
    await client.ask('next');
    expect(await client.move('pause')).toMatchObject({ reason: 'pause', at: 'IDLE' });
  });

  test('jump to cursor', async () => {
    const client = await DebugClient.at(COUNTER, 'CI   R1');
    const { targets } = await client.ask('gotoTargets', {
      source: { path: client.path },
      line: client.lineOf('MOV  @TOTAL'),
    });
    expect(await client.move('goto', { targetId: targets[0].id })).toMatchObject({
      reason: 'goto',
      at: 'MOV @TOTAL,R2',
    });
    await client.move('next');
    expect(await client.number('R2')).toBe(1);
  });

  test('restart builds the source afresh and keeps the breakpoints', async () => {
    const client = await DebugClient.launch(COUNTER);
    await client.breakOn('DONE');
    await client.start();
    expect((await client.restartAs(COUNTER.replace('R1,5', 'R1,9'))).reason).toBe('function breakpoint');
    expect(await client.number('R2')).toBe(9);
  });

  test('without debugging nothing stops, and the files are saved', async () => {
    const client = await DebugClient.launch(FILES, { noDebug: true, stopOnEntry: true });
    await client.breakOn('OPEN');
    expect((await client.start()).reason).toBe('end');
    expect(client.file('NOTES')).toContain('Geneve!');
  });

  test('a forked task is a thread of its own', async () => {
    const client = await DebugClient.launch(FORK);
    await client.breakAt('BLWP @0');
    const { threadId } = await client.start();
    expect((await client.ask('threads')).threads.map(({ id }) => id)).toEqual([1, threadId]);
    expect(await client.number('R5')).toBe(2);
    const [parent] = await client.frames(1);
    expect([parent.at, await client.number('R5', parent.id)]).toEqual(['WAIT JMP WAIT', 1]);
  });

  test('a jump is refused while the program runs, and moves nothing', async () => {
    const client = await DebugClient.at('START  JMP  START\nAWAY   JMP  AWAY', 'START');
    const { targets } = await client.ask('gotoTargets', { source: { path: client.path }, line: 2 });
    await client.ask('continue');
    await expect(client.ask('goto', { targetId: targets[0].id })).rejects.toThrow('is running');
    expect((await client.move('pause')).at).toBe('START JMP START');
  });

  test('the end of a run is told once', async () => {
    const client = await DebugClient.launch(COUNTER);
    await client.start();
    await client.ask('terminate');
    await client.ask('threads');
    expect(client.events.filter(({ event }) => event === 'terminated')).toHaveLength(1);
  });
});
