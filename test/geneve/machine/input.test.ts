import { describe, expect, it } from 'vitest';
import { keysOfText } from '../../../src/geneve/machine/input/keyStrokes';
import { Machine } from '../../../src/geneve/machine/machine';
import { CYCLES_PER_SECOND } from '../../../src/geneve/machine/timeline';

describe('keysOfText', () => {
  it.each([
    ['aA?', ['KeyA', 'ShiftLeft+KeyA', 'ShiftLeft+Slash']],
    ['\r\\r\n\r\n\\n', ['Enter', 'Enter', 'Enter', 'Enter', 'Enter']],
    ['{F1}{up}{Ctrl+C}\x03', ['F1', 'ArrowUp', 'ControlLeft+KeyC', 'ControlLeft+KeyC']],
    ['\\{1}', ['ShiftLeft+BracketLeft', 'Digit1', 'ShiftLeft+BracketRight']],
    ['A:\\X\\\\r', ['ShiftLeft+KeyA', 'ShiftLeft+Semicolon', 'Backslash', 'ShiftLeft+KeyX', 'Backslash', 'KeyR']],
  ])('types %j', (text, strokes) => {
    expect(keysOfText(text).map((stroke) => stroke.join('+'))).toEqual(strokes);
  });

  it('names what the keyboard lacks', () => {
    expect(() => keysOfText('{F13}')).toThrow('{F13}');
    expect(() => keysOfText('ä')).toThrow('"ä"');
  });
});

describe('the keyboard', () => {
  /** Takes and acknowledges codes until there are no more. */
  function takeCodes(machine) {
    const codes = [];
    machine.cru.write(0x1ef0, true);
    while (!machine.keyboard.idle) {
      machine.cru.write(0x1ef2, true);
      machine.spend(3000);
      codes.push(machine.memory.read(0xf118));
      machine.cru.write(0x1ef2, false);
    }
    return codes;
  }

  it('keeps what is typed ahead until software takes it', () => {
    const machine = new Machine({ clock: 0 });
    for (const stroke of keysOfText('Z{Delete}'.repeat(50))) machine.keyboard.type(stroke);
    machine.spend(CYCLES_PER_SECOND);
    const typed = [0x2a, 0x2c, 0xac, 0xaa, 0xe0, 0x53, 0xe0, 0xd3];
    expect(takeCodes(machine)).toEqual([0xaa, ...Array(50).fill(typed).flat()]);
  });

  it("repeats a held key at the host's word alone", () => {
    const machine = new Machine({ clock: 0 });
    machine.keyboard.hold('KeyA');
    expect(takeCodes(machine)).toEqual([0xaa, 0x1e]);
    machine.spend(CYCLES_PER_SECOND);
    expect(takeCodes(machine)).toEqual([]);
    machine.keyboard.hold('KeyA');
    expect(takeCodes(machine)).toEqual([0x1e]);
  });
});

describe('the mouse', () => {
  it('reports its movement once, and its buttons while they are down', () => {
    const { cru, mouse, vdp } = new Machine({ clock: 0 });
    vdp.writeRegister(8, 0x80);
    mouse.move(5, -300);
    mouse.setButton('left', true);
    mouse.setButton('right', true);
    expect([3, 5, 3, 5, 1].map((n) => vdp.readStatus(n))).toEqual([5, 0x80, 0, 0, 0x40]);
    expect(cru.read(2 * 10)).toBe(false);
    mouse.setButton('left', false);
    expect(cru.read(2 * 10)).toBe(true);
  });
});

describe('the clock', () => {
  it('starts at the given time and follows emulated time', () => {
    const machine = new Machine({ clock: Date.UTC(2026, 0, 31, 23, 59, 30) });
    expect(machine.memory.peek(0xf13e), 'a Saturday').toBe(0xf7);
    machine.spend(3630.5 * CYCLES_PER_SECOND);
    expect(machine.clock.calendar).toBe(Date.UTC(2026, 1, 1, 1, 0, 0, 500));
  });
});
