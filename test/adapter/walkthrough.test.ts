import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DebugClient } from '../support/debugClient';

test('docs/finding-a-bug.md, step by step', async () => {
  const doc = readFileSync('docs/finding-a-bug.md', 'utf8');
  const client = await DebugClient.launch(readFileSync('examples/count-bug.a99', 'utf8'), { name: 'count-bug.a99' });
  const greeting = () => client.file('GREETING');
  await client.breakAt('BLWP');
  await client.start();
  expect(greeting()).toMatch(/^Hello, diskThe password/);

  await client.breakOn('WRITE');
  expect((await client.move('reverseContinue')).at).toBe('XOP @DEVICE,0 WRITE');
  expect(doc).toContain(`count = ${(await client.scope('PAB')).count}`);

  await client.watch({ variablesReference: await client.reference('PAB'), name: 'count' });
  const { text } = await client.move('reverseContinue');
  expect(text).toBe('count: 11 -> 80, by OPEN at count-bug.a99:7');
  expect(doc).toContain(text);

  await client.evaluate('pab.count = 11', undefined, 'repl');
  await client.lines('continue', 'continue');
  expect(greeting()).toMatch(/^Hello, disk\r?\n$/);
});
