// The playground in Chromium, served from the loopback address. The benchmark uses it too.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, BrowserContext, BrowserContextOptions, Page } from 'playwright-core';
import { launchBrowser } from '../editor/harness/browser';
import { CACHE } from '../editor/harness/install';
import { atExit, ROOT } from '../editor/harness/project';
import { eventually, PATIENCE } from '../editor/harness/waiting';

/** Runs `npm run playground` on a free port. */
export async function servePlayground(): Promise<{ address: string; stop(): void }> {
  const child = spawn(process.execPath, ['scripts/playground.mjs', '--port', '0'], {
    cwd: ROOT,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const stop = () => void child.kill();
  atExit(stop);
  const [said] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(said))?.[0];
  assert.ok(address, 'The playground was not served.');
  return { address, stop };
}

export class Playground {
  /** The address of everything that the page and its workers have asked for. */
  readonly requests: string[] = [];
  /** Uncaught errors, and breaches of the content policy. */
  readonly faults: string[] = [];
  readonly panel;

  constructor(readonly page: Page) {
    page.setDefaultTimeout(PATIENCE);
    this.panel = page.frameLocator('#panel');
    page.on('request', (request) => this.requests.push(request.url()));
    // Chromium reports a worker that is ended while it loads a script as an error with no content.
    page.on('pageerror', ({ message }) => message !== 'null' && this.faults.push(message));
    page.on('console', (message) => message.type() === 'error' && this.faults.push(message.text()));
  }

  result(text: string | RegExp) {
    return this.page.locator('.result', { hasText: text }).first();
  }

  offer(text: RegExp) {
    return this.page.locator('.cm-tooltip-autocomplete li', { hasText: text }).first();
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  notice(text: string | RegExp) {
    return this.page.locator('#notice:visible', { hasText: text });
  }

  /** The lines that are on the screen, without their results. */
  text(): Promise<string> {
    return this.page.locator('.cm-line').evaluateAll((lines) =>
      lines
        .map((line) => {
          const copy = line.cloneNode(true) as HTMLElement;
          for (const lens of copy.querySelectorAll('.result, .action')) lens.remove();
          return copy.textContent;
        })
        .join('\n'),
    );
  }

  async hasText(text: string): Promise<void> {
    await eventually(async () => assert.equal(await this.text(), text));
  }

  /** Replaces the whole worksheet, by a paste. */
  async write(text: string): Promise<void> {
    await this.page.bringToFront();
    await this.page.locator('.cm-content[contenteditable=true]').focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
    await this.page.keyboard.press('ControlOrMeta+v');
  }

  async drop(name: string, content: string): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], fileName));
        return transfer;
      },
      [name, content],
    );
    await this.page.locator('.cm-content').dispatchEvent('drop', { dataTransfer });
  }

  /** Pictures are kept for a person to look at. */
  async keepPicture(name: string): Promise<void> {
    mkdirSync(join(CACHE, 'playground'), { recursive: true });
    await this.page.screenshot({ path: join(CACHE, 'playground', `${name.replace(/\W+/g, '-')}.png`) });
  }
}

/** Gives each test of a suite a visitor who has never been there, and fails it on a fault or a foreign request. */
export function usePlayground() {
  let site: Awaited<ReturnType<typeof servePlayground>>;
  let browser: Browser;
  let context: BrowserContext | undefined;
  const tabs: Playground[] = [];

  before(async () => ([site, browser] = await Promise.all([servePlayground(), launchBrowser()])));
  after(() => browser.close().finally(() => site.stop()));
  afterEach(async function () {
    if (this.currentTest?.isFailed()) await tabs.at(-1)?.keepPicture(`failure ${this.currentTest.title}`);
    const closed = tabs.splice(0);
    await context?.close();
    context = undefined;
    const foreign = closed
      .flatMap(({ requests }) => requests)
      .filter((url) => !url.replace(/^blob:/, '').startsWith(site.address));
    const faults = [...foreign, ...closed.flatMap((tab) => tab.faults)];
    // A hook that throws would end the whole suite.
    if (faults.length > 0) this.test['error'](new Error(faults.join('\n')));
  });

  /** A second call within a test opens another tab of the same visitor. */
  return async (fragment = '', options: BrowserContextOptions = {}) => {
    const permissions = ['clipboard-read', 'clipboard-write'];
    context ??= await browser.newContext({ viewport: { width: 1280, height: 800 }, permissions, ...options });
    const tab = new Playground(await context.newPage());
    tabs.push(tab);
    await tab.page.goto(site.address + fragment);
    return tab;
  };
}
