import { expect, it } from 'vitest';
import { machineRunning } from '../../support/bareMachine';

it('cards answer at their CRU base and in page >BA, and are saved with the machine', () => {
  const machine = machineRunning('LI R0,>BA00', 'MOVB R0,@>F112', 'LI R12,>1100', 'SBO 0', 'INC @>4000', 'JMP $');
  let card = { on: false, byte: 7 };
  const peek = (address) => (card.on && address === 0x4001 ? card.byte : undefined);
  machine.cards.insert({
    cruBase: 0x1100,
    readCru: () => card.on,
    writeCru: (_, on) => (card = { ...card, on }),
    peek,
    read: peek,
    write: (_, byte) => (card = { ...card, byte }),
    save: () => card,
    restore: (state) => (card = state),
  });
  const start = machine.save();
  machine.run(1000);
  expect([machine.memory.peekWord(0x4000), machine.cru.read(0x1100), machine.cru.read(0x1200)]).toEqual([
    8,
    true,
    false,
  ]);
  machine.restore(start);
  expect(card).toEqual({ on: false, byte: 7 });
});
