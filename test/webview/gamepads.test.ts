import { expect, it, onTestFinished, vi } from 'vitest';
import { followGamepads } from '../../webview/screen/gamepads';

it('makes joysticks of two controllers, and lets go when the screen loses the keyboard', () => {
  const pad = (axes, ...pressed) => ({
    axes,
    buttons: Array.from({ length: 16 }, (_, n) => ({ pressed: pressed.includes(n) })),
  });
  let [poll, active] = [undefined, true];
  vi.stubGlobal('window', { addEventListener: (_, listener) => (poll = listener) });
  vi.stubGlobal('requestAnimationFrame', (callback) => (poll = callback));
  vi.stubGlobal('navigator', { getGamepads: () => [pad([-0.9, 0.2], 0), null, pad([0, 0], 12)] });
  onTestFinished(() => void vi.unstubAllGlobals());
  const sent = [];
  followGamepads(
    () => active,
    ({ device, name }, down) => sent.push(`${down ? '+' : '-'}${device}${name}`),
  );
  poll();
  poll();
  expect(sent.splice(0)).toEqual(['+1fire', '+1left', '+2up']);
  active = false;
  poll();
  expect(sent).toEqual(['-1fire', '-1left', '-2up']);
});
