import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test } from 'vitest';
import { DebugClient } from '../support/debugClient';
import { floppyImage } from '../support/disks';
import { describeWithMdos, MDOS } from '../support/mdos';
import { call, CALLS, FILES, FORK, pab, program } from '../support/programs';
import { tempFolder } from '../support/tempFolder';

const os = MDOS;

/** An interrupt comes every 50,000 cycles, and a round of this takes about 1,500. */
const SLOW_LOOP = `
START  LI   R1,1
LOOP   BL   @WAIT
       INC  @ROUNDS
       JMP  LOOP
WAIT   LI   R2,100
SPIN   DEC  R2
       JNE  SPIN
       RT
ROUNDS DATA 0
       END`;

describeWithMdos('the debugger on real MDOS', () => {
  test.each([
    ['lines', (client) => client.breakAt('START', 'write1', 'read2')],
    ['calls', (client) => client.filter('anyCall')],
    ['a condition', (client) => client.breakOn({ name: 'device.*', condition: 'pab.mode == >14' })],
    ['a field of a PAB', (client) => client.watch('pab(PAB).count')],
    ['a register', (client) => client.watch('R2')],
    [
      'WP and the interrupt mask',
      (client) => client.ask('setDataBreakpoints', { breakpoints: [{ dataId: 'WP' }, { dataId: 'ST.mask' }] }),
    ],
    ['PAB changes', (client) => client.filter('pabChange')],
    ['errors', (client) => client.filter('deviceError')],
  ])('stops where it does on the built-in OS, forwards and backwards: %s', async (_, set) => {
    const source = FILES.replace('START ', '       LIMI 1\nSTART ').replace('DONE ', '       NOP\nDONE ');
    const summary = async ({ at, text }) => [at, text];
    const builtIn = await DebugClient.launch(source);
    await set(builtIn);
    const expected = await builtIn.allStops('configurationDone', summary);
    expect(expected.length).toBeGreaterThan(0);

    const client = await DebugClient.at(source, 'DONE', { os });
    await set(client);
    expect(await client.allStops('reverseContinue', summary)).toEqual(expected.toReversed());
    expect(await client.allStops('continue', summary)).toEqual(expected);
  });

  test("history starts at the program's first instruction", async () => {
    const client = await DebugClient.launch(FILES, { os, stopOnEntry: true });
    expect(await client.start()).toMatchObject({ reason: 'entry', at: 'START LI R0,PAB', threadId: 1 });
    expect(await client.move('stepBack')).toMatchObject({ reason: 'entry', at: 'START LI R0,PAB' });
    expect((await client.ask('threads')).threads).toEqual([{ id: 1, name: 'main.a99' }]);
  });

  test("Step Into on an XOP enters MDOS's code, and Step Out comes back", async () => {
    const client = await DebugClient.at(FILES, '; open', { os });
    const { frame } = await client.move('stepIn');
    expect([frame.name, frame.instructionPointerReference]).toEqual(['>0080 (XOP)', '0x0080']);
    await client.lines(...Array(150).fill('stepIn'));
    const frames = await client.frames();
    expect([frames[0].source, frames.at(-1).at]).toEqual([undefined, 'XOP @DEV,0 ; open']);
    expect(await client.evaluate('pab.name')).toBe('"DSK1.NOTES"');
    expect((await client.scope('Data')).BUF).toContain('Geneve!');
    const lines = await client.lines(...Array(frames.length - 1).fill('stepOut'));
    expect(lines.at(-1)).toBe('LI R1,>0312');
    expect(await client.scope('Open files')).toEqual({ 'DSK1.NOTES': 'DIS/VAR 80, output, record 0' });
  });

  test('Step Over and Step Back take a call as one', async () => {
    const client = await DebugClient.at(FILES, '; close', { os });
    expect(await client.lines('next', 'next')).toEqual(['LI R1,>0014', 'MOV R1,@PAB']);
    expect(client.file('NOTES')).toContain('Geneve!');
    await client.breakAt('reopen');
    await client.move('continue');
    expect((await client.lines('stepBack', 'stepBack', 'stepBack')).at(-1)).toBe('XOP @DEV,0 ; close');
    expect(client.file('NOTES')).toBeUndefined();
  });

  test('steps pass over interrupts, in both directions', async () => {
    const client = await DebugClient.at(SLOW_LOOP, 'LOOP ', { os });
    const start = await client.number('cycles');
    const round = ['INC @ROUNDS', 'JMP LOOP', 'LOOP BL @WAIT'];
    expect(await client.lines(...Array(240).fill('next'))).toEqual(Array(80).fill(round).flat());
    expect((await client.number('cycles')) - start).toBeGreaterThan(50_000);

    await client.ask('setInstructionBreakpoints', { breakpoints: [{ instructionReference: '0x0018' }] });
    expect((await client.move('continue')).frame.name).toBe('>0018 (interrupt)');
    expect((await client.move('stepIn')).frame.instructionPointerReference).toBe('0x001C');
    await client.ask('setInstructionBreakpoints', { breakpoints: [] });
    const lines = await client.lines('stepOut', 'stepIn');
    await client.breakAt('LOOP ');
    await client.move('continue');
    await client.breakAt();
    lines.push(...(await client.lines(...Array(210).fill('stepBack'))));
    expect(lines).not.toContain(undefined);
  });

  test('calls have their frames', async () => {
    const client = await DebugClient.at(CALLS, '; in other', { os });
    expect((await client.frames()).map(({ name }) => name)).toEqual(['OTHER (BLWP)', 'START']);
  });

  test("a breakpoint is not met by MDOS's code at the same address", async () => {
    const source = `START  LI   R0,PAB\n${call('0914', 'status')}\nDONE   BLWP @0\nDEV    DATA 8
${pab('PAB', 'DSK1.X', { buffer: 0 })}\n       AORG >2002\nUNUSED B    @UNUSED\n       END`;
    const client = await DebugClient.launch(source, { os });
    await client.breakAt('UNUSED');
    await client.watch('@>2004', { accessType: 'readWrite' });
    expect((await client.start()).reason).toBe('end');
  });

  test('back and forward again gives the identical state', async () => {
    const client = await DebugClient.at(FILES, 'write2', { os });
    const before = client.target.save();
    await client.breakAt('DONE');
    await client.move('continue');
    const after = client.target.save();
    await client.breakAt('write2', 'DONE');
    await client.move('reverseContinue');
    expect(isDeepStrictEqual(client.target.save(), before)).toBe(true);
    await client.move('continue');
    expect(isDeepStrictEqual(client.target.save(), after)).toBe(true);
  });

  test('fail answers a call, and MDOS never sees it', async () => {
    const client = await DebugClient.launch(FILES, { os, fail: ['WRITE:1=4', 'LOAD=6'] });
    await client.filter({ filterId: 'deviceError', condition: 'pab.opcode == 3' });
    expect(await client.allStops('configurationDone')).toEqual([expect.stringMatching(/^WRITE DSK1.NOTES.*>80/)]);
    expect(client.file('NOTES')).toBe('Gen\n');
  });

  test('the guard refuses a raw write', async () => {
    const image = join(tempFolder({ 'work.dsk': floppyImage() }), 'work.dsk');
    const source = program(call('0B00', 'here'), pab('PAB', 'DSK1.', { count: 1 }));
    const client = await DebugClient.launch(source, { os, mounts: { DSK1: image } });
    expect(await client.allStops('configurationDone')).toEqual([expect.stringMatching(/would overwrite/)]);
    expect(readFileSync(image).equals(floppyImage())).toBe(true);
  });

  test.each([
    ['START  NOP\n       DATA >0C00 ; here\n       BLWP @0\n       END', /Illegal opcode >0C00/],
    ['START  NOP\n       B    @>6000 ; here\n       END', /unmapped memory/],
  ])('a hazard stops at its cause', async (source, text) => {
    const client = await DebugClient.launch(source, { os });
    expect(await client.start()).toMatchObject({
      at: expect.stringContaining('; here'),
      text: expect.stringMatching(text),
    });
  });

  test('a forked task is a thread of its own', async () => {
    const client = await DebugClient.at(FORK, 'BLWP @0', { os });
    expect((await client.ask('threads')).threads.map(({ id }) => id)).toEqual([1, 2]);
    expect([client.thread, await client.number('R5')]).toEqual([2, 2]);
    const [parent] = await client.frames(1);
    expect([parent.at, await client.number('R5', parent.id)]).toEqual(['WAIT JMP WAIT', 1]);
  });

  test('Pause goes on to the program', async () => {
    const source = 'START  LI   R0,5\n       XOP  @KEYS,0\n       JMP  START\nKEYS   DATA 5\n       END';
    const client = await DebugClient.at(source, 'XOP', { os });
    for (let i = 0; i < 5; i++) {
      await client.ask('continue', { threadId: 1 });
      expect((await client.move('pause')).at).toBeDefined();
    }
  });

  test('with no program, those started at the prompt are followed, and the interpreter is not', async () => {
    const folder = tempFolder({ NOTES: 'old\n' });
    const loader = await DebugClient.launch(FILES, { stopOnEntry: true });
    await loader.start();
    const code = Array.from({ length: 0x200 }, (_, i) => loader.target.geneve.machine.memory.peek(0x400 + i));
    writeFileSync(join(folder, 'FILES'), Uint8Array.of(0, 0x47, 2, 0, 4, 0, ...code));

    const client = new DebugClient();
    await client.ask('initialize', { adapterID: 'geneve' });
    await client.ask('launch', { os, mounts: { DSK1: folder }, keys: 'TYPE NOTES\\rFILES\\r' });
    await client.breakOn('OPEN');
    expect(await client.start()).toMatchObject({ text: 'OPEN DSK1.NOTES', threadId: 2 });
    expect(client.output('stdout')).toMatch(/TYPE NOTES\n+old\n[^]*>FILES\n$/);
    expect((await client.ask('threads')).threads.map(({ name }) => name)).toEqual(['MDOS', 'FILES']);
  });
});

