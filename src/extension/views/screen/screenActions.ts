import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { messageOf } from '../../../common/messageOf';
import type { ScreenAction, Speed } from '../../../host/views/screen/messages';
import { showError } from '../../notifications';
import type { ScreenPanel } from './screenPanel';

const SPEEDS: readonly Speed[] = [0.1, 0.25, 0.5, 1, 2, 4, 'max'];

export const isMuted = () => vscode.workspace.getConfiguration('geneve').get('mute', false);

/** What the screen's commands and buttons do. */
export const SCREEN_ACTIONS: Record<ScreenAction, (screen: ScreenPanel) => unknown> = {
  togglePause({ adapter, status }) {
    if (adapter.ended) return;
    // Through the editor, which would otherwise not know that the program is running again.
    const command = `workbench.action.debug.${status?.state === 'paused' ? 'continue' : 'pause'}`;
    return vscode.commands.executeCommand(command, undefined, { sessionId: adapter.session.id });
  },

  async chooseSpeed({ adapter, status }) {
    const items = SPEEDS.map((speed) => ({
      value: speed,
      label: speed === 'max' ? 'Maximum' : `${speed}×`,
      description: speed === 1 ? 'a real Geneve' : undefined,
    }));
    const chosen = await choose(items, status?.speed, 'Speed');
    if (chosen) adapter.send('screen', { kind: 'speed', speed: chosen.value });
  },

  toggleSound() {
    const settings = vscode.workspace.getConfiguration('geneve');
    return settings.update('mute', isMuted() ? undefined : true, vscode.ConfigurationTarget.Global);
  },

  toggleMouse: (screen) => screen.choose({ mouse: !screen.options.mouse }),

  async chooseJoystick(screen) {
    const items = [
      { value: undefined, label: 'Keys', description: 'no joystick' },
      ...([1, 2] as const).map((value) => ({ value, label: `Joystick ${value}`, description: 'Space fires' })),
    ];
    const chosen = await choose(items, screen.options.joystick, 'What the arrow keys and Space are');
    if (chosen) screen.choose({ joystick: chosen.value });
  },

  async paste({ adapter }) {
    adapter.send('screen', { kind: 'paste', text: await vscode.env.clipboard.readText() });
  },

  async saveScreenshot({ adapter }) {
    // Taken first, so that it is the picture that the user saw.
    const png = await adapter.screenshot();
    const folder = adapter.session.workspaceFolder?.uri ?? vscode.Uri.file(homedir());
    const name = adapter.session.name.replace(/\.\w+$/, '').replace(/[^\p{L}\d_-]+/gu, '-');
    const file = await vscode.window.showSaveDialog({
      defaultUri: vscode.Uri.joinPath(folder, `${name}.png`),
      filters: { 'PNG image': ['png'] },
    });
    try {
      if (file) await vscode.workspace.fs.writeFile(file, png);
    } catch (error) {
      showError(`The screenshot could not be saved: ${messageOf(error)}`);
    }
  },
};

function choose<Item extends vscode.QuickPickItem & { value: unknown }>(
  items: Item[],
  current: unknown,
  placeHolder: string,
) {
  const marked = items.map((item) => ({
    ...item,
    iconPath: new vscode.ThemeIcon(item.value === current ? 'check' : 'blank'),
  }));
  return vscode.window.showQuickPick(marked, { placeHolder });
}
