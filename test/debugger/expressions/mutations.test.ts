import fc from 'fast-check';
import { expect, test } from 'vitest';
import { complete } from '../../../src/debugger/expressions/completions';
import { checkNames, evaluate } from '../../../src/debugger/expressions/evaluate';
import { parseExpression } from '../../../src/debugger/expressions/parse';
import { keysOfText } from '../../../src/geneve/machine/input/keyStrokes';
import { DebugClient } from '../../support/debugClient';
import { edits, fuzz, mayRefuse, mutate } from '../../support/fuzz';

const EXPRESSIONS = [
  'R1 + 2 * (>1F - cycles % 3) << 1',
  "@BUF+2(R1) == 'AB' || !*R2 && ~PC",
  'pab(BUF).name != "DSK1.\\"A"',
  'byte(WP) / vram(0x10) + pab.error',
  'pab(0 - 1)',
  'BUF',
];
const PIECES = [
  ...`()*@-!~.,'"\\<>=|&/% 09R`,
  'pab',
  'vram(',
  '9'.repeat(30),
  '9'.repeat(400),
  'constructor',
  '__proto__',
];

test('an expression with random changes has a value or is refused, and changes nothing', async () => {
  const { target } = await DebugClient.at('  LI R1,1\n  JMP $\nBUF BSS 40\n', 'JMP');
  const [environment, before] = [target.environment(), target.save()];
  await fuzz(400, fc.tuple(fc.constantFrom(...EXPRESSIONS), edits(PIECES)), ([original, changes]) => {
    const text = mutate(original, changes.slice(0, 2));
    complete(text, environment);
    mayRefuse(() => checkNames(parseExpression(text), environment));
    const value = mayRefuse(() => evaluate(parseExpression(text), environment));
    if (typeof value?.scalar === 'number') expect(value.scalar).toSatisfy(Number.isSafeInteger);
    mayRefuse(() => value?.members?.());
  });
  expect(target.save()).toEqual(before);
});

test('keys to type, with random changes, are key codes or are refused', () =>
  fuzz(100, edits([...'{}+\\\r\nrA', '{constructor}', '{__proto__}']), (changes) => {
    const strokes = mayRefuse(() => keysOfText(mutate('aB\\r{F1}\\{{Ctrl+Alt+Del}{Shift++}\x1b', changes))) ?? [];
    expect(strokes.flat().filter((code) => !/^[A-Z]\w+$/.test(code))).toEqual([]);
  }));

test.each(['9'.repeat(400), '>FFFFFFFF * >FFFFFFFF'])('number %# is refused, since it would not be exact', (text) => {
  const environment = { number: (scalar) => ({ scalar }) };
  expect(() => evaluate(parseExpression(text), environment)).toThrow('too large');
});