const SOURCE = join(process.env.GENEVE_PEERS ?? '', 'MDOS');

describe.skipIf(!existsSync(SOURCE))('MDOS from source (skipped unless GENEVE_PEERS names the folder with it)', () => {
  test('is stepped into, and stopped in, by its lines', async () => {
    const client = await DebugClient.at(FILES, '; open', { os: join(SOURCE, 'MDOS', 'MDOSL') });
    const lineOf = ({ source, line }) => readFileSync(source.path, 'latin1').split('\n')[line - 1];
    const { frame } = await client.move('stepIn');
    expect([frame.name, frame.source.name]).toEqual(['XOPCAL (XOP)', 'TASKHEADS']);
    expect(lineOf(frame)).toMatch(/^XOPCAL LIMI 0/);

    expect(await client.breakOn({ name: 'SET964', condition: 'VOLSAV != 0' })).toMatchObject([{ verified: true }]);
    expect(lineOf((await client.move('continue')).frame)).toMatch(/^SET964/);
    expect((await client.frames()).at(-1).at).toBe('XOP @DEV,0 ; open');

    await client.breakOn();
    await client.watch('VOLSAV');
    expect((await client.move('continue')).text).toMatch(/^VOLSAV.*, by MOV at SECT2:\d+$/);
    await client.ask('setDataBreakpoints', { breakpoints: [] });
    const path = join(SOURCE, 'HEAD', 'OSHEAD2S');
    const line =
      readFileSync(path, 'latin1')
        .split('\n')
        .findIndex((text) => text.startsWith('OSOP1 ')) + 1;
    await client.ask('setBreakpoints', { source: { path }, breakpoints: [{ line }] });
    expect(lineOf((await client.move('continue')).frame)).toMatch(/^OSOP1 /);
    expect(lineOf((await client.move('next')).frame)).toMatch(/LDCR/);
  });
});
