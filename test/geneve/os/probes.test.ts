import { expect, test } from 'vitest';
import { SCAN_CODES } from '../../../src/geneve/machine/input/scanCodes';
import { labelOf, probeSession, recordedLog } from '../../support/osSession';

/** `~` lines that differ. The README lets all of them, but the others match, and are held to that. */
const INTERPRETERS_HISTORY = /^~(header-(00C0|00E0|0100|0120|0140)|nodes-|cursor)/;

test.each([
  'probes/entry',
  'probes/memory',
  'probes/utility',
  'probes/math',
  'system/numbers',
  'system/names',
  'system/tasks',
])('%s gives the log of real MDOS', (name) => {
  const comparable = (lines) => lines.map((line) => (INTERPRETERS_HISTORY.test(line) ? labelOf(line) : line));
  expect(comparable(probeSession(name).run().log())).toEqual(comparable(recordedLog(name)));
});

test('system/edges gives the log of real MDOS, but for one sign that MDOS takes from a stray byte', () => {
  const ours = probeSession('system/edges').run().log();
  const real = recordedLog('system/edges');
  expect(ours).toHaveLength(real.length);
  expect(real.filter((line, i) => line !== ours[i])).toEqual([
    ' 05 809D636363636363 3B01000000000000 0001 C0 809D636363636363',
  ]);
});

// The recordings' README describes the mailbox and its key numbers.
const MAILBOX = 0xe000;
const [PRESS, RELEASE] = [0xa5, 0x5a];
const KEYS = new Map([
  ...[...SCAN_CODES].map(([code, scanCode]) => [scanCode, code] as const),
  ...'NumpadEnter - - NumpadDivide Home ArrowUp PageUp ArrowLeft ArrowRight End ArrowDown PageDown Insert Delete'
    .split(' ')
    .map((code, i) => [0x60 + i, code] as const),
]);
const SWITCHES = ['fire', 'left', 'right', 'down', 'up'];

function serveMailbox({ memory, keyboard, joysticks }) {
  const [action, key] = [memory.peek(MAILBOX), memory.peek(MAILBOX + 1)];
  if (action !== PRESS && action !== RELEASE) return;
  memory.poke(MAILBOX, 0);
  if (key < 0x70) return keyboard[action === PRESS ? 'press' : 'release'](KEYS.get(key));
  const [joystick, name] = [(key >> 4) - 6, SWITCHES[key & 15]];
  const others = joysticks.get(joystick).filter((closed) => closed !== name);
  joysticks.set(joystick, action === PRESS ? [...others, name] : others);
}

test('system/keyboard gives the log of real MDOS', () => {
  const session = probeSession('system/keyboard');
  expect(session.run(() => serveMailbox(session.machine)).log()).toEqual(recordedLog('system/keyboard'));
});

test('calls and interrupts take as many emulated cycles as on real MDOS, to within 5%', () => {
  const ticks = (lines) => lines.slice(0, -1).map((line) => [labelOf(line), parseInt(line.slice(14), 16)]);
  const ours = new Map(ticks(probeSession('system/cycles').run().log()));
  // An empty library's cost is that of MDOS losing its way: it returns to an address that it never set.
  const real = ticks(recordedLog('system/cycles')).filter(([label]) => label !== 'empty');
  expect(real).toHaveLength(48);
  expect(real.filter(([label, count]) => !(Math.abs(ours.get(label) / count - 1) < 0.05))).toEqual([]);
});
