import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { DebugClient } from '../support/debugClient';
import { CALLS, COUNTER, FILES, INTERRUPTS, MACROS } from '../support/programs';

describe('Step Back', () => {
  test('goes to the instruction that ran last, with a system call as one', async () => {
    const client = await DebugClient.at(FILES, 'LI   R2,3');
    expect(await client.lines('stepBack', 'stepBack')).toEqual(['XOP @DEV,0 ; write1', 'MOV R1,@PAB']);
    const calls = await DebugClient.at(CALLS, '; with data');
    expect(await calls.lines('stepBack', 'stepBack')).toEqual(['B *R10', 'RT ; from inner']);
    expect(await calls.frames()).toHaveLength(3);
  });

  test('undoes a Step Over whole', async () => {
    const client = await DebugClient.at(CALLS, 'BL   @OUTER');
    expect(await client.lines('next', 'stepBack')).toEqual(['BL @SKIP ; with data', 'BL @OUTER']);
  });

  test('passes over interrupts and macros', async () => {
    const client = await DebugClient.launch(INTERRUPTS, { bare: true });
    await client.breakAt({ at: 'LOOP   INC', hitCondition: '20' });
    await client.start();
    const round = ['JMP LOOP', 'RT', 'WORK INC R3', 'BL @WORK', 'LOOP INC R2'];
    expect(await client.lines(...Array(40).fill('stepBack'))).toEqual(Array(8).fill(round).flat());
    const macros = await DebugClient.at(MACROS, 'done');
    expect(await macros.lines('stepBack', 'stepBack')).toEqual(['.twice r2', '.twice r1']);
  });

  test('stays at the start', async () => {
    const client = await DebugClient.at(COUNTER, 'START');
    expect(await client.move('stepBack')).toMatchObject({ reason: 'entry', at: 'START CLR R1' });
  });
});

describe('Reverse Continue', () => {
  test.each([
    ['lines', (client) => client.breakAt('write1', 'read2')],
    ['a condition', (client) => client.breakOn({ name: 'device.*', condition: 'pab.mode == >14' })],
    ['a hit count', (client) => client.breakOn({ name: 'device.*', hitCondition: '%3' })],
    ['a field of a PAB', (client) => client.watch('pab(PAB).count')],
    ['reads of a register', (client) => client.watch('R2', { accessType: 'read' })],
    ['the status register', (client) => client.watch('ST')],
    ['VRAM', (client) => client.watch('vram(0, 80)')],
    ['PAB changes', (client) => client.filter('pabChange')],
    ['errors', (client) => client.filter('deviceError')],
  ])('meets the stops of Continue in reverse: %s', async (_, set) => {
    const summary =
      (client) =>
      async ({ text, reason }) => [await client.number('cycles'), reason, text];
    const source = FILES.replace('DONE ', '       NOP\nDONE ');
    const ahead = await DebugClient.launch(source);
    await set(ahead);
    const expected = await ahead.allStops('configurationDone', summary(ahead));
    expect(expected.length).toBeGreaterThan(0);

    const client = await DebugClient.at(source, 'DONE');
    await set(client);
    expect(await client.allStops('reverseContinue', summary(client))).toEqual(expected.toReversed());
    expect(await client.allStops('continue', summary(client))).toEqual(expected);
  });

  test('finds a write that lies many snapshots back', async () => {
    const client = await DebugClient.at(
      `
START  SETO @FLAG
       LI   R2,20
OUTER  CLR  R1
INNER  DEC  R1
       JNE  INNER
       DEC  R2
       JNE  OUTER
DONE   BLWP @0
FLAG   DATA 0
       END`,
      'DONE',
    );
    expect(await client.number('cycles')).toBeGreaterThan(9_000_000);
    await client.watch('FLAG');
    expect((await client.move('reverseContinue')).text).toBe('FLAG: >0000 -> >FFFF, by SETO at main.a99:2');
  });

  test("takes the host's files and the screen back too, without printing again", async () => {
    const client = await DebugClient.at(FILES, 'DONE', { files: { NOTES: 'old\n' } });
    expect(client.file('NOTES')).not.toBe('old\n');
    expect(await client.evaluate('vram(0)')).toMatch(/'G'/);
    await client.move('reverseContinue');
    expect([client.file('NOTES'), await client.evaluate('vram(0)'), client.output('stdout')]).toEqual([
      'old\n',
      ">20 (32, ' ')",
      'Geneve!',
    ]);

    const fresh = await DebugClient.at(FILES, 'DONE');
    await fresh.move('reverseContinue');
    expect(fresh.file('NOTES')).toBeUndefined();
  });

  test('the filter `exit` holds a program on its last instruction, with its past', async () => {
    const client = await DebugClient.launch(FILES);
    await client.filter('exit');
    expect(await client.start()).toMatchObject({ reason: 'exception', at: 'DONE BLWP @0' });
    expect(await client.lines('stepBack', 'continue', 'continue')).toEqual([
      'XOP @VIDEO,0 ; print',
      'DONE BLWP @0',
      'end',
    ]);
    expect(client.file('NOTES')).toContain('Geneve!');
  });

  test('a value can be changed in the past, and the program run on', async () => {
    const client = await DebugClient.at(FILES, 'DONE');
    await client.watch('pab(PAB).count', { hitCondition: '1' });
    expect((await client.move('reverseContinue')).text).toMatch(/^count: 7 -> 80, by OPEN/);
    await client.ask('setExpression', { expression: 'pab.count', value: '7' });
    await client.breakAt('DONE');
    await client.move('continue');
    expect(client.file('NOTES')).toMatch(/^Geneve!\r?\nGen\r?\n$/);

    // The change is now a part of the history.
    await client.breakAt('write1');
    await client.move('reverseContinue');
    expect(await client.number('pab.count')).toBe(7);
  });
});

