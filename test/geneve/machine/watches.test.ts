import { expect, it } from 'vitest';
import { FRAME, machineRunning } from '../../support/bareMachine';
import { GRAPHIC_4, machineWith } from '../../support/vdpScreens';

function watching(machine, space, start, length, kinds) {
  const hits = [];
  const range = { space, start, length, read: kinds.includes('r'), write: kinds.includes('w') };
  machine.watch([range], (_, address, isWrite) => {
    hits.push([isWrite ? 'w' : 'r', address]);
    machine.halt();
  });
  return hits;
}

it('watches see workspace registers, and halt ends the run after the instruction', () => {
  const machine = machineRunning('NOP', 'MOV *R1+,R2', 'JMP $');
  const hits = watching(machine, 'cpu', 0xf002, 1, 'rw');
  machine.run(FRAME);
  expect(hits).toEqual([
    ['r', 0xf002],
    ['w', 0xf002],
  ]);
  expect([machine.cpu.instructionAddress, machine.cpu.pc]).toEqual([0x402, 0x404]);
});

it('watches see neither fetches nor peeks and pokes', () => {
  const machine = machineRunning('LI R1,1', 'JMP $-4');
  const hits = watching(machine, 'cpu', 0x400, 6, 'rw');
  machine.run(1000);
  machine.memory.poke(0x403, machine.memory.peek(0x403));
  expect(hits).toEqual([]);
});

it('watches follow a physical byte into whichever window shows it', () => {
  const machine = machineRunning('LI R0,>2000', 'MOVB R0,@>F115', 'CLR @>A010', 'JMP $');
  const hits = watching(machine, 'physical', 0x40011, 1, 'w');
  machine.run(FRAME);
  expect([hits, machine.cpu.pc]).toEqual([[['w', 0x40011]], 0x40c]);
});

it("watches see a VDP command's write when it happens", () => {
  const machine = machineRunning('JMP $');
  const hits = watching(machine, 'vram', 1000, 1, 'w');
  for (const [n, value] of [
    [0, 6],
    [42, 100],
    [44, 0x55],
    [46, 0xc0],
  ]) {
    machine.vdp.writeRegister(n, value);
  }
  machine.run(FRAME);
  expect(hits).toEqual([['w', 1000]]);
  expect([machine.vdp.peekVram(1000), machine.vdp.peekVram(1003)]).toEqual([0x55, 0]);
});

it("a watcher can tell a command's write from one that the CPU makes meanwhile", () => {
  const machine = machineWith({ ...GRAPHIC_4, 42: 100, 46: 0xc0 });
  const writers = [];
  const range = { space: 'vram', start: 1000, length: 1, read: false, write: true };
  machine.watch([range], () => writers.push(machine.vdp.commandAtWork));
  machine.vdp.writeVram(1000, 1);
  machine.spend(FRAME);
  expect(writers).toEqual([undefined, 'HMMV']);
});
