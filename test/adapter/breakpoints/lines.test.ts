import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DebugClient } from '../../support/debugClient';
import { memoryFiles } from '../../support/memoryFiles';
import { COUNTER, MACROS } from '../../support/programs';

const r1 = (client) => () => client.number('R1');

describe('on lines', () => {
  test.each([
    [{}, [1, 2, 3, 4, 5]],
    [{ condition: 'R1 > 1 && @TOTAL != >3' }, [2, 4, 5]],
    [{ hitCondition: '3' }, [3]],
    [{ hitCondition: '>= 4' }, [4, 5]],
    [{ hitCondition: '%2' }, [2, 4]],
    [{ condition: 'R1 >= 3', hitCondition: '2' }, [4]],
  ])('%j stops when R1 is %j', async (rules, values) => {
    const client = await DebugClient.launch(COUNTER);
    await client.breakAt({ at: 'CI   R1', ...rules });
    expect(await client.allStops('configurationDone', r1(client))).toEqual(values);
  });

  test('a logpoint writes and does not stop', async () => {
    const client = await DebugClient.launch(COUNTER);
    await client.breakAt({ at: 'CI   R1', condition: 'R1 < 3', logMessage: 'total {@TOTAL}' });
    expect((await client.start()).reason).toBe('end');
    expect(client.output('console')).toBe('total >0001 (1)\ntotal >0002 (2)\n');
  });

  test('one that stays keeps its count when another is added', async () => {
    const client = await DebugClient.launch(COUNTER);
    const counted = { at: 'CI   R1', hitCondition: '3' };
    await client.breakAt(counted, { at: 'JNE', condition: 'R1 == 2' });
    await client.start();
    await client.breakAt(counted);
    expect(await client.allStops('continue', r1(client))).toEqual([3]);
  });

  test('moves to the next line with code, or says why it cannot', async () => {
    const client = await DebugClient.launch(COUNTER);
    const { breakpoints } = await client.ask('setBreakpoints', {
      source: { path: client.path },
      breakpoints: [{ line: 1 }, { line: client.lineOf('TABLE') }],
    });
    expect(breakpoints).toMatchObject([
      { verified: true, line: 2 },
      { verified: false, message: 'There is no code at or after this line.' },
    ]);
  });

  test.each([
    [{ condition: 'R1 ==' }, /Expected a number/],
    [{ condition: 'R1 = 1' }, /Write ==/],
    [{ condition: 'TOTL > 1' }, /"TOTL" is no symbol/],
    [{ condition: 'pab.cuont > 1' }, /no field "cuont"/],
    [{ condition: 'TOTAL(1)' }, /"TOTAL" is no function/],
    [{ condition: 'byte > 1' }, /"byte" is no symbol/],
    [{ hitCondition: 'often' }, /no hit count/],
    [{ logMessage: '{R1 +}' }, /Expected/],
  ])('%j is refused at the breakpoint', async (rules, message) => {
    const client = await DebugClient.launch(COUNTER);
    expect(await client.breakAt({ at: 'INC', ...rules })).toMatchObject([
      { verified: false, message: expect.stringMatching(message) },
    ]);
  });

  test('a condition that cannot be worked out stops and says why', async () => {
    const client = await DebugClient.launch(COUNTER);
    await client.breakAt({ at: 'INC', condition: '1 / R1' });
    expect((await client.start()).at).toBe('LOOP INC R1');
    expect(client.output('console')).toMatch(/Division by zero/);
  });

  test("on a program's first instruction, in a subfolder", async () => {
    const client = await DebugClient.launch(COUNTER, { name: 'sub/main.a99' });
    const [{ id, verified }] = await client.breakAt('START');
    expect(verified).toBe(true);
    expect(await client.start()).toMatchObject({ reason: 'breakpoint', at: 'START CLR R1', hitBreakpointIds: [id] });
  });

  test.each(['lib\\io.asm', 'lib/io.asm'])('in a file copied as %s', async (name) => {
    const client = await DebugClient.launch(`START  CLR  R1\n       COPY "${name}"\n       BLWP @0\n       END`, {
      files: { 'lib/io.asm': '* io\n       INC  R1\n' },
    });
    const path = join(client.folder, 'lib/io.asm');
    await client.ask('setBreakpoints', { source: { path }, breakpoints: [{ line: 2 }] });
    expect((await client.start()).frame).toMatchObject({ source: { path }, line: 2 });
  });

  async function verifiedIn(files, program, path) {
    const client = new DebugClient({ files });
    await client.ask('initialize');
    await client.ask('launch', { program });
    const { breakpoints } = await client.ask('setBreakpoints', { source: { path }, breakpoints: [{ line: 3 }] });
    return [breakpoints[0].verified, (await client.start()).reason];
  }

  test('a Windows path is the same in any letter case', async () => {
    const files = () => memoryFiles({ 'C:/Work/Main.asm': COUNTER }, { caseBlind: true });
    expect(await verifiedIn(files(), 'C:\\Work\\Main.asm', 'c:\\Work\\Main.asm')).toEqual([true, 'breakpoint']);
    expect(await verifiedIn(files(), 'C:\\Work\\Main.asm', 'c:\\work\\MAIN.asm')).toEqual([true, 'breakpoint']);
  });

  test('where letter case counts, Io.asm is not io.asm', async () => {
    const files = memoryFiles({ '/work/Io.asm': COUNTER, '/work/io.asm': COUNTER });
    expect(await verifiedIn(files, '/work/Io.asm', '/work/io.asm')).toEqual([false, 'end']);
  });

  test("on a macro's call it stops once, and in its body at each use", async () => {
    const client = await DebugClient.launch(MACROS);
    await client.breakAt('.twice r1');
    expect(await client.allStops('configurationDone')).toEqual(['.twice r1']);

    const again = await DebugClient.launch(MACROS);
    await again.breakAt('inc  #1');
    const stacks = await again.allStops('configurationDone', async () => (await again.frames()).map(({ at }) => at));
    expect(stacks).toEqual([
      ['inc #1', '.twice r1'],
      ['inc #1', '.twice r2'],
    ]);
  });
});

