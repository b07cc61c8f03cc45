import { describe, expect, test } from 'vitest';
import { DebugClient } from '../support/debugClient';
import { call, CALLS, FILES, INTERRUPTS, MACROS, pab, program } from '../support/programs';

const times = (n, command) => Array(n).fill(command);

describe('calls of the program', () => {
  test('Step Over passes BL and BLWP, and the DATA and TEXT after them', async () => {
    const client = await DebugClient.launch(CALLS, { stopOnEntry: true });
    expect(await client.start()).toMatchObject({ reason: 'entry', at: 'START LI R1,1' });
    expect(await client.lines(...times(7, 'next'))).toEqual([
      'BL @OUTER',
      'BL @SKIP ; with data',
      'BL @STRING ; with text',
      'BLWP @VECTOR ; switch',
      'LI R2,2',
      'DONE BLWP @0',
      'end',
    ]);
  });

  test('Step Into and Step Out', async () => {
    const client = await DebugClient.at(CALLS, 'BL   @OUTER');
    expect(await client.lines('stepIn', 'stepIn', 'stepIn', 'stepOut', 'stepOut')).toEqual([
      'OUTER MOV R11,R10',
      'BL @INNER',
      'INNER INC R1',
      'B *R10',
      'BL @SKIP ; with data',
    ]);
  });

  test('Step Over stops at a breakpoint on its way', async () => {
    const client = await DebugClient.at(CALLS, 'BL   @OUTER');
    await client.breakAt('INNER  INC');
    expect(await client.move('next')).toMatchObject({ reason: 'breakpoint', at: 'INNER INC R1' });
  });

  test('Step Over a recursive call ends at the same depth', async () => {
    const client = await DebugClient.at(
      `
START  LI   R10,STACK
       LI   R1,3
       BL   @DOWN
       BLWP @0
DOWN   MOV  R11,*R10+
       DEC  R1
       JEQ  BACK
       BL   @DOWN ; again
BACK   DECT R10
       MOV  *R10,R11
       RT
STACK  BSS  20
       END`,
      '; again',
    );
    await client.move('next');
    expect(await client.number('R10 - STACK')).toBe(2);
  });

  test('each frame has its own workspace', async () => {
    const client = await DebugClient.at(CALLS, '; in other');
    await client.move('stepIn');
    const frames = await client.frames();
    expect(frames.map(({ name, at }) => [name, at])).toEqual([
      ['INNER', 'INNER INC R1'],
      ['OTHER (BLWP)', 'BL @INNER ; in other'],
      ['START', 'BLWP @VECTOR ; switch'],
    ]);
    expect(await Promise.all(frames.map(({ id }) => client.number('R1', id)))).toEqual([7, 7, 2]);
    expect(await client.number('WP', frames[2].id)).toBe(0xf000);
  });

  test('steps pass over interrupts, which the stack shows when one is stopped in', async () => {
    const client = await DebugClient.at(INTERRUPTS, 'LOOP   INC', { bare: true });
    const round = ['BL @WORK', 'WORK INC R3', 'RT', 'JMP LOOP', 'LOOP INC R2'];
    expect(await client.lines(...times(50, 'stepIn'))).toEqual(times(10, round).flat());
    expect(await client.lines(...times(30, 'next'))).toEqual(times(10, ['BL @WORK', 'JMP LOOP', 'LOOP INC R2']).flat());
    expect(await client.number('@WS2')).toBeGreaterThan(5);

    await client.breakAt({ at: 'RTWP', condition: 'R14 == WORK || R14 == WORK + 2' });
    await client.move('continue');
    expect((await client.frames()).map(({ name }) => name)).toEqual(['TICK (interrupt)', 'WORK', 'LOOP']);
  });

  test('a macro is one step over, and Step Into shows its body', async () => {
    const client = await DebugClient.at(MACROS, '.twice r1');
    expect(await client.lines('next', 'stepIn', 'next', 'stepBack', 'stepOut')).toEqual([
      '.twice r2',
      'inc #1',
      'inct #1',
      'inc #1',
      'done blwp @0',
    ]);
    expect(await client.number('R2')).toBe(3);
  });
});

describe('a device call', () => {
  test('Step Over runs it whole', async () => {
    const client = await DebugClient.at(FILES, '; open');
    expect(await client.lines('next')).toEqual(['LI R1,>0312']);
    expect(await client.number('pab.count')).toBe(80);
  });

  test('Step Into goes through its steps, in a source that lists them', async () => {
    const client = await DebugClient.at(FILES, '; open');
    let { frame } = await client.move('stepIn');
    expect((await client.frames()).map(({ name }) => name)).toEqual(['OPEN DSK1.NOTES', 'START']);
    const { content } = await client.ask('source', { sourceReference: frame.source.sourceReference });
    const steps = [];
    let touched;
    for (; frame.source.sourceReference; { frame } = await client.move('stepIn')) {
      steps.push(content.split('\n')[frame.line - 1]);
      touched = await client.scope('Driver');
      expect(await client.number('pab.count')).toBe(7);
    }
    expect(steps.join('\n')).toMatch(/resolve the device[^]*look up the file[^]*update the PAB/i);
    expect(Object.keys(touched)).toEqual(expect.arrayContaining(['directory entry', 'PAB before']));
    expect(frame.at).toBe('LI R1,>0312');
    expect(await client.scope('Call', 'PAB after')).toMatchObject({ count: '>000050 (80)' });
  });

  test.each(['next', 'stepOut'])('%s finishes it', async (command) => {
    const client = await DebugClient.at(FILES, '; open');
    await client.lines('stepIn', 'stepIn');
    expect(await client.lines(command)).toEqual(['LI R1,>0312']);
  });

  test('one that fails explains itself', async () => {
    const source = program(call('0004', 'open'), pab('PAB', 'DSK1.NOTES'));
    const client = await DebugClient.launch(source, { files: { NOTES: 'text\n' } });
    await client.filter('deviceError');
    const explanation = 'the file is DIS/VAR 80, the PAB asks for DIS/FIX 80';
    expect((await client.start()).text).toContain(explanation);
    expect((await client.scope('Call')).failure).toContain(explanation);
  });

  test('Step Into on another system call passes over it', async () => {
    const client = await DebugClient.at(FILES, '; print');
    expect(await client.lines('stepIn')).toEqual(['DONE BLWP @0']);
    expect(client.output('stdout')).toBe('Geneve!');
  });

  test('`fail` makes the nth one return an error, and the OS never sees it', async () => {
    const client = await DebugClient.launch(FILES, { fail: ['WRITE:2=4'] });
    await client.filter('deviceError');
    expect((await client.start()).frame.line).toBe(client.lineOf('write2') + 1);
    expect(await client.evaluate('pab.error')).toMatch(/^>80 \(4/);
    expect((await client.move('continue')).frame.line).toBe(client.lineOf('read2') + 1);
  });
});
