// Tests the packaged extension in a real VS Code: first through its API, then on the screen, in Chromium.
// Arguments choose among the tests on the screen: a file of screen/ by its name, and any other word by title.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import Mocha from 'mocha';
import { runApiSuite } from './harness/api-suite';
import { runMocha, type Tally } from './harness/tally';
import { PATIENCE } from './harness/waiting';

const SCREEN = join(__dirname, 'screen');
const SUFFIX = '.test.ts';

async function main(words: string[]): Promise<number> {
  const files = readdirSync(SCREEN).filter((file) => file.endsWith(SUFFIX));
  const fileOf = (word: string) => basename(word, SUFFIX) + SUFFIX;
  const chosen = files.filter((file) => words.map(fileOf).includes(file));
  const title = words.find((word) => !files.includes(fileOf(word)));

  const tallies: Tally[] = [];
  if (words.length === 0) {
    const tally = await runApiSuite();
    console.log("\n  through VS Code's API");
    for (const title of tally.passed) console.log(`    ✔ ${title}`);
    for (const { title, error } of tally.failed) console.log(`    ✘ ${title}\n${error}`);
    tallies.push(tally);
  }

  // A test waits for several things in turn, and each wait says what it was that never came.
  const mocha = new Mocha({ timeout: 5 * PATIENCE, slow: PATIENCE, retries: 1, grep: title });
  for (const file of chosen.length > 0 ? chosen : files) mocha.addFile(join(SCREEN, file));
  tallies.push(await runMocha(mocha));

  const passed = tallies.flatMap((tally) => tally.passed).length;
  const failed = tallies.flatMap((tally) => tally.failed).length;
  console.log(`${passed} passed, ${failed} failed`);
  return passed > 0 && failed === 0 ? 0 : 1;
}

main(process.argv.slice(2)).then(
  (status) => process.exit(status),
  (error) => {
    console.error(error);
    console.log('0 passed, 1 failed');
    process.exit(1);
  },
);
