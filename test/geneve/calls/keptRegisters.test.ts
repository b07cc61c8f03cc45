// Holds the built-in OS to the reference's promise about what a call leaves alone.
import { expect, test } from 'vitest';
import { CALLS } from '../../../src/geneve/calls/callTable';
import { OsSession, source } from '../../support/osSession';

/** High enough for the video library to leave a pointer to it as it is. */
const DATA = 0xe100;
const POINTERS = ['buffer', 'list', 'text', 'target', 'tests', 'results'];
const STATUS = 16;

/** The results that the reference gives in sentences. */
const ALSO_CHANGED = [
  [/^keyboard\.read/, ['R1', 'R2', 'EQ']],
  [/^keyboard\.read(UpperCase|Pascal|Basic)|^utility\.|^math\.fromInteger/, ['R0']],
  [/^tipi\./, ['R0', 'EQ']],
];

/** For R0 to R15 and ST, the bits that lie in these places. */
function bitsOf(places) {
  const bits = Array(STATUS + 1).fill(0);
  for (const place of places.filter((each) => !each.startsWith('at '))) {
    if (place === 'EQ') bits[STATUS] = 0xfc00;
    for (const [, n, half] of place.matchAll(/R(\d+) ?(high|low)?/g)) {
      bits[n] |= { high: 0xff00, low: 0xff }[half] ?? 0xffff;
    }
  }
  return bits;
}

/** R0 to R15 and ST, with `junk` in all that is no input. */
function stateBefore({ library, call }, junk) {
  const state = [library.name === 'device' ? DATA : call.opcode, ...Array(15).fill(junk), junk & 0xfc00];
  for (const { name, place } of call.inputs) {
    const [, at, n] = /^(at )?R(\d+)/.exec(place) ?? [];
    if (n) state[n] = at || POINTERS.includes(name) ? DATA : 1;
  }
  return state;
}

const session = new OsSession().start(
  source(`LIMI 0 / LI R1,6 / CLR R0 / CALL: XOP @LIB,0 / DONE: JMP DONE / LIB: DATA 6`),
);
const { machine, os, drives } = session;
const { cpu, memory } = machine;
const runCall = () => session.run(() => cpu.pc === session.address('DONE'));
runCall();
const inBitmapMode = [machine, drives, os].map((part) => [part, part.save()]);

function stateAfter({ library, call }, before) {
  for (const [part, saved] of inBitmapMode) part.restore(saved);
  const pab = [call.opcode, ...Array(14).fill(0), 6, ...Buffer.from('DSK1.A')];
  if (library.name === 'device') pab.forEach((byte, i) => memory.poke(DATA + i, byte));
  before.slice(0, STATUS).forEach((value, n) => memory.pokeWord(cpu.registerAddress(n), value));
  memory.pokeWord(session.address('LIB'), library.number);
  Object.assign(cpu, { pc: session.address('CALL'), st: before[STATUS] });
  runCall();
  return before.map((_, n) => (n === STATUS ? cpu.st : session.register(n)));
}

test.each(CALLS.filter(({ name }) => name !== 'task.exit'))('$name changes only its results', (entry) => {
  const also = ALSO_CHANGED.flatMap(([names, places]) => (names.test(entry.name) ? places : []));
  const free = bitsOf([...entry.call.outputs.map(({ place }) => place), ...also]);
  const kept = (state) => state.map((value, n) => value & ~free[n]);
  for (const junk of [0x5555, 0xaaaa]) {
    const before = stateBefore(entry, junk);
    expect(kept(stateAfter(entry, before))).toEqual(kept(before));
  }
});
