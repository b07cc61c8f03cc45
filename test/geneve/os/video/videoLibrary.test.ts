// What the probes cannot log: sound, the mouse, the printer, warnings and snapshots. And the documented results of
// the calls that MDOS 7.45 gets wrong.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { VIDEO_LIBRARY } from '../../../../src/geneve/calls/libraries/video/video';
import { FRAME } from '../../../support/bareMachine';
import { BUFFER, VideoSession } from '../../../support/videoSession';

const TEXT_MODES = [0, 1, 3, 4, 5, 6, 7, 8, 9, 10];

test('the table has the opcodes >00 to >3A, under names of their own', () => {
  expect(VIDEO_LIBRARY.calls.map(({ opcode }) => opcode)).toEqual([...Array(0x3b).keys()]);
  expect(new Set(VIDEO_LIBRARY.calls.map(({ name }) => name)).size).toBe(0x3b);
});

test('a program starts on an empty screen of white on blue, at no cost', () => {
  const { machine } = new VideoSession();
  expect([machine.vdp.mode.name, machine.vdp.register(7), machine.cycles]).toEqual(['Text 2', 0xf4, 0]);
});

test('WriteTTY passes its bytes on, and writeString does not', () => {
  const session = new VideoSession();
  session.call('writeTTY', 'one\r\n\xe9');
  session.call('writeTTY', 't\0wo', 3);
  session.call('writeString', 'three', 5);
  expect(session.printed).toBe('one\r\n\xe9t\0w');
});

test('scrolling loses what was written straight to VRAM, until setPage has taken it over', () => {
  const session = new VideoSession();
  session.machine.vdp.pokeVram(80, 0x41);
  session.call('scrollUp', 1, 0, 0, 23, 79, 0x20);
  expect(session.text()[0]).toBe('');
  session.machine.vdp.pokeVram(80, 0x41);
  session.call('setPage', 0, 1);
  session.call('scrollUp', 1, 0, 0, 23, 79, 0x20);
  expect(session.text()[0]).toBe('A');
});

test("a call moves the VDP's address, and a frame without moving sprites does not", () => {
  const { machine, video } = new VideoSession();
  [0x34, 0x52].forEach((byte) => machine.memory.write(0xf102, byte));
  video.tick();
  expect(machine.vdpPorts.address).toBe(0x1234);
  const session = new VideoSession(0);
  session.call('writeTTY', 'abc');
  expect(session.machine.vdpPorts.address).toBe(3);
});

test('setPalette reaches the VDP', () => {
  const session = new VideoSession();
  session.call('setPalette', 9, 0x0123);
  expect(session.machine.vdp.registers.palette[9]).toBe(0o213);
});

test('printScreen sends each row without its trailing blanks', () => {
  const session = new VideoSession(0);
  session.call('writeTTY', ' one  \r\n\ntwo');
  session.call('printScreen');
  expect(session.printer).toBe(` one\r\n\r\ntwo\r\n${'\r\n'.repeat(21)}`);
});

describe('calls that MDOS 7.45 gets wrong work as documented, with a warning', () => {
  const withLines = (mode, page = 0) => {
    const session = new VideoSession(mode);
    session.call('setPage', page, 0);
    session.call('writeTTY', '\x1aabcd\r\nefgh\r\nijkl');
    return session;
  };

  test.each(TEXT_MODES)('scrolling down on page 1 in mode %i', (mode) => {
    const session = withLines(mode, 1);
    session.call('scrollDown', 1, 0, 1, 2, 2, 0x20, 0x0f04);
    expect(session.text().slice(0, 3)).toEqual(['a  d', 'ebch', 'ifgl']);
    expect(session.warnings).toHaveLength(mode === 4 || mode === 5 ? 0 : 1);
  });

  test('scrolling row 0 to the right', () => {
    const session = withLines(1);
    session.call('scrollRight', 1, 0, 0, 1, 2, 0x2d);
    expect(session.text().slice(0, 3)).toEqual(['-abd', '-efh', 'ijkl']);
    expect(session.warnings).toEqual([expect.stringContaining('hangs')]);
  });

  test.each([
    [30, 20],
    [4, 2],
    [-4, 2],
    [4, -2],
    [-4, 0],
  ])('a block moved by %i, %i leaves the fill where it no longer is', (dx, dy) => {
    for (const name of ['moveBytes', 'movePixels']) {
      const session = new VideoSession(6);
      session.call('scrollPixelsUp', 0, 10, 10, 15, 19, 0x0900);
      session.call(name, 10, 10, 10 + dy, 10 + dx, 6, 10, 0x0002);
      const inBlock = (x, y) => x >= 10 && x < 20 && y >= 10 && y < 16;
      const points = Array.from({ length: 60 * 40 }, (_, i) => [i % 60, Math.floor(i / 60)]);
      expect(points.map(([x, y]) => session.pixel(x, y))).toEqual(
        points.map(([x, y]) => (inBlock(x - dx, y - dy) ? 9 : inBlock(x, y) ? 2 : 4)),
      );
      expect(session.warnings).toHaveLength(1);
    }
  });
});

test.each([
  ['setMode', [11], 'no video mode >000B'],
  ['setPage', [8], 'pages 0 to 7'],
  ['writeString', ['text', 0], 'count in R2 is 0'],
  ['locateSprites', [[32, 1, 1], 1], 'sprite >0020'],
  ['findCoincidences', [3, 1], 'coincidence >0003'],
  ['setPixel', [256, 0, 0x0f01], 'outside the screen'],
])('%s with %j warns and leaves VRAM alone', (name, inputs, warning) => {
  const session = new VideoSession(4);
  const before = session.machine.vdp.save().vram;
  session.call(name, ...inputs);
  expect(session.warnings).toEqual([expect.stringContaining(warning)]);
  expect(session.machine.vdp.save().vram).toBe(before);
});

