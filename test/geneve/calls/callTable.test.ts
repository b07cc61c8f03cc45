import { expect, test } from 'vitest';
import { CALLS, findCall } from '../../../src/geneve/calls/callTable';

function caller(registers: number[], memory: Record<number, Iterable<number>> = {}, status = 0) {
  const bytes = new Uint8Array(0x10000);
  for (const [address, content] of Object.entries(memory)) bytes.set([...content], Number(address));
  return { register: (n) => registers[n] ?? 0, peek: (address) => bytes[address], status };
}

function shown(parameters, now, before = now) {
  return Object.fromEntries(parameters.map((parameter) => [parameter.name, parameter.show(now, before)]));
}

test('no two calls share a name or an opcode, and no call has two inputs or two outputs of one name', () => {
  expect(new Set(CALLS.map(({ name }) => name)).size).toBe(CALLS.length);
  for (const entry of CALLS) {
    expect(findCall(entry.library.number, entry.call.opcode)).toBe(entry);
    for (const list of [entry.call.inputs, entry.call.outputs]) {
      expect(new Set(list.map(({ name }) => name)).size, entry.name).toBe(list.length);
    }
  }
});

test('library 0 ends the task whatever R0 holds', () => {
  expect(findCall(0, 0x1234).name).toBe('task.exit');
});

// The registers and bytes are those of lines in the recorded logs.
test('numbers are shown in decimal (math: div-3, div-4)', () => {
  const { inputs, outputs } = findCall(10, 4).call;
  const before = caller([4, 0x4000, 0x100, 0x108], { 0x100: [0x40, 7], 0x108: [0xbf, 0xea] });
  expect(shown(inputs, before)).toEqual({ target: '>4000', a: '7', b: '-22' });
  const quotient = caller([0, 0x4000], { 0x4000: Buffer.from('BFFD0E1C390E1C39', 'hex') }, 0x2000);
  expect(shown(outputs, quotient, before)).toEqual({ result: '-3.142857142857', error: '>0000', ok: 'true' });
  expect(shown(outputs, caller([2]), before).error).toBe('>0002 (division by zero)');
});

test('a joystick is shown as two signed numbers (keyboard: joy1-left-up)', () => {
  expect(shown(findCall(5, 1).call.outputs, caller([1, 0xff00, 0xfc04]))).toEqual({
    key: '>FF (no key)',
    x: '-4',
    y: '4',
    isNew: 'false',
  });
});

test('a page list is read where R1 pointed before the call (memory: ~map)', () => {
  const after = caller([0, 3], { 0x4000: [0xef, 0x3e, 0x3f, 0xee] });
  expect(shown(findCall(7, 4).call.outputs, after, caller([4, 0x4000, 16])).pages).toBe('EF 3E 3F');
});

test('a name to parse is shown up to its end, with control characters spelled out', () => {
  const before = caller([8, 0x100], { 0x100: Buffer.from('a\x1b"b,c"\\d,next') });
  expect(shown(findCall(9, 8).call.inputs, before).text).toBe('"a\\x1B\\"b,c\\"\\\\d"');
});
