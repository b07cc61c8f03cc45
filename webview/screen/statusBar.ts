import type { ScreenAction, ScreenOptions, ScreenStatus } from '../../src/host/views/screen/messages';
import type { Connection } from '../shared/connection';
import { button, el, fill, icon, link } from '../shared/dom';
import type { Input } from './input';

/** Below the picture: who has the keyboard, and the switches. */
export class StatusBar {
  private readonly hint = el('span', 'hint');
  private readonly switches = el('span', 'switches');
  private readonly past = el('p', 'past');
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
    this.past.append(icon('history'), el('span'), discard);
  }

  show(status: ScreenStatus, options: ScreenOptions): void {
    this.shown = { status, options };
    const { state, speed, inPast } = status;
    const { muted, mouse, joystick } = options;
    const paused = state === 'paused';
    const switches = [
      this.switch(
        'togglePause',
        paused ? 'Continue' : 'Pause',
        undefined,
        icon(paused ? 'debug-continue' : 'debug-pause'),
      ),
      this.switch('chooseSpeed', 'Speed', undefined, icon('dashboard'), speed === 'max' ? 'max' : `${speed}×`),
      this.switch('toggleSound', muted ? 'Unmute' : 'Mute', undefined, icon(muted ? 'mute' : 'unmute')),
      this.switch('toggleMouse', 'Mouse', mouse, icon('inspect')),
      this.switch('chooseJoystick', 'Joystick', joystick !== undefined, icon('game'), String(joystick ?? '')),
    ];
    for (const each of switches.slice(0, 2)) each.disabled = state === 'ended';
    fill(this.switches, ...switches);
    this.past.hidden = !inPast;
    this.past.children[1].textContent = paused ? 'In the past: input is ignored.' : 'Replaying: a key takes over.';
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

  private switch(action: ScreenAction, title: string, on: boolean | undefined, ...children: (Node | string)[]) {
    const element = button(title, () => this.connection.ask(action), ...children);
    if (on !== undefined) element.ariaPressed = String(on);
    return element;
  }
}
