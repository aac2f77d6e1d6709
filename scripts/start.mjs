// Builds, and opens the tour: in VS Code where `code` is on the PATH, and otherwise in the terminal.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { buildForNode } from './bundles.mjs';

const TOUR = 'examples/tour.prob';
const LOAD = `--extensionDevelopmentPath=${resolve('.')}`;

await buildForNode();
const obstacle =
  obstacleIn(code('--version', LOAD)) ?? obstacleIn(code(LOAD, resolve('examples'), resolve(TOUR)));
if (obstacle) evaluateInTerminal(obstacle);
else console.log(`Opened ${TOUR} in VS Code.`);

/** The `code` of a remote window or a container succeeds, but says that it ignores the flag. */
function obstacleIn({ status, stdout, stderr }) {
  if (status !== 0) return "VS Code's `code` command could not be run";
  const ignoresFlag = /Ignoring option\W+extensionDevelopmentPath/.test(`${stdout}${stderr}`);
  return ignoresFlag
    ? 'the `code` command of a remote window cannot load an extension from a folder'
    : undefined;
}

function evaluateInTerminal(reason) {
  const run = spawnSync(process.execPath, ['dist/cli.js', 'run', TOUR], { stdio: 'inherit' });
  process.exitCode = run.status ?? 1;
  console.log(`
That was ${TOUR}, in the terminal, because ${reason}.
To see results and charts as you type:
  1. Run \`npm run package\`, which makes a .vsix file in this folder.
  2. In VS Code, run "Extensions: Install from VSIX…" and choose that file.
  3. Run "Prob: Open the Tour".
Or run \`npm run playground\`, which needs only a browser.`);
}

function code(...args) {
  // On Windows `code` is a batch file, which only a shell can run.
  if (process.platform !== 'win32') return spawnSync('code', args);
  return spawnSync(['code', ...args.map((arg) => `"${arg}"`)].join(' '), { shell: true });
}
