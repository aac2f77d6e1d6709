// Runs the mocha suite that lives inside VS Code: on the desktop where it can be had, or else in code-server.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { launchBrowser } from './browser';
import { CodeServer } from './code-server';
import { CACHE } from './install';
import { newWorkspace, ROOT, scratchFolder } from './project';
import { TALLY_FILE, type Tally } from './tally';
import { eventually, PATIENCE } from './waiting';

const DOWNLOAD_SITE = 'https://update.code.visualstudio.com/api/releases/stable';
const PROBE_MILLISECONDS = 4000;

export async function runApiSuite(): Promise<Tally> {
  const suite = await bundleSuite();
  const workspace = newWorkspace();
  const readTally = (): Tally => JSON.parse(readFileSync(join(workspace, TALLY_FILE), 'utf8'));

  const desktop = await desktopVsCode();
  if (desktop) {
    await runTests({
      vscodeExecutablePath: desktop,
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: suite,
      launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${scratchFolder()}`],
    });
    return readTally();
  }

  console.log('VS Code cannot be downloaded or has no display here, so code-server stands in for it.');
  const server = await CodeServer.start();
  const browser = await launchBrowser();
  try {
    const remote = (path: string) => `vscode-remote://${server.address}${encodeURI(path)}`;
    const payload = JSON.stringify([
      ['extensionDevelopmentPath', remote(ROOT)],
      ['extensionTestsPath', remote(suite)],
    ]);
    const page = await browser.newPage();
    const query = `folder=${encodeURIComponent(workspace)}&payload=${encodeURIComponent(payload)}`;
    await page.goto(`http://${server.address}/?${query}`, { timeout: PATIENCE });
    return await eventually(readTally, 6 * PATIENCE);
  } finally {
    await browser.close();
    server.stop();
  }
}

async function desktopVsCode(): Promise<string | undefined> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return undefined;
  try {
    // The download itself tries again and again before it gives up.
    const probe = await fetch(DOWNLOAD_SITE, { signal: AbortSignal.timeout(PROBE_MILLISECONDS) });
    return probe.ok ? await downloadAndUnzipVSCode({ cachePath: join(CACHE, 'vscode') }) : undefined;
  } catch {
    return undefined;
  }
}

/** VS Code runs JavaScript only. Mocha loads its parts by computed names, so it stays where it is. */
async function bundleSuite(): Promise<string> {
  const outfile = join(scratchFolder(), 'suite.js');
  const mocha = require.resolve('mocha');
  await build({
    entryPoints: [join(__dirname, '..', 'api', 'index.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    alias: { mocha },
    external: ['vscode', mocha],
  });
  return outfile;
}
