import type { MouseButton } from '../../src/geneve/machine/input/mouse';
import type { Control, ScreenOptions } from '../../src/host/views/screen/messages';
import type { Connection } from '../shared/connection';
import { followGamepads } from './gamepads';
import { KeyMapper } from './keyMapper';

/** By MouseEvent.button. */
const BUTTONS: readonly MouseButton[] = ['left', 'middle', 'right'];

/** Decides, for each key, whether it is the Geneve's or the editor's, and passes on the mouse and game controllers. */
export class Input {
  private readonly keys = new KeyMapper((control, down) => this.set(control, down));
  private mouse = false;
  /** Once the program has ended, every key is the editor's: F5 runs it again. */
  private live = false;

  constructor(
    private readonly monitor: HTMLElement,
    private readonly connection: Connection<'screen'>,
  ) {
    monitor.addEventListener('keydown', (event) => this.keyDown(event));
    monitor.addEventListener('keyup', (event) => this.keys.release(event.code));
    monitor.addEventListener('blur', () => this.letGo());
    monitor.addEventListener('mousedown', (event) => this.mouseButton(event, true));
    monitor.addEventListener('mouseup', (event) => this.mouseButton(event, false));
    monitor.addEventListener('contextmenu', (event) => {
      if (this.hasMouse) event.preventDefault();
    });
    monitor.addEventListener('mousemove', ({ movementX: dx, movementY: dy }) => {
      if (this.hasMouse) connection.send({ kind: 'mouseMoved', dx, dy });
    });
    document.addEventListener('pointerlockchange', () => {
      if (!this.hasMouse) this.releaseButtons();
    });
    followGamepads(
      () => this.hasKeyboard,
      (control, down) => this.set(control, down),
    );
  }

  get hasKeyboard(): boolean {
    return this.live && document.hasFocus() && document.activeElement === this.monitor;
  }

  get hasMouse(): boolean {
    return document.pointerLockElement === this.monitor;
  }

  configure(live: boolean, { mouse, joystick }: ScreenOptions): void {
    this.live = live;
    this.mouse = mouse && live;
    this.keys.joystick = joystick;
    if (!this.mouse && this.hasMouse) document.exitPointerLock();
  }

  private keyDown(event: KeyboardEvent): void {
    const { code, ctrlKey, metaKey, shiftKey } = event;
    const key = event.key.toLowerCase();
    const pastes = key === 'v' && (metaKey || (ctrlKey && shiftKey));
    const leaves = code === 'Escape' && shiftKey;
    const isEditors = metaKey || (ctrlKey && shiftKey && key === 'p');
    // macOS tells of no key that comes up while Command is down.
    if (pastes || leaves || isEditors) this.keys.releaseAll();
    if (!this.live || (isEditors && !pastes)) return;

    // The workbench listens on this window, and would act on the same key.
    event.preventDefault();
    event.stopPropagation();
    if (leaves) this.connection.ask('leave');
    // A browser takes this key itself, but not every host of a webview need do so.
    else if (code === 'Escape' && this.hasMouse) document.exitPointerLock();
    else if (!pastes) this.keys.press(event);
    else if (!event.repeat) this.connection.ask('paste');
  }

  /** The Geneve's mouse tells only how far it has moved, so the host's pointer is captured by the first click. */
  private mouseButton({ button }: MouseEvent, down: boolean): void {
    const name = BUTTONS.at(button);
    if (this.hasMouse && name) this.set({ device: 'mouse', name }, down);
    // A browser refuses for a moment after Esc; the next click tries again.
    else if (this.mouse && down) this.monitor.requestPointerLock().catch(() => undefined);
  }

  private letGo(): void {
    this.keys.releaseAll();
    if (this.hasMouse) document.exitPointerLock();
  }

  private releaseButtons(): void {
    for (const name of BUTTONS) this.set({ device: 'mouse', name }, false);
  }

  private set(control: Control, down: boolean): void {
    this.connection.send({ kind: 'control', control, down });
  }
}
