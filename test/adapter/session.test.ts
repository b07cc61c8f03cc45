import fc from 'fast-check';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI } from '../support/cli';
import { DebugClient } from '../support/debugClient';
import { COUNTER, FILES } from '../support/programs';
import { tempFolder } from '../support/tempFolder';

describe('launch', () => {
  test.each([
    [{ program: 'missing.a99' }, /missing\.a99.*no such file/],
    [{ program: 'junk.bin' }, /junk\.bin/],
    [{ program: 'broken.a99' }, /broken\.a99:2:14: error: .*NOWHERE/],
    [{}, /^program: /],
    [{ program: 'main.a99', mounts: { DSK1: 'nowhere' } }, /nowhere: no such file or folder/],
    [{ program: 'main.a99', mounts: { DISK: '.' } }, /^mounts: DISK is no device/],
    [{ program: 'main.a99', readOnly: ['DSK2'] }, /nothing is mounted as DSK2/],
    [{ program: 'main.a99', clock: '2026-02-30T00:00:00' }, /^clock: /],
    [{ program: 'main.a99', speed: 0 }, /^speed: /],
    [{ program: 'main.a99', fail: ['WRITE:0=9'] }, /^fail: /],
    [{ program: 'main.a99', keys: '{F99}' }, /^keys: /],
  ])('%j fails by name, and starts nothing', async (attributes, message) => {
    const cwd = tempFolder({
      'main.a99': COUNTER,
      'junk.bin': new Uint8Array([0, 1, 2, 0, 255, 0, 0, 9]),
      'broken.a99': 'START  NOP\n       MOV  @NOWHERE,R1\n       END',
    });
    const client = new DebugClient();
    await client.ask('initialize');
    await expect(client.ask('launch', { cwd, ...attributes })).rejects.toThrow(message);
    expect(await client.ask('threads')).toEqual({ threads: [] });
  });

  test('warns of an attribute that is nearly right, and passes over those of editors', async () => {
    const client = await DebugClient.launch(COUNTER, { readonly: ['DSK1'], osx: {}, __sessionId: '1' });
    await client.start();
    expect(client.output('console')).toBe(
      'warning: The attribute "readonly" has no effect. Did you mean "readOnly"?\n',
    );
  });

  test('may come after the breakpoints, from a client that counts from 0 and uses URIs', async () => {
    const program = join(tempFolder({ 'a b.a99': COUNTER }), 'a b.a99');
    const source = { path: pathToFileURL(program).href };
    const client = new DebugClient();
    const initialized = once(client, 'initialized');
    await client.ask('initialize', { linesStartAt1: false, pathFormat: 'uri' });
    await initialized;
    await client.ask('setBreakpoints', { source, breakpoints: [{ line: 2 }] });
    await client.ask('configurationDone');
    expect((await client.move('launch', { program })).frame).toMatchObject({ source, line: 2, name: 'LOOP' });
    expect(client.events.find(({ event }) => event === 'breakpoint').body.breakpoint.verified).toBe(true);
  });
});

test('null stands for an argument that is left out', async () => {
  const client = await DebugClient.at(COUNTER, 'DONE');
  const { data } = await client.ask('readMemory', { memoryReference: '0x0400', offset: null, count: 2 });
  expect(Buffer.from(data, 'base64').toString('hex')).toBe('04c1');
});

test('a request without its arguments is told so', async () => {
  const client = await DebugClient.at(COUNTER, 'DONE');
  await expect(client.ask('evaluate')).rejects.toThrow('An argument of "evaluate" is missing');
});

test('no request in any order or state ends the adapter', async () => {
  const COMMANDS =
    `initialize launch attach configurationDone restart terminate continue next stepIn stepOut stepBack reverseContinue
    pause goto gotoTargets threads stackTrace scopes variables evaluate setVariable setExpression completions source readMemory
    writeMemory disassemble setBreakpoints setFunctionBreakpoints setInstructionBreakpoints setDataBreakpoints dataBreakpointInfo
    setExceptionBreakpoints exceptionInfo constructor`.split(/\s+/);
  const FIELDS =
    `threadId frameId variablesReference name value expression text column memoryReference offset count data source line
    instructionCount instructionOffset breakpoints filters targetId sourceReference granularity`.split(/\s+/);
  const value = fc.oneof(
    fc.constantFrom(
      1,
      2,
      -1,
      1e12,
      0.5,
      'R1',
      'PC',
      'pab',
      '0x0400',
      'vram:0',
      [{}],
      [null],
      [{ name: 'OPEN', dataId: 'R1', line: 3 }],
    ),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const request = fc.tuple(
    fc.constantFrom(...COMMANDS),
    fc.dictionary(fc.constantFrom(...FIELDS), value, { minKeys: 10 }),
  );
  const property = fc.asyncProperty(fc.array(request, { minLength: 60 }), async (requests) => {
    const client = await DebugClient.at(FILES, '; open');
    for (const [command, parameters] of requests) await client.ask(command, parameters).catch(() => undefined);
    await client.ask('terminate');
    await client.ask('launch', { program: client.path, stopOnEntry: true });
    await expect.poll(() => client.number('PC')).toBe(0x0400);
    expect(client.events.filter(({ body }) => body?.text?.includes('emulator failed'))).toEqual([]);
  });
  await fc.assert(property, { seed: 9640, numRuns: 8 });
});

describe('geneve dap', () => {
  function startAdapter() {
    const child = spawn(process.execPath, [CLI, 'dap']);
    onTestFinished(() => void child.kill());
    return { child, client: new DebugClient({ streams: { input: child.stdin, output: child.stdout } }) };
  }

  test('debugs over standard input and output, survives a broken message, and ends on disconnect', async () => {
    const folder = tempFolder({ 'main.a99': FILES });
    const { child, client } = startAdapter();
    child.stdin.write('Content-Length: 3\r\n\r\n{,]');
    await client.ask('initialize');
    await client.ask('launch', { program: join(folder, 'main.a99') });
    await client.breakOn('READ');
    expect((await client.start()).text).toBe('READ DSK1.NOTES');
    expect(existsSync(join(folder, 'NOTES'))).toBe(true);
    const exited = once(child, 'exit');
    await client.ask('disconnect');
    expect(await exited).toEqual([0, null]);
  });

  const peers = process.env.GENEVE_PEERS;
  test("stops on the real GenASM's OPEN", async ({ skip }) => {
    skip(!peers, 'GENEVE_PEERS does not name a folder with BeeryMiller/MDOS in it');
    const folder = tempFolder({ SRC: COUNTER });
    const { client } = startAdapter();
    await client.ask('initialize');
    await client.ask('launch', {
      program: join(peers, 'MDOS/BIN/ASM'),
      mounts: { DSK1: folder },
      args: 'SRC,OBJ,,R',
      speed: 'max',
    });
    await client.breakOn('OPEN');
    expect(await client.allStops('configurationDone')).toContain('OPEN DSK1.OBJ');
    expect(existsSync(join(folder, 'OBJ'))).toBe(true);
  });
});
