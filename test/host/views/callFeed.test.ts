import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { History } from '../../../src/debugger/history/history';
import { NO_FILTER } from '../../../src/host/views/calls/messages';
import { ECHO, manyCalls } from '../../support/viewPrograms';
import { ViewSession } from '../../support/viewSession';

const NOTES = readFileSync('examples/notes.a99', 'utf8');
const filter = (changes) => ({ kind: 'filter', filter: { ...NO_FILTER, ...changes } });
const rows = (page) => page.last('rows').rows;
const names = (page) =>
  rows(page)
    .map(({ name }) => name.split('.').at(-1))
    .join(' ');
const open = (session) => session.open('calls').send({ kind: 'window', first: 0, count: 50 });

/** The page is opened only after the calls have been made. */
async function notes() {
  const session = await ViewSession.launch(NOTES);
  await session.runTo('DONE   BLWP');
  return { session, page: open(session) };
}

const ALL = 'OPEN WRITE WRITE CLOSE OPEN READ writeTTY writeTTY READ writeTTY writeTTY READ OPEN writeTTY writeTTY';

describe('the list', () => {
  it('has every call, with its line, its arguments and its result', async () => {
    const { session, page } = await notes();
    expect(names(page)).toBe(ALL);
    expect(rows(page)[0]).toMatchObject({
      given: expect.stringMatching(/^DSK1.NOTES +mode DIS\/VAR, output, sequential/),
      source: { label: `main.a99:${session.lineOf('creates the file')}` },
    });
    expect(rows(page)[1].given).toBe('DSK1.NOTES  "Buy floppies."');
    expect(rows(page)[8].result).toBe('"Back up the hard disk."');
    expect(rows(page).flatMap(({ failed, result }) => (failed ? result : []))).toEqual([
      expect.stringMatching(/^error 5, read beyond EOF/),
      expect.stringMatching(/^error 7, file error/),
    ]);
  });

  it.each([
    [{ library: 'device' }, 'OPEN WRITE WRITE CLOSE OPEN READ READ READ OPEN'],
    [{ file: 'DSK1.MISSING' }, 'OPEN'],
    [{ errorsOnly: true }, 'READ OPEN'],
    [{ text: 'FLOPPIES' }, 'WRITE READ writeTTY'],
    [{ text: '.*(' }, ''],
  ])('is filtered by %o', async (changes, expected) => {
    const { page } = await notes();
    expect(names(page.send(filter(changes)))).toBe(expected);
    expect(page.last('rows')).toMatchObject({
      total: 15,
      libraries: ['device', 'video'],
      files: ['DSK1.MISSING', 'DSK1.NOTES'],
    });
  });

  it('folds the waiting for a key, but not the key', async () => {
    const session = await ViewSession.launch(ECHO);
    await session.runTo('JNE  POLL', { condition: 'cycles > 100000' });
    session.open('screen').send({ kind: 'paste', text: 'k' });
    await session.runTo('ECHOED');
    const page = open(session);
    const { total } = page.last('rows');
    expect(rows(page).map(({ fold, result }) => [fold?.badge, result])).toEqual([
      [`×${total - 2}`, 'key no key, isNew false'],
      [undefined, 'key "k", isNew true'],
      [undefined, expect.anything()],
    ]);
    page.send({ kind: 'select', row: 1 }, { kind: 'toggle', row: 0 });
    expect(page.last('rows')).toMatchObject({ count: total + 1, selected: total - 1 });
    expect(page.send(filter({ folded: false })).last('rows')).toMatchObject({ count: total, selected: total - 2 });
  });

  it('sends only the rows in sight of a long list', async () => {
    const session = await ViewSession.launch(manyCalls(10));
    await session.runTo('DONE   JMP');
    const page = open(session).send({ kind: 'window', first: 6000, count: 2 });
    expect(page.last('rows')).toMatchObject({ count: 10_000, first: 6000, thinned: false });
    expect(rows(page).map(({ given }) => /first (\d+)/.exec(given)[1])).toEqual(['6000', '6001']);
    expect(page.send({ kind: 'window', first: undefined, count: 2 }).last('rows').first).toBe(9998);
  });

  it("marks another library's error and an unknown call, and shows a name's control characters", async () => {
    const session = await ViewSession.launch(`
       LI   R0,3
       CLR  R1
       XOP  @MEMORY,0
       LI   R0,>7F
       XOP  @MEMORY,0
       LI   R0,PAB
       XOP  @DEVICE,0
       BLWP @0
MEMORY DATA 7
DEVICE DATA 8
PAB    DATA >0014,0,0,0,0,0,0,7
       TEXT 'DSK1.'
       BYTE 27,10
       END`);
    await session.ask('setExceptionBreakpoints', { filters: [] });
    await session.runTo('BLWP');
    const page = open(session);
    expect(rows(page)).toMatchObject([
      { name: 'memory.map', failed: true, result: expect.stringMatching(/^error /) },
      { name: 'memory.>7F' },
      { failed: true, given: expect.stringMatching(/^DSK1\.\\x1b\\x0a /) },
    ]);
  });
});

