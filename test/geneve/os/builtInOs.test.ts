import { describe, expect, test } from 'vitest';
import { CALLS } from '../../../src/geneve/calls/callTable';
import { keysOfText } from '../../../src/geneve/machine/input/keyStrokes';
import { OsSession, probeSession, source } from '../../support/osSession';

const call = (library, opcode) => `LI R9,${library} / LI R0,${opcode} / XOP R9,0`;
const registers = ({ machine }, ...numbers) => numbers.map((n) => machine.memory.peekWord(0xf000 + 2 * n));

describe('starting', () => {
  // Copies the command line's nodes to TEXT.
  const COMMAND_LINE = source(`LI R1,TEXT / MOV @>0128,R2 / NODE: JEQ DONE / MOV @2(R2),*R1+ / MOV @4(R2),*R1+ /
    MOV @6(R2),*R1+ / MOV *R2,R2 / JMP NODE / DONE: BLWP @0 / TEXT: BSS 264`);

  test.each([0, 4, 5, 11, 255])(
    'a command line of %i characters arrives whole, with its length and a NUL',
    (length) => {
      const args = 'Ab,c/d'.repeat(50).slice(0, length);
      const session = new OsSession().start(COMMAND_LINE, { args: `  ${args} ` }).run();
      const bytes = Array.from({ length: length + 2 }, (_, i) =>
        session.machine.memory.peek(session.address('TEXT') + i),
      );
      expect(bytes).toEqual([length, ...Buffer.from(args), 0]);
      expect(session.machine.memory.peekWord(0x0128) === 0).toBe(length === 0);
    },
  );

  test('a longer one is refused', () => {
    expect(() => new OsSession().start(COMMAND_LINE, { args: 'x'.repeat(256) })).toThrow(
      /command line is longer than the 255/,
    );
  });

  test.each(['HDS1', 'DSK7'])('names are parsed relative to the current drive %s and its directory', (drive) => {
    const session = new OsSession()
      .start(source(`LI R1,NAME / LI R2,OUT / ${call(9, 8)} / BLWP @0 / NAME: TEXT 'f ' / OUT: BYTE 40 / BSS 40`), {
        drive,
        directory: 'A.B',
      })
      .run();
    const out = Array.from({ length: 11 }, (_, i) => session.machine.memory.peek(session.address('OUT') + i));
    expect(String.fromCharCode(...out)).toBe(`\x0a${drive}.A.B.F`);
  });
});

describe('calls that do not exist', () => {
  test.each([
    [7, 15, 0xffff, 'library 7 (memory) has no opcode >000F'],
    [5, 9, 9, 'library 5 (keyboard) has no opcode >0009'],
    [99, 1, 1, 'GeneveOS has no library 99; the call does nothing'],
    [12, 2, 0xffff, 'tipi.tcpOpen fails: the built-in GeneveOS does not provide TIPI networking'],
  ])('library %i, opcode %i', (library, opcode, r0, warning) => {
    const session = new OsSession().start(source(`${call(library, opcode)} / BLWP @0`)).run();
    expect(registers(session, 0)).toEqual([r0]);
    expect(session.warnings).toEqual([warning]);
  });

  test('every call of the table has a handler, whatever its registers hold', () => {
    const served = CALLS.filter(({ library }) => [5, 7, 9, 10].includes(library.number));
    expect(served).toHaveLength(47);
    for (const value of [0, 0x1000, 0xffff]) {
      const fill = [1, 2, 3, 4, 5].map((n) => `LI R${n},${value}`).join(' / ');
      const calls = served.map(({ library, call: { opcode } }) => `${fill} / ${call(library.number, opcode)} / NOP`);
      // A result written to address 0 spoils the vectors, but not XOP 0.
      const session = new OsSession().start(source(`LIMI 0 / ${calls.join(' / ')} / ${call(0, 0)}`)).run();
      expect(session.warnings.filter((text) => text.includes('has no'))).toEqual([]);
    }
  });
});

test('a logarithm that MDOS gets wrong leaves a warning', () => {
  const session = new OsSession().start(
    source(`LI R1,BIG / LI R2,BIG / ${call(10, 7)} / BLWP @0 / BIG: DATA >7701,0,0,0`),
  );
  expect(session.run().warnings).toEqual([expect.stringContaining('the logarithm of a number from 1E99 up')]);
});

test('a program can count frames in front of the interrupt handler of the OS', () => {
  const session = new OsSession().start(
    source(`LIMI 0 / MOV @>0006,@CHAIN+2 / LI R0,HOOK / MOV R0,@>0006 / LIMI 2 /
      WAIT: C @FRAMES,@SIXTY / JL WAIT / BLWP @0 / HOOK: INC @FRAMES / CHAIN: B @0 / FRAMES: DATA 0 / SIXTY: DATA 60`),
  );
  const start = session.machine.cycles;
  expect((session.run().machine.cycles - start) / 3_000_000).toBeCloseTo(1, 1);
});

test('keys typed far ahead come in order, each with its own Shift', () => {
  const session = new OsSession().start(
    source(`LI R8,50 / DELAY: IDLE / DEC R8 / JNE DELAY / KEY: ${call(5, 0)} / JNE KEY / MOV R1,R8 / LI R1,>F010 /
      LI R2,1 / ${call(6, 0x27)} / CI R8,>0D00 / JNE KEY / BLWP @0`),
  );
  for (const stroke of keysOfText('Hello, World!\r')) session.machine.keyboard.type(stroke);
  expect(session.run().printed).toBe('Hello, World!\r');
});

describe('tasks', () => {
  // Each task counts for ever in its own R5, and the copy marks its own MARK.
  const FORK = source(`${call(9, 10)} / JMP COUNT / SETO @MARK / LIMI 2 / COUNT: INC R5 / JMP COUNT / MARK: DATA 0`);

  test('one that waits shows its own registers and memory', () => {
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
      'PROBE (task 1), page 0',
      'PROBE (task 2), page 0',
      'GeneveOS',
      undefined,
    ]);
  });

  test('the run goes on until the last has ended', () => {
    const session = new OsSession().start(source(`${call(9, 10)} / JMP DONE / LI R7,77 / DONE: BLWP @0`)).run();
    expect([session.os.currentTask, ...registers(session, 7)]).toEqual([2, 77]);
  });

  test('a program that stays resident ends the run, and is told why', () => {
    const session = new OsSession().start(source('SETO R0 / MOVB R0,@>0102 / WAIT: JMP WAIT')).run();
    expect(session.warnings).toEqual([expect.stringContaining('no program can stay resident')]);
  });
});

test('a run resumed from any snapshot ends in the same state', () => {
  const session = probeSession('system/tasks');
  const parts = [session.machine, session.drives, session.os];
  const snapshots = [];
  let asked = 0;
  session.run(() => void (++asked % 40 === 0 && !session.os.call && snapshots.push(parts.map((part) => part.save()))));
  const end = [session.machine.save(), session.os.save()];
  expect(new Set(snapshots.map(([, , os]) => os.tasks.ring[0].id))).toEqual(new Set([1, 3]));
  for (const snapshot of snapshots.filter((_, i) => i % 3 === 0)) {
    parts.forEach((part, i) => part.restore(snapshot[i]));
    session.run();
    expect([session.machine.save(), session.os.save()]).toEqual(end);
  }
});
