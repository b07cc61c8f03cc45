import { RGB } from '../../src/geneve/machine/vdp/colours';
import type { ScreenInput, ScreenOutput } from '../../src/host/views/messages';
import './screen.css';

const vscode = acquireVsCodeApi();
const send = (message: ScreenInput) => vscode.postMessage(message);

const monitor = document.body.appendChild(document.createElement('div'));
monitor.id = 'monitor';
monitor.tabIndex = 0;
const canvas = monitor.appendChild(document.createElement('canvas'));
const hint = document.body.appendChild(document.createElement('p'));
hint.textContent = 'Click the screen to type.';

/** As ImageData has them on a little-endian host. */
const PIXELS = RGB.map((rgb) => 0xff000000 | ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16));

window.addEventListener('message', ({ data: { width, height, pixels, border } }: MessageEvent<ScreenOutput>) => {
  Object.assign(canvas, { width, height });
  const image = new ImageData(width, height);
  new Uint32Array(image.data.buffer).set(Uint32Array.from(pixels, (pixel) => PIXELS[pixel]));
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  monitor.style.background = `#${RGB[border].toString(16).padStart(6, '0')}`;
  send({ kind: 'painted' });
});

const held = new Set<string>();

function passKey(event: KeyboardEvent): void {
  // The workbench listens on this window, and would act on the same key.
  event.preventDefault();
  event.stopPropagation();
  const down = event.type === 'keydown';
  if (down === held.has(event.code)) return;
  held[down ? 'add' : 'delete'](event.code);
  send({ kind: 'key', code: event.code, down });
}

monitor.addEventListener('keydown', passKey);
monitor.addEventListener('keyup', passKey);
monitor.addEventListener('blur', () => {
  for (const code of held) send({ kind: 'key', code, down: false });
  held.clear();
});

send({ kind: 'shown' });
