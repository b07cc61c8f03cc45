import { expect, test } from 'vitest';
import { hintAtKeys } from '../../../src/cli/run/keyHint';
import { launch } from '../../../src/geneve/target/launch';
import { readOptions } from '../../../src/geneve/target/options';
import { memoryFiles } from '../../support/memoryFiles';
import { QUIET, TEST_DEFAULTS } from '../../support/run';

const READS_FOR_EVER = 'START  LI   R0,5\n       XOP  @KEYS,0\n       JMP  START\nKEYS   DATA 5';

test('a program that still asks for keys after some seconds gets one hint, at its line', () => {
  const warnings = [];
  const files = memoryFiles({ '/p/main.a99': READS_FOR_EVER });
  const reporter = { ...QUIET, warn: (text, at) => warnings.push(`${at.line}: ${text}`) };
  const computer = launch(readOptions({ program: '/p/main.a99' }, TEST_DEFAULTS), { files }, reporter);
  let now = 0;
  hintAtKeys(computer, { now: () => now });
  const runOn = () => Array.from({ length: 50 }, () => computer.run(Infinity));
  runOn();
  expect(warnings).toEqual([]);
  now = 10_000;
  runOn();
  expect(warnings).toEqual([expect.stringMatching(/^2: .*--keys/)]);
});
