import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { DeviceSession, MODES, pattern } from '../../../support/deviceSession';
import { floppyImage } from '../../../support/disks';
import { memoryFiles } from '../../../support/memoryFiles';

const start = () =>
  new DeviceSession(memoryFiles({ '/work.dsk': floppyImage(), '/tipi/': '' }), { DSK1: '/work.dsk', TIP1: '/tipi' });

function stepsTaken(session, call) {
  const names = [];
  while (!call.done) {
    const before = session.machine.cycles;
    names.push(call.steps[call.next].name);
    call.advance();
    expect(session.machine.cycles).toBeGreaterThan(before);
  }
  return names;
}

test('SAVE goes through its named steps, and shows what each touched', () => {
  const session = start();
  const before = session.save();
  const call = session.begin('SAVE', 'DSK1.GAME', { data: pattern(600) });
  expect(isDeepStrictEqual(session.save(), before)).toBe(true);
  expect(call.title).toBe('SAVE DSK1.GAME');
  expect(stepsTaken(session, call)).toEqual([
    'resolve the device',
    'look up the file',
    'create the file',
    'allocate sectors',
    'write sectors',
    'update the PAB',
  ]);
  // The layout probe shows where MDOS puts the first file of such a disk.
  expect(Object.fromEntries(call.details().map(({ name, value }) => [name, value]))).toMatchObject({
    device: 'DSK1, floppy driver, /work.dsk',
    'directory entry': 'PROGRAM',
    written: 'sectors 0-2, 66-68',
  });
  expect(session.library.lastSectors).toContainEqual({ device: 'DSK1', sector: 66, written: true });
});

test('a failed call skips to its last step and explains itself', () => {
  const session = start();
  session.writeLines('DSK1.NOTES', ['one']);
  const call = session.begin('OPEN', 'DSK1.NOTES', { mode: 0x04, recordLength: 80 });
  expect(stepsTaken(session, call)).toEqual([
    'resolve the device',
    'look up the file',
    'check the attributes',
    'update the PAB',
  ]);
  expect(call.details()[0]).toEqual({ name: 'failure', value: 'the file is DIS/VAR 80, the PAB asks for DIS/FIX 80' });
  expect(call.details().at(-1).children).toEqual([
    { name: 'error', value: '>00 (no error) -> >40 (2, illegal open attribute)' },
  ]);
});

test('looking at a call between its steps changes nothing', () => {
  const [looked, unseen] = [true, false].map((look) => {
    const session = start();
    session.writeLines('DSK1.NOTES', ['one']);
    for (const [operation, data] of [['OPEN'], ['WRITE', 'two'], ['STATUS'], ['CLOSE'], ['RENAME', 'MEMO      ']]) {
      const call = session.begin(operation, 'DSK1.NOTES', { mode: MODES.append, data });
      for (; !call.done; call.advance()) if (look) call.details();
    }
    return [session.save(), session.machine.cycles];
  });
  expect(isDeepStrictEqual(looked, unseen)).toBe(true);
});

test.each([
  ['OPEN', 'A:NOTES', 'no drive letters'],
  ['OPEN', 'dsk1.NOTES', 'upper case: DSK1'],
  ['OPEN', 'DSK2.NOTES', 'nothing is mounted as DSK2'],
  ['OPEN', 'DSK1.notes', 'there is "NOTES", and letter case counts'],
  ['OPEN', 'DSK1.NOTES ', 'holds a blank'],
  ['OPEN', 'DSK1.\x1b[2J', 'there is no file DSK1.\\x1b[2J'],
  ['OPEN', 'DSK1.SRC.MAIN', 'there is no directory DSK1.SRC'],
  ['LOAD', 'DSK1.NOTES', 'the file is DIS/VAR 80, LOAD takes a PROGRAM'],
  ['CLOSE', 'DSK1.NOTES', 'is not open: going past its end has closed it'],
])('%s %j says why it fails', (operation, name, reason) => {
  const session = start();
  session.writeLines('DSK1.NOTES', ['one']);
  session.readLines('DSK1.NOTES');
  session.call(operation, name, { mode: MODES.input });
  expect(session.library.lastFailure).toContain(reason);
});

test('the open files are listed with their positions', () => {
  const session = start();
  session.must('OPEN', 'DSK1.LOG', { mode: MODES.output });
  session.must('WRITE', 'DSK1.LOG', { mode: MODES.output, data: 'hello' });
  expect(session.library.openFiles()).toMatchObject([
    {
      name: 'DSK1.LOG',
      type: 'DIS/VAR 80',
      recordLength: 80,
      mode: 'output',
      position: 'record 1 (sector 0, byte 6)',
      changed: true,
    },
  ]);
});

test("files are stamped with the Geneve's clock", () => {
  const session = start();
  session.must('SAVE', 'DSK1.P', { data: 'x' });
  session.must('BREAD', 'DSK1.P');
  // 12:00:00 is 12 << 11, and 2026-01-31 is 26 << 9 | 1 << 5 | 31.
  expect([...session.buffer(18).subarray(10)]).toEqual([0x60, 0x00, 0x34, 0x3f, 0x60, 0x00, 0x34, 0x3f]);
});

test('TIPI has its own limits, and DSK0 is its other name', () => {
  const session = start();
  session.writeLines('TIP1.NOTES', ['one']);
  expect(session.readLines('DSK0.NOTES')).toEqual(['one']);
  const errors = [
    ['SCRATCH', 'TIP1.NOTES', 0],
    ['BREAD', 'TIP1.', 1],
    ['SAVE', 'TIP1.BIG', 0x10000],
    ['STATUS', 'TIPI.NOTES', 0],
  ].map(([operation, name, count]) => session.call(operation, name, { count }).error);
  expect(errors).toEqual([0xc0, 0x60, 0xe0, 0x60]);
});
