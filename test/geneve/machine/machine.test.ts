import { describe, expect, it } from 'vitest';
import { TRAP_OPCODE } from '../../../src/geneve/machine/cpu/cpu';
import { FRAME, machineRunning, runTo } from '../../support/bareMachine';

/** Points a vector at a workspace and an address. */
function setVector({ memory }, vector, wp, pc) {
  memory.pokeWord(vector, wp);
  memory.pokeWord(vector + 2, pc);
}

function marking(machine, address) {
  machine.marks = new Uint8Array(0x8000);
  machine.marks[address >> 1] = 1;
  return machine;
}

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

function watching(machine, space, start, length, kinds) {
  const hits = [];
  const range = { space, start, length, read: kinds.includes('r'), write: kinds.includes('w') };
  machine.watch([range], (_, address, isWrite) => {
    hits.push([isWrite ? 'w' : 'r', address]);
    machine.halt();
  });
  return hits;
}

const FRAME_INTERRUPTS = ['LI R0,>2081', 'MOVB R0,@>F102', 'SWPB R0', 'MOVB R0,@>F102', 'CLR R12', 'SBO 2'];

describe('run', () => {
  it('stops on arriving at a mark, and leaves it again', () => {
    const machine = marking(machineRunning('INC R1', 'INC R2', 'JMP $-4'), 0x402);
    for (const turns of [1, 2]) {
      machine.run(FRAME);
      expect([machine.cpu.pc, machine.cpu.register(1), machine.cpu.register(2)]).toEqual([0x402, turns, turns - 1]);
    }
  });

  it('stops before an XOP, also one that X executes, and tells what it will do', () => {
    const machine = machineRunning('LI R1,>040A', 'X *R1+', 'DATA >1000', 'JMP $', 'XOP @0(R1),3');
    setVector(machine, 0x4c, 0xf020, 0x408);
    machine.run(FRAME);
    expect(machine.cpu.pc).toBe(0x404);
    expect(machine.cpu.upcomingXop()).toEqual({ number: 3, operand: 0x140c, returnAddress: 0x408 });
    machine.run(0);
    expect([machine.cpu.register(11), machine.cpu.register(14)]).toEqual([0x140c, 0x408]);
  });

  it('stops before a trap in the header only, and only while traps are on', () => {
    const outcome = (address, traps) => {
      const machine = machineRunning(`B @${address}`, 'JMP $');
      machine.memory.pokeWord(address, TRAP_OPCODE);
      setVector(machine, 8, 0xf020, 0x404);
      machine.cpu.traps = traps;
      machine.run(1000);
      return [machine.cpu.atTrap, machine.cpu.pc, machine.cru.read(0x1fda)];
    };
    expect(outcome(0x100, true)).toEqual([true, 0x100, false]);
    expect(outcome(0x100, false)).toEqual([false, 0x404, true]);
    expect(outcome(0x500, true)).toEqual([false, 0x404, true]);
  });

  it('returns from an X that executes itself', () => {
    const machine = machineRunning('LI R0,>0480', 'X R0');
    machine.run(1000);
    expect(machine.cpu.pc).toBe(0x404);
    expect(machine.cycles).toBeLessThan(1100);
  });

  it('stays on an IDLE, without meeting its mark again, until an interrupt comes', () => {
    const machine = machineRunning('JMP $+4', 'JMP $', ...FRAME_INTERRUPTS, 'LIMI 1', 'IDLE');
    setVector(machine, 4, 0xf020, 0x402);
    marking(machine, 0x41a).run(FRAME);
    machine.run(5000);
    expect([machine.cpu.pc, machine.cpu.idle, machine.cycles >= 5000]).toEqual([0x41a, true, true]);
    machine.run(FRAME);
    expect([machine.cpu.pc, machine.cpu.idle, machine.cpu.register(14)]).toEqual([0x402, false, 0x41c]);
  });

  it('executes an opcode that was poked at PC', () => {
    const machine = machineRunning('INC R1');
    machine.memory.pokeWord(0x400, 0x05c1);
    machine.run(0);
    expect(machine.cpu.register(1)).toBe(2);
  });
});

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

describe('watches', () => {
  it('see workspace registers, and halt ends the run after the instruction', () => {
    const machine = machineRunning('NOP', 'MOV *R1+,R2', 'JMP $');
    const hits = watching(machine, 'cpu', 0xf002, 1, 'rw');
    machine.run(FRAME);
    expect(hits).toEqual([
      ['r', 0xf002],
      ['w', 0xf002],
    ]);
    expect([machine.cpu.instructionAddress, machine.cpu.pc]).toEqual([0x402, 0x404]);
  });

  it('see neither fetches nor peeks and pokes', () => {
    const machine = machineRunning('LI R1,1', 'JMP $-4');
    const hits = watching(machine, 'cpu', 0x400, 6, 'rw');
    machine.run(1000);
    machine.memory.poke(0x403, machine.memory.peek(0x403));
    expect(hits).toEqual([]);
  });

  it('follow a physical byte into whichever window shows it', () => {
    const machine = machineRunning('LI R0,>2000', 'MOVB R0,@>F115', 'CLR @>A010', 'JMP $');
    const hits = watching(machine, 'physical', 0x40011, 1, 'w');
    machine.run(FRAME);
    expect([hits, machine.cpu.pc]).toEqual([[['w', 0x40011]], 0x40c]);
  });

  it("see a VDP command's write when it happens", () => {
    const machine = machineRunning('JMP $');
    const hits = watching(machine, 'vram', 1000, 1, 'w');
    for (const [n, value] of [
      [0, 6],
      [42, 100],
      [44, 0x55],
      [46, 0xc0],
    ])
      machine.vdp.writeRegister(n, value);
    machine.run(FRAME);
    expect(hits).toEqual([['w', 1000]]);
    expect([machine.vdp.peekVram(1000), machine.vdp.peekVram(1003)]).toEqual([0x55, 0]);
  });
});

describe('snapshots', () => {
  it('share the pages that did not change', () => {
    const machine = machineRunning('INC @>2000', 'JMP $-4');
    runTo(machine, 100);
    const first = machine.save().memory.pages;
    runTo(machine, 200);
    const second = machine.save().memory.pages;
    expect([...first.keys()].filter((page) => first[page] !== second[page])).toEqual([1]);
  });
});

describe('cards', () => {
  it('answer at their CRU base and in page >BA, and are saved with the machine', () => {
    const machine = machineRunning('LI R0,>BA00', 'MOVB R0,@>F112', 'LI R12,>1100', 'SBO 0', 'INC @>4000', 'JMP $');
    let card = { on: false, byte: 7 };
    const peek = (address) => (card.on && address === 0x4001 ? card.byte : undefined);
    machine.cards.insert({
      cruBase: 0x1100,
      readCru: () => card.on,
      writeCru: (_, on) => (card = { ...card, on }),
      peek,
      read: peek,
      write: (_, byte) => (card = { ...card, byte }),
      save: () => card,
      restore: (state) => (card = state),
    });
    const start = machine.save();
    machine.run(1000);
    expect([machine.memory.peekWord(0x4000), machine.cru.read(0x1100), machine.cru.read(0x1200)]).toEqual([
      8,
      true,
      false,
    ]);
    machine.restore(start);
    expect(card).toEqual({ on: false, byte: 7 });
  });
});
