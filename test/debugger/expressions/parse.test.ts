import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseExpression, stringLiteral } from '../../../src/debugger/expressions/parse';

test('a string is shown without control characters, and as it can be typed again', () => {
  expect(stringLiteral('a"\\\r\x1b')).toBe(String.raw`"a\"\\\r\x1B"`);
  fc.assert(
    fc.property(fc.string({ unit: 'binary-ascii' }), (text) => {
      expect(stringLiteral(text)).not.toMatch(/\p{Cc}/u);
      expect(parseExpression(stringLiteral(text))).toMatchObject({ value: text });
    }),
  );
});
