import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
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
    const page = await browser.newPage({ viewport: size });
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
    const { page } = this;
    const row = page.locator('.quick-input-list .monaco-list-row').filter({
      has: page.locator('.label-name').getByText(title, { exact: true }),
    });
    // The palette closes if anything takes the focus, and lists only what has been registered so far.
    await eventually(async () => {
      await this.typeInQuickInput(`>${title}`);
      await row.first().click({ ...ATTEMPT, noWaitAfter: true });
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

  /** Chooses from the list that a command has opened. */
  async pick(label: string): Promise<void> {
    await this.page
      .locator('.quick-input-list .label-name')
      .getByText(label, { exact: true })
      .first()
      .click();
  }

  async chooseTheme(name: string): Promise<void> {
    await this.run('Preferences: Color Theme');
    await this.pick(name);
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

  /** Clicks a lens, and waits for the panel that it opens. */
  async openPanel(lens: string | RegExp): Promise<void> {
    // A lens that is redrawn between the press and the release misses the click.
    await eventually(async () => {
      await this.lens(lens).click(ATTEMPT);
      await this.page.locator('.tab', { hasText: 'Prob Chart' }).waitFor(ATTEMPT);
    });
    await this.panel.result.waitFor();
  }

  /** Rests the pointer on the start of a line until a hover with this text appears. */
  async hover(line: string, text: string | RegExp): Promise<Locator> {
    const hover = this.page.locator('.monaco-hover:visible', { hasText: text });
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await this.line(line).hover({ position: { x: 3, y: 8 } });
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

  private async typeInQuickInput(text: string): Promise<void> {
    const input = this.page.locator('.quick-input-widget input');
    if (!(await input.isVisible())) await this.page.keyboard.press('F1');
    await input.fill(text, ATTEMPT);
  }
}
