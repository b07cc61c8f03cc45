import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DebugClient } from '../support/debugClient';
import { memoryFiles } from '../support/memoryFiles';
import { CALLS, COUNTER, FILES, MACROS } from '../support/programs';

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
});

describe('on data', () => {
  test('a register, from the Variables view, with a condition', async () => {
    const client = await DebugClient.at(COUNTER, 'LOOP');
    await client.watch(
      { variablesReference: await client.reference('Registers'), name: 'R1' },
      { condition: 'R1 > 3' },
    );
    expect(await client.allStops()).toEqual([
      'R1: >0003 -> >0004, by INC at main.a99:3',
      'R1: >0004 -> >0005, by INC at main.a99:3',
    ]);
  });

  test.each([
    ['write', 5],
    ['read', 1],
    ['readWrite', 6],
  ])('%s of a word', async (accessType, times) => {
    const client = await DebugClient.launch(COUNTER);
    await client.watch('@TOTAL', { accessType });
    expect(await client.allStops('configurationDone')).toHaveLength(times);
  });

  test('physical memory, by its address', async () => {
    const client = await DebugClient.launch(COUNTER, { bare: true });
    await client.watch(
      { name: `physical:${await client.number('TOTAL')}`, asAddress: true, bytes: 2 },
      { hitCondition: '2' },
    );
    expect((await client.start()).text).toMatch(/>0001 -> >0002, by MOV/);
  });

  test('VRAM, through the port and its moving address', async () => {
    const client = await DebugClient.launch(
      `
START  LI   R0,>4E40
       MOVB R0,@>F102
       SWPB R0
       MOVB R0,@>F102
       MOVB R0,@>F100 ; first
       MOVB R0,@>F100 ; second
       MOVB R0,@>F100 ; third
DONE   JMP  DONE
       END`,
      { bare: true },
    );
    await client.watch('vram(>0050)');
    expect(await client.start()).toMatchObject({
      reason: 'data breakpoint',
      at: 'DONE JMP DONE',
      text: `vram(>0050): >00 -> >40, by MOVB at main.a99:${client.lineOf('third')}`,
    });
  });

  test('the R14 that BLWP saves', async () => {
    const client = await DebugClient.launch(CALLS);
    await client.watch('WS2+28');
    expect(await client.start()).toMatchObject({
      at: 'OTHER MOV *R14+,R1',
      text: expect.stringMatching(/^WS2\+28: .* by BLWP/),
    });
  });

  test("the OS's own reads and writes of a buffer stop after its call", async () => {
    const client = await DebugClient.launch(FILES);
    await client.watch('byte(BUF+5)', { accessType: 'readWrite' });
    const stops = await client.allStops('configurationDone', async ({ text, at }) => [/by (\S+)/.exec(text)[1], at]);
    expect(stops).toEqual([
      ['WRITE', 'LI R2,3'],
      ['READ', 'LI R1,>0214'],
      ['video.writeTTY', 'DONE BLWP @0'],
    ]);
  });

  test('what is not in memory says so', async () => {
    const client = await DebugClient.launch(COUNTER);
    await expect(client.watch('ST')).rejects.toThrow('ST is not in memory');
    await expect(client.watch('vram(>20000)')).rejects.toThrow('outside VRAM');
  });
});

describe('on a PAB', () => {
  const changes = (client, first = 'configurationDone') =>
    client.allStops(first, async ({ text }) => text.replace(/ at .*/, ''));
  const COUNT_CHANGES = [
    'count: 7 -> 80, by OPEN',
    'count: 80 -> 3, by MOV',
    'count: 3 -> 80, by OPEN',
    'count: 80 -> 3, by READ',
  ];

  test('one field, by an expression', async () => {
    const client = await DebugClient.launch(FILES);
    await client.watch('pab(PAB).count');
    expect(await changes(client)).toEqual(COUNT_CHANGES);
  });

  test('one field, from the Variables view', async () => {
    const client = await DebugClient.at(FILES, '; open');
    await client.watch({ variablesReference: await client.reference('PAB'), name: 'count' });
    expect(await changes(client, 'continue')).toEqual(COUNT_CHANGES);
  });

  const ALL_CHANGES = [
    'count: 7 -> 80, by OPEN',
    'opcode: >00 -> >03, by MOV',
    'count: 80 -> 3, by MOV',
    'opcode: >03 -> >01, by MOV',
    'opcode: >01 -> >00, mode: >12 -> >14, by MOV',
    'count: 3 -> 80, by OPEN',
    'opcode: >00 -> >02, by MOV',
    'count: 80 -> 3, by READ',
    'error: >00 -> >A0, by READ',
  ];

  test('all of it', async () => {
    const client = await DebugClient.at(FILES, '; open');
    await client.watch({ variablesReference: await client.reference('PABs'), name: 'PAB' });
    expect(await changes(client, 'continue')).toEqual(ALL_CHANGES);
  });

  test('the filter pabChange finds the PAB by itself', async () => {
    const client = await DebugClient.launch(FILES);
    await client.filter('pabChange');
    expect(await changes(client)).toEqual(ALL_CHANGES);
  });
});
