// Seeded property tests over all the parts at once.
import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import { Machine } from '../../../src/geneve/machine/machine';
import { listSprites, pixelSource } from '../../../src/geneve/machine/vdp/inspect';
import { FRAME, runTo } from '../../support/bareMachine';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 20);
const LENGTH = 2 * FRAME;

/** Too many bytes are needed for fast-check to choose each, so it chooses the seed of this generator. */
function randomFrom(seed) {
  let state = seed | 1;
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 8) % limit;
  };
  return { below, pick: (...choices) => choices[below(choices.length)] };
}

function forAllSeeds(check) {
  const property = fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => void check(seed));
  fc.assert(property, { seed: 9640, numRuns: RUNS });
}

const Opcode = { liR0: 0x0200, liR12: 0x020c, movR0: 0xc800, movbR0: 0xd800, addByteToR1: 0xb060, limi: 0x0300 };

/** The words of something that a program might do to a device. */
function deviceAction({ below, pick }) {
  const put = (address, byte) => [Opcode.liR0, byte << 8, Opcode.movbR0, address];
  const register = (n, value) => [...put(0xf102, value), ...put(0xf102, 0x80 | n)];
  const cru = (address, opcode) => [Opcode.liR12, address, opcode];
  return pick(
    () => register(below(47), below(256)),
    () => [...register(0, pick(0, 2, 4, 6, 8, 10, 14) | pick(0, 0x10)), ...register(1, 0x40 | pick(0, 0x23))],
    () => [...register(42, below(40)), ...register(43, 0), ...register(45, below(16)), ...register(46, below(256))],
    () => [...register(15, below(10)), Opcode.addByteToR1, 0xf102],
    () => put(0xf100 + 2 * below(4), below(256)),
    () => put(pick(0xf112 + below(4), 0xf120, 0xf130 + below(16), 0x4000 + below(0x8000)), below(256)),
    () => [Opcode.addByteToR1, pick(0xf100, 0xf102, 0xf118, 0xf130, 0xf131, 0xfffb)],
    () => [Opcode.liR0, below(2000), Opcode.movR0, 0xfffa, ...cru(0x1ee2, 0x1d00)],
    () => cru(pick(2 * below(32), 0, 4, 6, 0x1ef0, 0x1ef2, 0x1efe), pick(0x1d00, 0x1d00, 0x1e00, 0x3401, 0x3001)),
    () => [Opcode.limi, below(5), pick(0x1000, 0x1000, 0x1000, 0x1000, 0x0340)],
  )();
}

/** A loop of device actions, with an interrupt handler that acknowledges the VDP and masks further interrupts. */
function loadDeviceProgram({ memory, vdp }, random) {
  const handler = [0xd020, 0xf102, 0x04cf, 0x0380];
  const loop = [...Array.from({ length: 150 }, () => deviceAction(random)).flat(), 0x0460, 0x0400];
  const poke = (address, words) => words.forEach((word, index) => memory.pokeWord(address + 2 * index, word));
  poke(0x4, [0xf020, 0x100, 0, 0, 0xf040, 0x100]);
  poke(0x100, handler);
  poke(0x400, loop);
  for (let address = 0; address < 0x20000; address += 5) vdp.pokeVram(address, random.below(256));
}

/** Half of the words point at ports, so that stray instructions reach them. */
function loadNoise({ memory }, { below, pick }) {
  const words = new DataView(memory.bytes.buffer);
  for (let address = 0; address < 0x10000; address += 2) {
    const port = pick(0xf100 + below(0x40), 0x1ee0 + below(0x20), 0x8000 + below(0x2000), below(0x40));
    words.setUint16(address, pick(below(0x10000), below(0x10000), below(0x10000), port));
  }
  for (let address = 0; address < 0x10000; address += 0x2000) memory.poke(address, memory.peek(address));
}