describe('follow code to its page', () => {
  // The routine is called in its own page, then a copy of it at the same address, then the page in another window.
  const PAGED = `
       AORG >0400
START  BL   @SUB
       MOV  @SUB,R2
       MOV  @SUB+2,R3
       LI   R0,>2000
       MOVB R0,@>F111
       MOV  R2,@SUB
       MOV  R3,@SUB+2
       BL   @SUB
       LI   R0,>0100
       MOVB R0,@>F112
       BL   @SUB+>2000
DONE   JMP  DONE
       AORG >2000
SUB    INC  R1
       RT
       END`;

  test.each([
    ['line', (client) => client.breakAt('SUB    INC'), [0, 2, 3]],
    ['label', (client) => client.breakOn('SUB'), [0, 2, 3]],
    [
      'instruction',
      (client) =>
        client.ask('setInstructionBreakpoints', { breakpoints: [{ instructionReference: '0x1FFE', offset: 2 }] }),
      [0, 3],
    ],
    [
      'physical address',
      (client) =>
        client.ask('setInstructionBreakpoints', { breakpoints: [{ instructionReference: 'physical:0x2000' }] }),
      [0, 2, 3],
    ],
  ])('by %s', async (kind, set, expected) => {
    const client = await DebugClient.launch(PAGED, { bare: true });
    await set(client);
    if (kind === 'line') await client.breakOn('DONE');
    else await client.breakAt('DONE');
    const seen = [];
    for (let move = 'configurationDone'; seen.length < expected.length; move = 'continue') {
      await client.move(move);
      seen.push(await client.number('R1'));
    }
    expect(seen).toEqual(expected);
  });

  test.each(['vram:0x0400', '0x0401', '0x10000'])('no instruction is at %s', async (instructionReference) => {
    const client = await DebugClient.launch(PAGED, { bare: true });
    const { breakpoints } = await client.ask('setInstructionBreakpoints', { breakpoints: [{ instructionReference }] });
    expect(breakpoints).toMatchObject([{ verified: false }]);
  });

  test('and into the place that XORG code is copied to', async () => {
    const client = await DebugClient.launch(`
start  li   r1,stored
       li   r2,fast
copy   mov  *r1+,*r2+
       ci   r2,fast+4
       jne  copy
       bl   @fast
       blwp @0
stored xorg >f040
fast   inc  r5
       rt
       end`);
    await client.breakAt('inc  r5');
    expect((await client.start()).at).toBe('fast inc r5');
    expect(await client.number('PC')).toBe(0xf040);
  });
});
