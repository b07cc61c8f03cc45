import { resolve } from 'node:path';
import { buildProgram } from '../../src/geneve/assembler/buildProgram';
import { Machine } from '../../src/geneve/machine/machine';
import { nodeFiles } from '../../src/host/nodeFiles';
import { memoryFiles } from './memoryFiles';

/** Cycles, rounded. */
export const FRAME = 50_064;

function loaded({ segments }) {
  const machine = new Machine({ clock: 0 });
  for (const { address, bytes } of segments) bytes.forEach((byte, index) => machine.memory.poke(address + index, byte));
  return machine;
}

/** A machine without an OS, about to run the source file from >0400. */
export function bareMachine(path) {
  return loaded(buildProgram(resolve(path), nodeFiles, { bare: true }));
}

/** The same for statements without labels, one in each string. */
export function machineRunning(...statements) {
  const source = ['AORG >0400', ...statements, 'END'].map((statement) => ` ${statement}\n`).join('');
  return loaded(buildProgram('/test.a99', memoryFiles({ '/test.a99': source }), { bare: true }));
}

/** Runs on through XOPs and marks. */
export function runTo(machine, cycle) {
  while (machine.cycles < cycle) machine.run(cycle);
}

/** Points a vector at a workspace and an address. */
export function setVector({ memory }, vector, wp, pc) {
  memory.pokeWord(vector, wp);
  memory.pokeWord(vector + 2, pc);
}
