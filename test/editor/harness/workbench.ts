import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Locator, Page } from 'playwright-core';
import type { CodeServer } from './code-server';
import { Panel } from './panel';
import { eventually, PATIENCE } from './waiting';

/** For one attempt at something that is tried again if it fails. */
const ATTEMPT = { timeout: 5000 };

/** A VS Code window in the browser, worked as a user would: by keys, the pointer and what is on the screen. */
export class Workbench {
  readonly panel: Panel;
  readonly editor: Locator;

  static async open(
    browser: Browser,
    server: CodeServer,
    folder: string,
    size = { width: 1400, height: 900 },
  ) {
    const page = await browser.newPage({
      viewport: size,
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    page.setDefaultTimeout(PATIENCE);
    await page.goto(`http://${server.address}/?folder=${encodeURIComponent(folder)}`);
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    return new Workbench(page, folder);
  }

  private constructor(
    readonly page: Page,
    readonly folder: string,
  ) {
    this.panel = new Panel(page);
    this.editor = page.locator('.editor-instance .monaco-editor[data-uri]').first();
  }

  /** Runs a command from the palette, by its whole title. */
  async run(title: string): Promise<void> {
    // The palette closes if anything takes the focus, and lists only what has been registered so far.
    await eventually(async () => {
      await this.typeInQuickInput(`>${title}`);
      await this.clickRow(title);
    });
  }

  /** Opens a worksheet of the workspace, which is written first if `text` is given. */
  async openFile(name: string, text?: string): Promise<void> {
    const path = join(this.folder, name);
    if (text !== undefined) writeFileSync(path, text);
    await eventually(async () => {
      await this.typeInQuickInput(path);
      await this.page.locator('.quick-input-list .monaco-list-row', { hasText: name }).first().click(ATTEMPT);
      await this.page.locator(`.monaco-editor.focused[data-uri$="/${name}"]`).waitFor(ATTEMPT);
    });
  }

  /** Closes every editor, and the panel, without saving. */
  async closeAll(): Promise<void> {
    const tabs = this.page.locator('.tabs-container .tab');
    await eventually(async () => {
      if ((await tabs.count()) === 0) return;
      if ((await this.page.locator('.tabs-container .tab.dirty').count()) > 0) {
        await this.page.locator('.tabs-container .tab.dirty').first().click(ATTEMPT);
        await this.run('View: Revert and Close Editor');
      } else await this.run('View: Close All Editor Groups');
      assert.equal(await tabs.count(), 0);
    });
  }

  /** Runs a command that opens a list, and chooses from it. */
  async runAndPick(title: string, label: string): Promise<void> {
    const input = this.page.locator('.quick-input-widget input');
    await eventually(async () => {
      await this.run(title);
      await eventually(async () => assert.equal(await input.inputValue(ATTEMPT), ''), ATTEMPT.timeout);
      await input.fill(label, ATTEMPT);
      await this.clickRow(label);
    });
  }

  /** Puts the cursor on the first line of an open file that matches, and scrolls to it. */
  async goTo(name: string, line: RegExp): Promise<void> {
    const lines = readFileSync(join(this.folder, name), 'utf8').split('\n');
    const number = 1 + lines.findIndex((text) => line.test(text));
    assert.ok(number > 0, `No line of ${name} matches ${line}.`);
    await eventually(async () => {
      await this.page.locator('.tab', { hasText: name }).click(ATTEMPT);
      await this.typeInQuickInput(`:${number}`);
      await this.clickRow(`Go to line ${number}.`);
      await this.page.locator('.statusbar', { hasText: `Ln ${number},` }).waitFor(ATTEMPT);
    });
  }

  /** Accepts the name that a save dialog proposes, and gives the file's path once it is written. */
  async saveAs(name: string): Promise<string> {
    const path = join(this.folder, name);
    const input = this.page.locator('.quick-input-widget input');
    await eventually(async () => assert.equal(await input.inputValue(), path));
    // The dialog ignores a key that comes while it is still reading its folder.
    await eventually(async () => {
      if (await input.isVisible()) await input.press('Enter', ATTEMPT);
      await this.notice(`Saved ${name}`).waitFor(ATTEMPT);
    });
    await this.run('Notifications: Clear All Notifications');
    return path;
  }

  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent('load'), this.run('Developer: Reload Window')]);
  }

  lens(text: string | RegExp): Locator {
    return this.editor.locator('.codelens-decoration a', { hasText: text }).first();
  }

  line(text: string | RegExp): Locator {
    return this.editor.locator('.view-line', { hasText: text }).first();
  }

  async clickLine(text: string): Promise<void> {
    await this.line(text).click({ position: { x: 2, y: 8 } });
  }

  /** Clicks a lens, and waits for what that brings about. */
  async clickLens(text: string | RegExp, effect: Locator): Promise<void> {
    // A lens that is redrawn between the press and the release misses the click.
    await eventually(async () => {
      if (!(await effect.isVisible())) await this.lens(text).click(ATTEMPT);
      await effect.waitFor(ATTEMPT);
    });
  }

  async openPanel(lens: string | RegExp): Promise<void> {
    await this.clickLens(lens, this.page.locator('.tab', { hasText: 'Prob Chart' }));
    await this.panel.result.waitFor();
  }

  notice(text: string): Locator {
    return this.page.locator('.notification-toast', { hasText: text });
  }

  clipboard(): Promise<string> {
    return this.page.evaluate('navigator.clipboard.readText()');
  }

  /** Rests the pointer on the start of a line until a hover with this text appears. */
  async hover(line: string | RegExp, text: string | RegExp): Promise<Locator> {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: text });
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await this.line(line).hover({ ...ATTEMPT, position: { x: 3, y: 8 } });
      await hover.waitFor(ATTEMPT);
    });
    return hover;
  }

  /** Presses `key` until a menu of the editor offers `text`, and gives that entry. */
  async offered(
    key: string,
    menu: '.suggest-widget' | '.action-widget',
    text: string | RegExp,
  ): Promise<Locator> {
    const entry = this.page.locator(`${menu} .monaco-list-row`, { hasText: text }).first();
    await eventually(async () => {
      await this.page.keyboard.press('Escape');
      await this.page.keyboard.press(key);
      await entry.waitFor(ATTEMPT);
    });
    return entry;
  }

  private async clickRow(label: string): Promise<void> {
    const row = this.page.locator('.quick-input-list .label-name').getByText(label, { exact: true });
    await row.first().click({ ...ATTEMPT, noWaitAfter: true });
  }

  private async typeInQuickInput(text: string): Promise<void> {
    const input = this.page.locator('.quick-input-widget input');
    if (!(await input.isVisible())) await this.page.keyboard.press('F1');
    await input.fill(text, ATTEMPT);
  }
}