test('a sound sets the chip, and is muted after its frames', () => {
  const session = new VideoSession();
  const registers = () => session.machine.sound.save().registers;
  session.call('playSound', 440, 110, 0, 0x0102, 0x0300, 0x0504, 2);
  // A divider is 111861 / Hz, rounded down.
  expect(registers()).toEqual([0x0fe, 1, 0x3f8, 2, 1, 3, 5, 4]);
  session.video.tick();
  expect([session.call('getSoundStatus').equal, registers()[1]]).toEqual([false, 1]);
  session.video.tick();
  expect(session.call('getSoundStatus').equal).toBe(true);
  expect(registers().filter((_, n) => n & 1)).toEqual([15, 15, 15, 15]);
});

test("the mouse's movement is gathered each frame and divided, keeping the remainder", () => {
  const session = new VideoSession(6);
  const move = (dx, dy) => {
    session.machine.mouse.move(dx, dy);
    session.video.tick();
  };
  session.call('setMouse', 100, 50, 2);
  move(7, -4);
  session.machine.mouse.setButton('left', true);
  expect(session.call('getMouse').registers.slice(1, 4)).toEqual([102, 49, 0x8000]);
  move(2, -2);
  session.machine.mouse.setButton('right', true);
  expect(session.call('getMouseMovement').registers.slice(1, 4)).toEqual([1, 0xffff, 0xa000]);
  session.call('setMouse', 5, 5, -1);
  move(9, 9);
  expect(session.call('getMouse').registers.slice(1, 3)).toEqual([5, 5]);
});

test("coincidence of any two sprites is the VDP's collision flag", () => {
  const session = new VideoSession(3);
  const hits = () => {
    session.machine.spend(FRAME);
    return session.call('findCoincidences', 2, 0, BUFFER, BUFFER).registers[0];
  };
  session.call('defineSprites', [0, 0xdb, 50, 50, 0, 0, 15, 1, 0xdb, 50, 60, 0, 0, 15], 2);
  expect(hits()).toBe(0);
  session.call('locateSprites', [1, 54, 54], 1);
  expect(hits()).toBe(1);
});

test('snapshots share what has not changed', () => {
  const session = new VideoSession();
  const first = session.video.save();
  session.call('setCursor', 3, 3);
  expect(session.video.save().screenCopy).toBe(first.screenCopy);
  expect(session.video.save().font).toBe(first.font);
});

test('any calls with any registers end, and do the same again after a restore', () => {
  const register = fc.oneof(
    { weight: 9, arbitrary: fc.nat(40) },
    { weight: 1, arbitrary: fc.constantFrom(300, 0xfffe) },
  );
  const inputs = fc.array(register, { minLength: 7, maxLength: 7 });
  const everyCall = fc.shuffledSubarray([...VIDEO_LIBRARY.calls], { minLength: VIDEO_LIBRARY.calls.length });
  const property = (mode, calls, allInputs) => {
    const session = new VideoSession(mode);
    const { machine, video } = session;
    const run = () => {
      const results = calls.map(({ name }, i) => {
        const result = session.call(name, ...allInputs[i]);
        video.tick();
        return result;
      });
      return [results, machine.cycles, machine.vdp.vram.cells.bytes.join(), JSON.stringify(video.save())];
    };
    const saved = [machine.save(), video.save()];
    const first = run();
    machine.restore(saved[0]);
    video.restore(saved[1]);
    expect(run()).toEqual(first);
    expect(first[0].flatMap(({ registers }) => registers).filter((value) => value !== (value & 0xffff))).toEqual([]);
  };
  const allInputs = fc.array(inputs, { minLength: 0x3b, maxLength: 0x3b });
  fc.assert(fc.property(fc.nat(10), everyCall, allInputs, property), { seed: 9640, numRuns: 5 });
});

// The expected values of these three are what MDOS 7.45 gave under `--os`.
test.each([
  [0, 5],
  [1, 6],
  [3, 6],
])('in mode %i, a character after a step to the right below the window lands in column %i', (mode, column) => {
  const session = new VideoSession(mode);
  session.call('setWindow', 0, 5, 0, 6);
  session.call('writeTTY', 'ab\x19c');
  expect(session.text()[0].indexOf('c')).toBe(column);
});

test.each([
  [1, '\f\0a', 1],
  [1, '\0a\f\0\0', 0],
  [6, '\f\0a', 0],
])('in mode %i, WriteTTY of %j with its length warns %i times that MDOS stops early', (mode, text, count) => {
  const session = new VideoSession(mode);
  session.call('writeTTY', text, text.length);
  expect([session.printed, session.warnings.length]).toEqual([text, count]);
});

test.each([
  [0x1000, 0x1800, 0],
  [0x1000, 0x2000, 1],
  [0x1000, 0xc000, 1],
  [0xa000, 0x1000, 1],
  [0x1000, 0xe000, 0],
  [0xa000, 0xc000, 0],
])('findCoincidences with tests at %i and results at %i warns %i times', (tests, results, count) => {
  const session = new VideoSession(3);
  session.call('findCoincidences', 0, 1, tests, results);
  expect(session.warnings).toHaveLength(count);
});
