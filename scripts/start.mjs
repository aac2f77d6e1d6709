// Builds, and opens the tour: in VS Code where `code` is on the PATH, and otherwise in the terminal.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { buildForNode } from './bundles.mjs';

const TOUR = 'examples/tour.prob';

await buildForNode();
if (code('--version').status === 0 && openInVsCode()) console.log(`Opened ${TOUR} in VS Code.`);
else evaluateInTerminal();

function openInVsCode() {
  const window = code(`--extensionDevelopmentPath=${resolve('.')}`, resolve('examples'), resolve(TOUR));
  return window.status === 0;
}

function evaluateInTerminal() {
  const run = spawnSync(process.execPath, ['dist/cli.js', 'run', TOUR], { stdio: 'inherit' });
  process.exitCode = run.status ?? 1;
  console.log(`
That was ${TOUR}, in the terminal, because VS Code's \`code\` command could not be run.
To see results and charts as you type:
  1. Run \`npm run package\`, which makes a .vsix file in this folder.
  2. In VS Code, run "Extensions: Install from VSIX…" and choose that file.
  3. Run "Prob: Open the Tour".`);
}

function code(...args) {
  // On Windows `code` is a batch file, which only a shell can run.
  if (process.platform !== 'win32') return spawnSync('code', args);
  return spawnSync(['code', ...args.map((arg) => `"${arg}"`)].join(' '), { shell: true });
}
