import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { expectAnswers } from '../support/editor';
import { edits, fuzz, mutate } from '../support/fuzz';

const SAMPLES = ['examples/notes.a99', 'test/syntaxes/genasm.a99', 'test/syntaxes/xas99.a99'].map((path) =>
  readFileSync(path, 'utf8').replace(/^\/\/.*\n/gm, ''),
);
const SLIPS = [...`\n ,'!(@;`, '\n FI', '\n MAC M', '\n END'];

test('no request fails on a source in the middle of being typed, other than by saying why', () => {
  const inputs = fc.tuple(fc.constantFrom(...SAMPLES), edits(SLIPS), fc.nat(), fc.nat(30));
  return fuzz(25, inputs, ([sample, slips, row, character]) => expectAnswers(mutate(sample, slips), row, character));
});
