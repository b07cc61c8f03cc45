import { expect, test } from 'vitest';
import { call, OsSession, source } from '../../../support/osSession';

// Each task counts for ever in its own R5, and the copy marks its own MARK.
const FORK = source(`${call(9, 10)} / JMP COUNT / SETO @MARK / LIMI 2 / COUNT: INC R5 / JMP COUNT / MARK: DATA 0`);

test('a task that waits shows its own registers and memory', () => {
  const session = new OsSession().start(FORK);
  const { os, machine } = session;
  session.run(() => os.currentTask === 2).run(() => os.currentTask === 1);
  const [parent, copy] = os.tasks();
  expect([parent.id, copy.id, copy.name]).toEqual([1, 2, 'PROBE']);
  expect([parent, copy].map(({ peek }) => peek(session.address('MARK')))).toEqual([0, 0xff]);
  expect([parent, copy].map(({ peek }) => peek(0xf001))).toEqual([copy.pages[0], 0xff]);
  expect(parent.pc).toBe(machine.cpu.pc);
  expect(copy.pc - session.address('COUNT')).toBeOneOf([0, 2]);
  expect([0xef, 0xee, 0x13, 0x3f].map((page) => os.ownerOf(page))).toEqual([
    { name: 'PROBE (task 1)', taskPage: 0 },
    { name: 'PROBE (task 2)', taskPage: 0 },
    { name: 'GeneveOS', isSystem: true },
    undefined,
  ]);
});

test('the run goes on until the last has ended', () => {
  const session = new OsSession().start(source(`${call(9, 10)} / JMP DONE / LI R7,77 / DONE: BLWP @0`)).run();
  expect([session.os.currentTask, session.register(7)]).toEqual([2, 77]);
});

test('a program that stays resident ends the run, and is told why', () => {
  const session = new OsSession().start(source('SETO R0 / MOVB R0,@>0102 / WAIT: JMP WAIT')).run();
  expect(session.warnings).toEqual([expect.stringContaining('no program can stay resident')]);
});
