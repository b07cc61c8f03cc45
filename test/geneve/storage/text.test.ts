import { expect, test } from 'vitest';
import { bytesOf, stringOf } from '../../../src/geneve/storage/bytes';
import { decodeText, encodeText, parseText } from '../../../src/geneve/storage/text';

test.each([
  ['', []],
  ['\n', ['']],
  ['a\r\nb', ['a', 'b']],
  ['a\r\r\nb\r', ['a', 'b']],
  ['\xef\xbb\xbf\xc3\xa9\n\x1a\x1a', ['é']],
  ['\xe9\n', ['é']],
  ['\xc3\xa9\n\xc3\xbc\r\n\xe9\n', ['é', 'ü', 'é']],
  ['\xef\xbb\xbfa\n\xe9\n', ['a', 'é']],
  ['\xc3\xa9\n\xe9\n\xfc\n', ['Ã©', 'é', 'ü']],
  ['o\0n\0e\0\n\0', ['one']],
])('the text %j has the lines %j, and is written again as it was', (bytes, lines) => {
  const text = parseText(bytesOf(bytes));
  expect([decodeText(bytesOf(bytes)), text.lines]).toEqual([lines, lines]);
  expect(stringOf(encodeText(text))).toBe(bytes);
});
