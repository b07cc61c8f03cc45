import { describe, expect, it } from 'vitest';
import { CruAddress } from '../../../../src/geneve/machine/cruAddresses';
import { Machine } from '../../../../src/geneve/machine/machine';
import { cpuVectors } from '../../../support/cpuVectors';

/** The instruction that does the work: the last of an X's chain. */
const executed = ({ asm }) => asm.split(' ; ').at(-1);

/** Where the recording's README says that MAME's cycles are not the manual's, or that it jumps the wrong way. */
const hasOtherCycles = (vector) =>
  vector.doubt?.pc || /^(DIVS?|MPYS|LDCR|STCR) |^(SRA|SRL|SLA|SRC) R\d+,0$/.test(executed(vector));

const machine = new Machine({ clock: 0 });
const blank = machine.save();
const EVERY_ACCESS = [{ space: 'cpu', start: 0, length: 0x10000, read: true, write: true }];

function load({ before, wait }) {
  machine.restore(blank);
  for (let window = 0; window < 8; window++) machine.memory.setPage(window, (wait ? 0x00 : 0xe8) + window);
  for (const [address, word] of before.mem) machine.memory.pokeWord(address, word);
  Object.assign(machine.cpu, { pc: before.pc, wp: before.wp, st: before.st });
}

/** Feeds the recorded input bits to the CPU, and notes its transfers. */
function replayCru(recorded = []) {
  const seen = { cru: [], mid: 0 };
  machine.cru.read = (address) => {
    const bit = recorded[seen.cru.length]?.[2];
    seen.cru.push(['r', address, bit]);
    return bit === 1;
  };
  machine.cru.write = (address, value) => {
    if (address === CruAddress.midFlag) seen.mid = Number(value);
    else seen.cru.push(['w', address, Number(value)]);
  };
  return seen;
}

/** Watching takes each access the long way, through the address decoder, and shows up stray writes. */
function outcome(vector, watched) {
  const { cpu, memory } = machine;
  load(vector);
  const seen = replayCru(vector.cru);
  const old = new Map(vector.before.mem);
  const touched = new Set(old.keys());
  machine.watch(watched ? EVERY_ACCESS : [], (_, address) => touched.add(address & ~1));
  machine.run(0);
  const mem = [...touched]
    .sort((a, b) => a - b)
    .map((address) => [address, memory.peekWord(address)])
    .filter(([address, word]) => word !== old.get(address));
  const cycles = hasOtherCycles(vector) ? undefined : machine.cycles;
  return { pc: cpu.pc, wp: cpu.wp, st: cpu.st, mem, cycles, ...seen };
}

/** The recording, or the manual where the recording is marked as contradicting it. */
function expected(vector) {
  const { after, cru = [], doubt = {} } = vector;
  const cycles = hasOtherCycles(vector) ? undefined : vector.cycles;
  return { ...after, pc: doubt.pc ? otherWay(vector) : after.pc, st: after.st ^ (doubt.stMask ?? 0), cru, cycles };
}

/** JH with L> and EQ both set does not jump, and JLE does. */
function otherWay(vector) {
  const [mnemonic, target] = executed(vector).split(' >');
  if (mnemonic === 'JLE') return parseInt(target, 16);
  const operandWords = vector.asm.split('@').length - 1;
  return vector.before.pc + 2 + 2 * operandWords;
}

describe.each([false, true])('the recorded instructions, watched: %s', (watched) => {
  it.each([...new Set(cpuVectors.map(({ op }) => op))].sort())('%s', (op) => {
    for (const vector of cpuVectors.filter((each) => each.op === op)) {
      expect(outcome(vector, watched), `case ${vector.id}: ${vector.asm}`).toEqual(expected(vector));
    }
  });
});
