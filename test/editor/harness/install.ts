// Installs code-server, an npm package that holds a whole VS Code, into a cache outside the project.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const VERSION = '4.100.3';
const PACKAGE = join('node_modules', 'code-server');
const ENTRY = join(PACKAGE, 'out', 'node', 'entry.js');

export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'prob-worksheets');

/** The script that starts code-server, which is installed first if need be. */
export function installedCodeServer(): string {
  const home = join(CACHE, `code-server-${VERSION}`);
  const entry = join(home, ENTRY);
  if (existsSync(entry)) return entry;

  console.log(`Installing code-server ${VERSION} into ${home}. This takes a few minutes, once.`);
  mkdirSync(CACHE, { recursive: true });
  // The folder gets its name only when it is complete, so an interrupted install is never taken for one.
  const unfinished = mkdtempSync(join(CACHE, 'unfinished-'));
  try {
    install(unfinished);
    if (!existsSync(entry)) {
      rmSync(home, { recursive: true, force: true });
      renameSync(unfinished, home);
    }
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
  return entry;
}

/** The packages' own scripts would download binaries, so the few native modules needed are built by name. */
function install(folder: string): void {
  const vscode = join(folder, PACKAGE, 'lib', 'vscode');
  const flags = ['--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  writeFileSync(join(folder, 'package.json'), '{"private": true}');
  npm(folder, 'install', `code-server@${VERSION}`, ...flags);
  npm(vscode, 'install', ...flags);
  npm(join(vscode, 'extensions'), 'install', ...flags);
  npm(folder, 'rebuild', 'argon2', '--build-from-source');
  npm(vscode, 'rebuild', '@vscode/spdlog', '@parcel/watcher', 'native-watchdog');
  // npm reports success even where it built nothing, so see that the result starts.
  execFileSync(process.execPath, [ENTRY, '--version', '--config=config.yaml'], { cwd: folder });
}

function npm(cwd: string, ...args: string[]): void {
  execFileSync('npm', [...args, '--loglevel=error'], { cwd, stdio: 'inherit' });
}