it("a selected READ has its PAB before and after, its buffer and its routine's caller", async () => {
  const { session, page } = await notes();
  const { pab, buffer, caller, title } = page.send({ kind: 'select', row: 5 }).last('detail').detail;
  expect(title).toBe('device.READ DSK1.NOTES');
  expect(caller.line).toBe(session.lineOf('NEXT   LI') + 1);
  expect(pab.fields.map(({ offset }) => offset)).toEqual([0, 1, 2, 3, 6, 8, 10, 11, 14, 15, 16]);
  expect(pab.fields[1]).toMatchObject({ label: 'mode', before: [0x14], after: [0x14] });
  expect(pab.fields[7]).toMatchObject({ label: 'character count', before: [0, 0, 80], after: [0, 0, 13] });
  expect(String.fromCharCode(...pab.fields[10].before)).toBe('DSK1.NOTES');
  expect(String.fromCharCode(...buffer.bytes)).toBe('Buy floppies.');
  expect(page.send({ kind: 'select', row: 11 }).last('detail').detail.buffer).toBeUndefined();
});

describe('travelling', () => {
  function travel(session, cycle) {
    const arrival = session.arrival();
    session.send('calls', { kind: 'travel', cycle });
    return arrival;
  }

  it('goes to the XOP, back and forth, and running again adds no call twice', async () => {
    const { session, page } = await notes();
    for (const index of [3, 12, 0]) {
      await travel(session, rows(page)[index].cycle);
      expect(await session.line()).toBe(rows(page)[index].source.line);
      expect(page.last('rows').current).toBe(index);
      expect(rows(page).findIndex(({ ahead }) => ahead)).toBe(index);
    }
    await session.runTo('DONE   BLWP');
    expect(names(page)).toBe(ALL);
  });

  it('and taking another way leaves no call of the old one', async () => {
    const { session, page } = await notes();
    const stale = rows(page)[12].cycle;
    page.send({ kind: 'select', row: 12 });
    await travel(session, rows(page)[1].cycle);
    await session.ask('setExpression', { expression: '@PAB', value: '>0214' });
    expect([names(page), page.last('detail').detail]).toEqual(['OPEN', undefined]);

    const now = session.target.cycles;
    page.send({ kind: 'travel', cycle: stale });
    expect([session.target.silent, session.target.cycles, page.last('rows').stoppedAt]).toEqual([false, now, now]);
    await session.runTo('DONE   BLWP');
    expect(names(page)).toBe('OPEN READ writeTTY');
  });

  it('is refused, with the reason, to a call that history no longer reaches', async () => {
    const { session, page } = await notes();
    const now = session.target.cycles;
    const start = vi.spyOn(History.prototype, 'start', 'get').mockReturnValue(rows(page)[1].cycle);
    page.send({ kind: 'travel', cycle: rows(page)[0].cycle });
    start.mockRestore();
    expect(session.notices.at(-1).text).toContain('older than the history');
    expect(page.last('rows').stoppedAt).toBe(now);
  });

  it('is over once the program has ended, though the calls stay', async () => {
    const { session, page } = await notes();
    await session.move('continue');
    page.send({ kind: 'travel', cycle: rows(page)[0].cycle });
    expect([names(page), page.last('rows').canTravel]).toEqual([ALL, false]);
    expect(session.notices.filter(({ kind }) => kind === 'problem')).toEqual([]);
  });
});
