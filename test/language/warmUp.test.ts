import { expect, test } from 'vitest';
import { warmUpKeys } from '../../src/language/warmUp';

test('warming up meets errors and wrong name lengths, and ends with a source that assembles', () => {
  const keys = [...warmUpKeys()].map((byPath) => [...byPath.values()].flat().map(({ message }) => message));
  const ofPab = (message) => message.includes('the name length');
  expect(keys.every((messages) => messages.some(ofPab))).toBe(true);
  expect(new Set(keys.flat().filter((message) => !ofPab(message))).size).toBeGreaterThan(5);
  expect(keys.at(-1).filter((message) => !ofPab(message))).toEqual([]);
});
