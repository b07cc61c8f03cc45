import type { ScreenAction, ScreenOptions, ScreenStatus } from '../../src/host/views/screen/messages';
import type { Connection } from '../shared/connection';
import { button, el, fill, icon, link } from '../shared/dom';
import type { Input } from './input';

/** Below the picture: who has the keyboard, and the switches. */
export class StatusBar {
  private readonly hint = el('span', 'hint');
  private readonly switches = el('span', 'switches');
  private readonly past = el('p', 'past');
  private readonly pastText = el('span');
  readonly element = el('footer', '', el('div', 'bar', this.hint, this.switches), this.past);
  private shown: { status: ScreenStatus; options: ScreenOptions } | undefined;

  constructor(
    private readonly connection: Connection<'screen'>,
    private readonly input: Input,
  ) {
    this.hint.role = 'status';
    this.past.hidden = true;
    const discard = link('Discard the future', () => connection.send({ kind: 'discardFuture' }));
    discard.title = 'Forget what was run after this moment, and take input from here';
    this.past.append(icon('history'), this.pastText, discard);
  }

  show(status: ScreenStatus, options: ScreenOptions): void {
    this.shown = { status, options };
    const { state, speed, inPast } = status;
    const { muted, mouse, joystick } = options;
    const paused = state === 'paused';
    const pause = this.control('togglePause', paused ? 'Continue' : 'Pause', paused ? 'debug-continue' : 'debug-pause');
    const speedButton = this.control('chooseSpeed', 'Speed', 'dashboard', speed === 'max' ? 'max' : `${speed}×`);
    const sound = this.control('toggleSound', muted ? 'Unmute' : 'Mute', muted ? 'mute' : 'unmute');
    const mouseButton = this.control('toggleMouse', 'Mouse', 'inspect');
    const joystickButton = this.control('chooseJoystick', 'Joystick', 'game', joystick?.toString());
    pause.disabled = speedButton.disabled = state === 'ended';
    mouseButton.ariaPressed = String(mouse);
    joystickButton.ariaPressed = String(joystick !== undefined);
    fill(this.switches, pause, speedButton, sound, mouseButton, joystickButton);
    this.past.hidden = !inPast;
    this.pastText.textContent = paused ? 'In the past: input is ignored.' : 'Replaying: a key takes over.';
    this.showHint();
  }

  showHint(): void {
    const { hasKeyboard, hasMouse } = this.input;
    const say = (name: string, text: string, way?: string) =>
      fill(
        this.hint,
        icon(name),
        el('span', 'ellipsis', text),
        way && el('span', 'way', el('kbd', '', way), ' leaves'),
      );
    document.body.classList.toggle('captured', hasKeyboard);
    if (this.shown?.status.state === 'ended') say('debug-stop', 'The program has ended');
    else if (hasMouse) say('record-keys', 'Keys and mouse go to the Geneve', 'Esc');
    else if (hasKeyboard) say('record-keys', 'Keys go to the Geneve', 'Shift+Esc');
    else say('record-keys', `Click the screen to type${this.shown?.options.mouse ? ' and point' : ''}`);
  }

  private control(action: ScreenAction, title: string, iconName: string, text?: string): HTMLButtonElement {
    return button(title, () => this.connection.ask(action), icon(iconName), text);
  }
}
