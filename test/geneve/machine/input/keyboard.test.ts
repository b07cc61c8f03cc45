import { expect, it } from 'vitest';
import { keysOfText } from '../../../../src/geneve/machine/input/keyStrokes';
import { Machine } from '../../../../src/geneve/machine/machine';
import { CYCLES_PER_SECOND } from '../../../../src/geneve/machine/timeline';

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
