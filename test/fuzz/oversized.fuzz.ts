import { expect, test } from 'vitest';
import { complete } from '../../src/debugger/expressions/completions';
import { keysOfText } from '../../src/geneve/machine/keys';
import { buildsOf, mayFail } from '../support/assembling';
import { DeviceSession } from '../support/deviceSession';
import { expectAnswers } from '../support/editor';
import { mayRefuse, withinCaps } from '../support/fuzz';
import { memoryFiles } from '../support/memoryFiles';
import { OVERSIZED_LINKS, OVERSIZED_SOURCES } from './oversizedBuilds';

const LARGEST_FILE = 16 << 20;

test.each(Object.entries({ ...OVERSIZED_SOURCES, ...OVERSIZED_LINKS }))('a build of %s', async (_, files) => {
  for (const build of buildsOf(files())) await withinCaps(() => mayFail(build));
});

test.each(Object.entries(OVERSIZED_SOURCES))('the language server on %s', (_, files) =>
  withinCaps(() => expectAnswers(files().a, 2, 3)),
);

test.each(['\n', '\r', 'A', ' ', '\x1a', '\t', 'é', 'A\0', '00000        A'])('a folder with a file of %j', (piece) =>
  withinCaps(() => {
    const files = memoryFiles({ '/w/a': piece.repeat(LARGEST_FILE / Buffer.byteLength(piece)) });
    const session = new DeviceSession(files, { HDS1: '/w' });
    expect(session.call('STATUS', 'HDS1.A').error).toBe(0);
    session.call('BREAD', 'HDS1.A', { count: 1 });
  }),
);

test.each(['a', '(', 'a(', '{', '{a+', '\\'])('a long run of %s as keys, and as an expression to complete', (piece) =>
  withinCaps(() => {
    const text = `${piece.repeat(300_000)} `;
    mayRefuse(() => keysOfText(text));
    expect(complete(text, { names: () => [], fields: () => undefined }).typed).toBe(0);
  }),
);
