import assert from 'node:assert/strict';
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedCodeServer } from './install';
import { atExit, scratchFolder, VSIX } from './project';
import { eventually } from './waiting';

type Settings = Record<string, unknown>;

/** A window with nothing in it that the tests did not ask for. */
const QUIET: Settings = {
  'chat.commandCenter.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
  'remote.autoForwardPorts': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

/** A VS Code on the loopback address, with settings and extensions of its own and the .vsix installed. */
export class CodeServer {
  /** Host and port. */
  address = '';
  private readonly home = scratchFolder();
  private child?: ChildProcess;

  static async start({ asksForTrust = false, settings = {} } = {}): Promise<CodeServer> {
    const server = new CodeServer(settings);
    await server.launch(asksForTrust ? [] : ['--disable-workspace-trust']);
    return server;
  }

  private constructor(settings: Settings) {
    const folder = join(this.home, 'data', 'User');
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'settings.json'), JSON.stringify({ ...QUIET, ...settings }));
  }

  stop(): void {
    const { child } = this;
    this.child = undefined;
    // The whole process group: code-server starts an extension host, and that a language server.
    if (child?.pid && child.exitCode === null && child.signalCode === null)
      process.kill(-child.pid, 'SIGKILL');
  }

  private async launch(flags: string[]): Promise<void> {
    const command = [
      installedCodeServer(),
      `--user-data-dir=${join(this.home, 'data')}`,
      `--extensions-dir=${join(this.home, 'extensions')}`,
      `--config=${join(this.home, 'config.yaml')}`,
    ];
    // With an empty gallery it does not call the marketplace. PORT would override the address.
    const { PORT, VSCODE_IPC_HOOK_CLI, ...inherited } = process.env;
    const env = { ...inherited, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: this.home };
    execFileSync(process.execPath, [...command, '--install-extension', VSIX], { env });

    const serving = ['--auth=none', '--bind-addr=127.0.0.1:0', '--disable-proxy'];
    const offline = ['--disable-telemetry', '--disable-update-check'];
    const child = spawn(process.execPath, [...command, ...serving, ...offline, ...flags], {
      env,
      detached: true,
    });
    this.child = child;
    atExit(() => this.stop());

    let log = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (log += data));
    this.address = await eventually(() => {
      const address = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec(log)?.[1];
      assert.ok(address, `code-server did not start:\n${log}`);
      return address;
    });
  }
}
