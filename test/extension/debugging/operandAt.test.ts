import { expect, test } from 'vitest';
import { operandAt } from '../../../src/extension/debugging/operandAt';

const LINE = 'LOOP   MOV  @TABLE+>2(R1),*R2+  ';

test.each([
  ['OOP', 'LOOP'],
  ['ABLE', '@TABLE+>2(R1)'],
  ['R1', 'R1'],
  ['R2', '*R2'],
  [',', undefined],
])('over %s a hover evaluates %s', (under, expected) => {
  const found = operandAt(LINE, LINE.indexOf(under));
  expect(found && LINE.slice(found.start, found.end)).toBe(expected);
});
