import { describe, expect, it } from 'vitest';
import { TRAP_OPCODE } from '../../../src/geneve/machine/cpu/cpu';
import { FRAME, machineRunning, runTo, setVector } from '../../support/bareMachine';

function marking(machine, address) {
  machine.marks = new Uint8Array(0x8000);
  machine.marks[address >> 1] = 1;
  return machine;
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
