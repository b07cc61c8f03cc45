import { describe, expect, it } from 'vitest';
import { FRAME, machineRunning, setVector } from '../../../support/bareMachine';

function observed(machine) {
  const events = [];
  const note =
    (name) =>
    (...values) =>
      events.push([name, ...values]);
  machine.cpu.observer = Object.fromEntries(
    ['called', 'branched', 'returned', 'illegal'].map((name) => [name, note(name)]),
  );
  return events;
}

describe("the manual's cycles, where MAME has others", () => {
  it.each([
    ['DIV R2,R0', 28],
    ['DIVS R2', 33],
    ['MPYS R2', 25],
    ['LDCR R2,0', 41],
    ['STCR R2,0', 43],
    ['SRL R2,0', 8],
  ])('%s takes %i on chip', (statement, cycles) => {
    const machine = machineRunning(statement);
    const words = { 0xf000: 1, 0xf004: 7, 0xf018: 0x1000, 0xf040: machine.memory.peekWord(0x400) };
    for (const [address, word] of Object.entries(words)) machine.memory.pokeWord(Number(address), word);
    machine.cpu.pc = 0xf040;
    machine.run(0);
    expect(machine.cycles).toBe(cycles);
  });
});

describe('interrupts', () => {
  /** With requests of levels 1 and 3 waiting, whose handlers are NOPs at >0500 and >0600. */
  function requested(...statements) {
    const machine = machineRunning(...statements, 'AORG >0500', 'NOP', 'AORG >0600', 'NOP');
    setVector(machine, 0x4, 0xf020, 0x500);
    setVector(machine, 0xc, 0xf040, 0x600);
    machine.vdp.writeRegister(1, 0x20);
    machine.cru.write(2 * 2, true);
    machine.memory.writeWord(0xfffa, 100);
    machine.cru.write(0x1ee2, true);
    machine.spend(FRAME);
    return machine;
  }

  it('level 1 goes first, and keeps level 3 out', () => {
    const machine = requested('LIMI 3');
    machine.run(0);
    expect(machine.cpu.pc).toBe(0x500);
    machine.run(0);
    expect(machine.cpu.pc).toBe(0x502);
  });

  it('none is taken directly after a BLWP', () => {
    const machine = requested('BLWP @>0404', 'DATA >F060,>0408', 'NOP');
    machine.cpu.st = 1;
    machine.run(0);
    expect(machine.cpu.pc).toBe(0x408);
    machine.run(0);
    expect([machine.cpu.pc, machine.cpu.register(14)]).toEqual([0x500, 0x40a]);
  });

  it('takeInterrupt enters one that came while the OS spent time', () => {
    const machine = requested('NOP');
    const events = observed(machine);
    machine.cpu.st = 1;
    machine.takeInterrupt();
    machine.cpu.returnFromContext();
    expect(events).toEqual([['called', 'interrupt', 0x400, 0x400, 0xf000], ['returned']]);
    expect(machine.cpu).toMatchObject({ pc: 0x400, wp: 0xf000, st: 1 });
  });
});

describe('the flow observer', () => {
  it('hears of calls, returns and illegal opcodes', () => {
    const machine = machineRunning(
      'BL @>0500',
      'BLWP @>0502',
      'DATA 0',
      'AORG >0500',
      'RT',
      'DATA >F020,>0506',
      'RTWP',
    );
    const events = observed(machine);
    for (let step = 0; step < 5; step++) machine.run(0);
    expect(events).toEqual([
      ['called', 'BL', 0x400, 0x404, 0xf000],
      ['branched', 0x404, 0x045b],
      ['called', 'BLWP', 0x404, 0x408, 0xf000],
      ['returned'],
      ['illegal', 0x408, 0],
      ['called', 'interrupt', 0x40a, 0x40a, 0xf000],
    ]);
  });
});
