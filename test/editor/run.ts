// Tests the packaged extension in a real VS Code: first through its API, then on the screen, in Chromium.
// An argument keeps only the tests on the screen whose titles match it.
import { join } from 'node:path';
import Mocha from 'mocha';
import { runApiSuite } from './harness/api-suite';
import { runMocha, type Tally } from './harness/tally';
import { PATIENCE } from './harness/waiting';

const SCREEN_TESTS = ['writing', 'panel', 'examples', 'restricted-mode'];

async function main(only: string | undefined): Promise<number> {
  const tallies: Tally[] = [];
  if (only === undefined) {
    const tally = await runApiSuite();
    console.log("\n  through VS Code's API");
    for (const title of tally.passed) console.log(`    ✔ ${title}`);
    for (const { title, error } of tally.failed) console.log(`    ✘ ${title}\n${error}`);
    tallies.push(tally);
  }

  // A test waits for several things in turn, and each wait says what it was that never came.
  const mocha = new Mocha({ timeout: 5 * PATIENCE, slow: PATIENCE, grep: only });
  for (const name of SCREEN_TESTS) mocha.addFile(join(__dirname, 'screen', `${name}.test.ts`));
  tallies.push(await runMocha(mocha));

  const passed = tallies.flatMap((tally) => tally.passed).length;
  const failed = tallies.flatMap((tally) => tally.failed).length;
  console.log(`${passed} passed, ${failed} failed`);
  return passed > 0 && failed === 0 ? 0 : 1;
}

main(process.argv[2]).then(
  (status) => process.exit(status),
  (error) => {
    console.error(error);
    console.log('0 passed, 1 failed');
    process.exit(1);
  },
);
