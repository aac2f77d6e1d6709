import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from '../harness/browser';
import { CodeServer } from '../harness/code-server';
import { CACHE } from '../harness/install';
import { newWorkspace } from '../harness/project';
import { Workbench } from '../harness/workbench';

/** Gives the enclosing suite a VS Code of its own, whose editors are closed after each test. */
export function useWindow(
  onOpen: (window: Workbench) => void,
  options?: Parameters<typeof CodeServer.start>[0],
) {
  let window: Workbench;
  let close: (() => Promise<void>) | undefined;

  before(async () => {
    const server = await CodeServer.start(options);
    const browser = await launchBrowser();
    close = () => browser.close().finally(() => server.stop());
    window = await Workbench.open(browser, server, newWorkspace());
    onOpen(window);
  });

  afterEach(async function () {
    if (this.currentTest?.isFailed()) await keepPicture(window, this.currentTest.title);
    await window.closeAll();
  });

  after(() => close?.());
}

async function keepPicture({ page }: Workbench, title: string): Promise<void> {
  const folder = join(CACHE, 'failures');
  const path = join(folder, `${title.replace(/\W+/g, '-')}.png`);
  mkdirSync(folder, { recursive: true });
  await page.screenshot({ path });
  console.log(`      The window at the failure: ${path}`);
}
