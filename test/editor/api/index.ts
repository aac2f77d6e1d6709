// The entry point that VS Code calls, in its extension host.
import { writeFileSync } from 'node:fs';
import Mocha from 'mocha';
import { runMocha, TALLY_FILE } from '../harness/tally';
import { PATIENCE } from '../harness/waiting';
import { inWorkspace } from './worksheets';

export async function run(): Promise<void> {
  const mocha = new Mocha({ timeout: 2 * PATIENCE });
  // The tests are in this bundle, not in files for mocha to load, so it is told to define `describe` and `it`.
  mocha.suite.emit('pre-require', globalThis, '', mocha);
  await import('./extension.test');
  writeFileSync(inWorkspace(TALLY_FILE).fsPath, JSON.stringify(await runMocha(mocha)));
}
