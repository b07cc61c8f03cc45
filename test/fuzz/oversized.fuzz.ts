import { expect, test } from 'vitest';
import { complete } from '../../src/debugger/expressions/completions';
import { keysOfText } from '../../src/geneve/machine/input/keyStrokes';
import { buildsOf, mayFail } from '../support/assembling';
import { expectAnswers } from '../support/editor';
import { mayRefuse, withinCaps } from '../support/fuzz';
import { OVERSIZED_LINKS, OVERSIZED_SOURCES } from './oversizedBuilds';

test.each(Object.entries({ ...OVERSIZED_SOURCES, ...OVERSIZED_LINKS }))('a build of %s', async (_, files) => {
  for (const build of buildsOf(files())) await withinCaps(() => mayFail(build));
});

test.each(Object.entries(OVERSIZED_SOURCES))('the language server on %s', (_, files) =>
  withinCaps(() => expectAnswers(files().a, 2, 3)),
);

test.each(['a', '(', 'a(', '{', '{a+', '\\'])('a long run of %s as keys, and as an expression to complete', (piece) =>
  withinCaps(() => {
    const text = `${piece.repeat(300_000)} `;
    mayRefuse(() => keysOfText(text));
    expect(complete(text, { names: () => [], fields: () => undefined }).typed).toBe(0);
  }),
);