/** The same machine and the same inputs for the same seed. Each input comes at the first boundary from its cycle. */
function scenario(seed, load) {
  const random = randomFrom(seed);
  const { below, pick } = random;
  const machine = new Machine({ clock: Date.UTC(1999, 11, 31, 23, 59, 59, 950) });
  load(machine, random);
  const inputs = Array.from({ length: 8 }, (_, index) => {
    const [key, amount] = [pick('KeyA', 'ArrowUp'), below(400) - 200];
    const act = pick(
      () => machine.keyboard.press(key),
      () => machine.keyboard.release(key),
      () => machine.mouse.move(amount, -amount),
      () => machine.mouse.setButton('left', amount > 0),
      () => machine.joysticks.set(1, amount > 0 ? ['fire'] : []),
    );
    return { cycle: ((index + 1) * LENGTH) / 8, act };
  });
  const play = (from, to, advance = runTo) => {
    for (const { cycle, act } of inputs.slice(from, to)) {
      advance(machine, cycle);
      act();
    }
    return machine.save();
  };
  return { machine, play };
}

/** Runs as a debugger would: in scraps, with breakpoints and watches, looking at everything. */
function meddler({ below, pick }) {
  return (machine, cycle) => {
    const range = (space) => ({ space, start: below(0x10000), length: below(0x8000), read: true, write: true });
    machine.watch([range('cpu'), range('physical'), range('vram')].slice(below(4)), () => below(9) || machine.halt());
    machine.marks = pick(undefined, new Uint8Array(0x8000).fill(1, below(0x400), below(0x800)));
    machine.vdp.filming = pick(true, false);
    machine.sound.listen(pick(8000, undefined));
    while (machine.cycles < cycle) {
      machine.run(Math.min(cycle, machine.cycles + pick(0, below(100), below(2000))));
      machine.memory.peek(pick(0xf100 + below(0x40), 0xfffa, below(0x10000)));
      if (below(100) === 0) machine.save();
    }
  };
}

/** Names the parts that differ. Vitest's own comparison is slow on this many bytes. */
function differences(a, b) {
  return Object.keys(a).filter((part) => !isDeepStrictEqual(a[part], b[part]));
}

describe.each([
  ['a program that works every device', loadDeviceProgram],
  ['random memory', loadNoise],
])('with %s', (_, load) => {
  it('save, run, restore, run gives the same state, also in another machine', () => {
    forAllSeeds((seed) => {
      const [first, second] = [scenario(seed, load), scenario(seed, load)];
      const middle = first.play(0, 4);
      const copy = structuredClone(middle);
      const end = first.play(4, 8);
      expect(differences(middle, end)).toContain('time');
      for (const { machine, play } of [first, second]) {
        machine.restore(middle);
        expect(differences(machine.save(), copy)).toEqual([]);
        expect(differences(play(4, 8), end)).toEqual([]);
      }
    });
  });

  it('where a run is cut, and who is looking, makes no difference', () => {
    forAllSeeds((seed) => {
      const plain = scenario(seed, load).play(0, 8);
      expect(differences(scenario(seed, load).play(0, 8, meddler(randomFrom(~seed))), plain)).toEqual([]);
    });
  });
});

describe('random VDP writes', () => {
  it('always leave a picture, and every command that needs no data comes to an end', () => {
    forAllSeeds((seed) => {
      const { below, pick } = randomFrom(seed);
      const machine = new Machine({ clock: 0 });
      const { memory, vdp } = machine;
      vdp.filming = true;
      for (let count = 0; count < 2000; count++) {
        if (below(4) === 0) vdp.writeRegister(below(64), below(256));
        else if (below(3) === 0) memory.read(0xf100 + below(16));
        else memory.write(0xf100 + 2 * below(4), below(256));
        if (below(50) === 0) vdp.writeRegister(1, 0x40 | below(4));
        machine.spend(pick(0, below(200)));
      }
      for (const { width, height, pixels, colours } of [vdp.lastFrame(), machine.picture()]) {
        expect([192, 212, 384, 424]).toContain(height);
        expect(pixels).toHaveLength(width * height);
        expect(pixels.every((pixel) => pixel < colours.length)).toBe(true);
      }
      const addresses = [vdp.tables, pixelSource(vdp, below(256), below(192))].flatMap(Object.values);
      addresses.push(...listSprites(vdp).map(({ patternAddress }) => patternAddress));
      expect(addresses.filter((address) => address < 0 || address >= 0x20000)).toEqual([]);

      vdp.filming = false;
      vdp.writeRegister(42, 4);
      vdp.writeRegister(43, 0);
      machine.spend(2 * FRAME);
      expect([undefined, 'HMMC', 'LMMC', 'LMCM']).toContain(vdp.command);
    });
  });
});
