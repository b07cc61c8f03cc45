import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CallLog } from '../../../src/host/views/calls/callLog';
import { Outline } from '../../../src/host/views/calls/outline';

const facts = (name, inputs = '', library = 'video') => ({ name, library, address: name.charCodeAt(0), inputs });

function outlineOf(letters) {
  const outline = new Outline(true);
  [...letters].forEach((letter, i) => outline.add({ cycle: 2 * i, endCycle: 2 * i + 1, facts: facts(letter) }));
  return outline;
}

const rowsOf = (outline) => Array.from({ length: outline.rowCount }, (_, row) => outline.row(row));

describe('the outline', () => {
  it.each([
    ['aab', 'a a b'],
    ['xaaaab', 'x a*4/1 b'],
    ['abababab', 'a*8/2'],
    ['xabcabcabcaby', 'x a*11/3 y'],
    ['aaabbb', 'a*3/1 b*3/1'],
    [`x${'abccc'.repeat(4)}y`, 'x a*20/5 y'],
    ['aaaabbbb'.repeat(5), 'a*40/8'],
  ])('folds %s into %s', (letters, expected) => {
    const text = ({ call, fold }) => call.facts.name + (fold ? `*${fold.length}/${fold.period}` : '');
    expect(rowsOf(outlineOf(letters)).map(text).join(' ')).toBe(expected);
  });

  it('accounts for each call once and finds each row again, whichever folds are open', () => {
    const letters = fc.array(fc.constantFrom('a', 'b', 'ab', 'aaa', 'c'), { maxLength: 40 });
    fc.assert(
      fc.property(letters, fc.array(fc.nat(40)), (parts, toggled) => {
        const outline = outlineOf(parts.join(''));
        for (const row of toggled) outline.toggle(row);
        const rows = rowsOf(outline);
        const calls = rows.flatMap(({ call, fold }) =>
          fold ? outline.calls.slice(fold.start, fold.start + (fold.open ? 0 : fold.length)) : call,
        );
        expect(calls).toEqual(outline.calls);
        expect(rows.map((row) => outline.find(row))).toEqual([...rows.keys()]);
      }),
    );
  });
});

it('a full log drops repeats and frequent calls, and keeps the rare and the recent', () => {
  const log = new CallLog(100_000);
  log.add(0, 1, facts('OPEN', '', 'device'));
  let longest = 0;
  for (let i = 1; i <= 50_000; i++) {
    log.add(2 * i, 2 * i + 1, i % 2 ? facts('poll', '', 'keyboard') : facts('draw', String(i)));
    longest = Math.max(longest, log.calls.length);
  }
  expect(log.thinned).toBe(true);
  expect(longest).toBeLessThan(1000);
  expect(log.calls[0].facts.name).toBe('OPEN');
  expect(log.calls.slice(-50).map(({ cycle }) => cycle / 2)).toEqual(Array.from({ length: 50 }, (_, i) => 49_951 + i));
  expect(log.isNew({ cycle: 20, endCycle: 21 })).toBe(false);
});
