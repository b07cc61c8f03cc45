import type { ScreenPicture } from '../../src/host/views/screen/messages';
import { Bitmap, cssColour } from '../shared/bitmap';
import { Connection } from '../shared/connection';
import { el } from '../shared/dom';
import { Input } from './input';
import './screen.css';
import { Speaker } from './speaker';
import { StatusBar } from './statusBar';

/** The lines that an NTSC monitor shows, border included. */
const VISIBLE_LINES = 240;
/** Pictures do not arrive in step with the display, so two can fall into one of its frames and none into the next. */
const MAX_UNPAINTED = 2;

const connection = new Connection<'screen'>();
const bitmap = new Bitmap();
const speaker = new Speaker();
const monitor = Object.assign(el('div', '', bitmap.canvas), {
  id: 'monitor',
  tabIndex: 0,
  role: 'application',
  ariaLabel: "The Geneve's screen. It takes all keys; Shift+Escape leaves it.",
});
const input = new Input(monitor, connection);
const statusBar = new StatusBar(connection, input);
document.body.append(el('main', '', monitor, statusBar.element));

const unpainted: ScreenPicture[] = [];

function paint(): void {
  const picture = unpainted.shift();
  if (!picture) return;
  const { height, border } = picture;
  bitmap.show(picture);
  const lines = height > VISIBLE_LINES ? height / 2 : height;
  bitmap.canvas.style.height = `${(100 * lines) / VISIBLE_LINES}%`;
  monitor.style.background = cssColour(border);
  if (unpainted.length > 0) requestAnimationFrame(paint);
}

// Whenever this page has the focus, the screen has it, so that there is no doubt about where keys go.
window.addEventListener('focus', () => monitor.focus());
document.body.addEventListener('mousedown', (event) => {
  event.preventDefault();
  monitor.focus();
});
for (const type of ['focus', 'blur']) monitor.addEventListener(type, () => statusBar.showHint());
document.addEventListener('pointerlockchange', () => statusBar.showHint());

connection.open({
  start() {
    if (document.hasFocus()) monitor.focus();
  },

  show(message) {
    if (message.kind === 'status') {
      input.configure(message.status.state !== 'ended', message.options);
      statusBar.show(message.status, message.options);
      return;
    }
    if (message.sound) speaker.play(message.sound);
    if (!message.picture) return;
    if (unpainted.length === 0) requestAnimationFrame(paint);
    if (unpainted.push(message.picture) > MAX_UNPAINTED) unpainted.shift();
  },
});
