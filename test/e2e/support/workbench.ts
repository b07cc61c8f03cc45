import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Page } from 'playwright-core';
import { startCodeServer, startDesktop } from './hosts';

const SCREENSHOTS = 'test/e2e/screenshots';
/** What running the examples in the checkout leaves there. */
const EXAMPLES_OUTPUT = ['NOTES', 'GREETING'];

/** No welcome page, dialog or notification gets in the way. */
const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'remote.autoForwardPorts': false,
  'json.schemaDownload.enable': false,
  'task.autoDetect': 'off',
  'git.enabled': false,
  'chat.commandCenter.enabled': false,
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'files.simpleDialog.enable': true,
  'window.menuStyle': 'custom',
  'window.dialogStyle': 'custom',
};

/** A real VS Code workbench with the packaged extension, on a throwaway folder, worked as a person would. */
export class Workbench {
  private constructor(
    readonly page: Page,
    readonly folder: string,
    private readonly root: string,
    private readonly end: () => Promise<void>,
  ) {}

  /** The folder holds the examples, and `files` by their paths. */
  static async start({ files = {}, settings = {}, viewport = { width: 1500, height: 900 }, trusted = true } = {}) {
    const root = realpathSync(mkdtempSync(join(tmpdir(), 'geneve-e2e-')));
    const folder = join(root, 'examples');
    cpSync('examples', folder, { recursive: true, filter: (path) => !EXAMPLES_OUTPUT.includes(basename(path)) });
    for (const [path, content] of Object.entries<string | Uint8Array>(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    mkdirSync(join(root, 'data/User'), { recursive: true });
    mkdirSync(join(root, 'data/logs'));
    writeFileSync(join(root, 'data/User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
    const homes = Object.fromEntries(['DATA', 'CONFIG', 'CACHE', 'STATE'].map((name) => [`XDG_${name}_HOME`, root]));
    const env = { ...process.env, ...homes, EXTENSIONS_GALLERY: '{}' };

    const start = process.env.VSCODE_EXECUTABLE ? startDesktop : startCodeServer;
    const flags = trusted ? ['--disable-workspace-trust'] : [];
    const { page, stop } = await start({ root, folder, env, viewport, flags });
    const workbench = new Workbench(page, folder, root, stop);
    page.setDefaultTimeout(40_000);
    await page.getByRole('treeitem', { name: 'hello.a99' }).waitFor();
    // The Testing view appears once the extension has found the example's tests, so it is active from here on.
    await page.locator('.activitybar .codicon-test-view-icon').first().waitFor();
    return workbench;
  }

  async stop() {
    await this.end();
    rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Runs a command by its title in the Command Palette, once it is there. */
  async command(title: string) {
    await this.pick(`>${title}`, title);
  }

  /** Waits until the file's editor has the keyboard and its colours. */
  async open(file: string) {
    await this.pick(file, basename(file));
    const editor = this.page.locator(`.monaco-editor.focused[data-uri$="/${file}"]`);
    await editor.locator('.view-line span[class^=mtk]:not(.mtk1)').first().waitFor();
  }

  async goTo(line: number, column = 1) {
    await this.pick(`:${line}:${column}`, new RegExp(`line ${line}\\b`));
    await this.page.locator('.statusbar').getByText(`Ln ${line}, Col ${column}`, { exact: true }).waitFor();
    await this.page.locator('.editor-instance .monaco-editor.focused').waitFor();
  }

  async addBreakpoint(line: number) {
    await this.goTo(line);
    const dots = this.page.locator('.glyph-margin-widgets [class*=codicon-debug-breakpoint]');
    const before = await dots.count();
    await this.page.keyboard.press('F9');
    await dots.nth(before).waitFor();
  }

  /** Waits until the innermost frame is at this line. */
  async stoppedAt(line: number) {
    const position = this.page.locator('.debug-call-stack .stack-frame .line-number').first();
    await position.filter({ hasText: new RegExp(`^${line}(:|$)`) }).waitFor();
    await this.page.locator('.debug-top-stack-frame-line').first().waitFor();
  }

  async stopDebugging() {
    const stop = this.page.locator('.debug-toolbar .codicon-debug-stop').first();
    // The program may end by itself at any moment.
    if (await stop.isVisible()) await stop.click({ timeout: 5000 }).catch(() => undefined);
    await this.ended();
  }

  async ended() {
    await this.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  }

  /** Takes an entry of the list that a command has opened. */
  async choose(label: string, timeout?: number) {
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).click({ timeout });
  }

  /** Both steps, retried: over a webview the list can close by itself, probably as that takes the focus back. */
  async commandWith(title: string, label: string) {
    await this.retry(async () => {
      await this.command(title);
      await this.choose(label, 5000);
    }, 3);
  }

  /** Answers the dialog that asks for a file to open or to save. */
  async chooseFile(path: string) {
    const dialog = this.page.locator('.quick-input-widget');
    await dialog.getByText('..', { exact: true }).waitFor();
    await dialog.locator('input[type=text]').fill(path);
    // It takes no answer while it is still looking at the path.
    await this.retry(async () => {
      if (await dialog.isVisible()) await dialog.getByRole('button', { name: 'OK' }).click({ timeout: 5000 });
      await dialog.waitFor({ state: 'hidden', timeout: 3000 });
    });
  }

  /** A row of the Variables view. */
  variable(text: string | RegExp) {
    return this.page.locator('.debug-variables .monaco-list-row', { hasText: text }).first();
  }

  async expand(row) {
    await row.waitFor();
    await this.retry(async () => {
      if ((await row.getAttribute('aria-expanded')) === 'false') await row.click();
      await row.and(this.page.locator('[aria-expanded=true]')).waitFor({ timeout: 2000 });
    });
  }

  /** The page of the visible webview that has an element like this. */
  async webview(selector: string) {
    return this.retry(async () => {
      for (const frame of this.page.frames()) {
        if (!frame.parentFrame() || !(await frame.locator(selector).first().isVisible())) continue;
        // A page that is kept while hidden does not know that it is.
        if (await (await frame.parentFrame().frameElement()).isVisible()) return frame;
      }
      await this.page.waitForTimeout(500);
      throw new Error(`No webview shows ${selector}`);
    }, 120);
  }

  async screenshot(name: string) {
    await this.page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });
  }

  async retry<T>(action: () => Promise<T>, tries = 15): Promise<T> {
    try {
      return await action();
    } catch (error) {
      if (tries <= 1) throw error;
      return this.retry(action, tries - 1);
    }
  }

  private async pick(typed: string, label: string | RegExp) {
    const { page } = this;
    const input = page.locator('.quick-input-widget input[type=text]');
    const row = page.locator('.quick-input-list .monaco-list-row', { has: page.getByText(label, { exact: true }) });
    await this.retry(async () => {
      // By the mouse, because a webview with the focus may keep the keys to itself.
      if (await input.isVisible()) await page.keyboard.press('Escape');
      await page.locator('.command-center-center').first().click({ timeout: 5000 });
      await input.fill(typed, { timeout: 5000 });
      await row.first().click({ timeout: 5000 });
      // A click is lost if the list is redrawn under it. One that is taken closes the box, or puts it to another use.
      if ((await input.isVisible()) && (await input.inputValue()) === typed) {
        await row.first().waitFor({ state: 'hidden', timeout: 3000 });
      }
    }, 6);
  }
}