describe('properties', () => {
  const PROGRAMS = [
    [FILES, {}],
    [CALLS, {}],
    [INTERRUPTS, { bare: true }],
    [MACROS, {}],
  ];
  // A state from inside a call is never saved, so there the machine's alone is compared.
  const state = (client) => ({
    saved: client.target.insideCall ? client.target.geneve.machine.save() : client.target.save(),
    notes: client.file('NOTES'),
  });

  test('back n steps and forward n gives the identical state, disks included', async () => {
    const steps = fc.array(fc.constantFrom('next', 'stepIn', 'stepIn'), { minLength: 1, maxLength: 45, size: 'max' });
    const property = fc.asyncProperty(
      fc.constantFrom(...PROGRAMS),
      steps,
      fc.nat(),
      async ([source, attributes], commands, pick) => {
        const client = await DebugClient.launch(source, { ...attributes, stopOnEntry: true });
        await client.start();
        const states = [state(client)];
        for (const command of commands) {
          const { at } = await client.move(command);
          states.push(state(client));
          if (/blwp @0/i.test(at)) break;
        }
        const last = states.length - 1;
        const first = pick % states.length;
        for (let i = last; i > first; i--) await client.move('stepBack');
        expect(isDeepStrictEqual(state(client), states[first])).toBe(true);
        await client.lines(...commands.slice(first, last));
        expect(isDeepStrictEqual(state(client), states[last])).toBe(true);
      },
    );
    await fc.assert(property, { seed: 9640, numRuns: 30 });
  });

  test('a run under any watches and views equals the run without', async () => {
    // The rest of the state names the folder, which differs.
    const outcome = (client) => ({
      machine: client.target.geneve.machine.save(),
      notes: client.file('NOTES'),
      output: client.output('stdout'),
    });
    const expected = outcome(await DebugClient.at(FILES, 'DONE'));
    const watches = fc.subarray(['R0', 'R1', 'pab(PAB)', 'BUF', 'vram(0, 2000)', 'byte(>F100, 64)', '@>F0A0', 'ST']);
    const property = fc.asyncProperty(
      watches,
      fc.subarray(['anyCall', 'pabChange', 'deviceError']),
      async (names, filters) => {
        const client = await DebugClient.launch(FILES);
        await client.breakAt('DONE');
        await client.filter(...filters);
        await client.ask('setDataBreakpoints', {
          breakpoints: names.map((dataId) => ({ dataId, accessType: 'readWrite' })),
        });
        for (let stop = await client.start(); stop.at !== 'DONE BLWP @0'; stop = await client.move('continue')) {
          for (const { variablesReference } of await client.scopes()) await client.variables(variablesReference);
          await client.ask('readMemory', { memoryReference: '0xF000', count: 0x200 });
          await client.ask('disassemble', { memoryReference: '0xF100', instructionCount: 40 });
          await client.evaluate('@>F100 + @>F102 + @>F118 + @>F130 + @>FFFA');
        }
        expect(isDeepStrictEqual(outcome(client), expected)).toBe(true);
      },
    );
    await fc.assert(property, { seed: 9640, numRuns: 5 });
  });
});
