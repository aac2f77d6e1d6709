import type Mocha from 'mocha';

export interface Tally {
  passed: string[];
  failed: { title: string; error: string }[];
}

/** The suite inside VS Code leaves its tally in this file of its workspace. */
export const TALLY_FILE = 'tally.json';

export function runMocha(mocha: Mocha): Promise<Tally> {
  const tally: Tally = { passed: [], failed: [] };
  return new Promise((resolve) => {
    mocha
      .run(() => resolve(tally))
      .on('pass', (test) => tally.passed.push(test.fullTitle()))
      .on('fail', (test, error) => tally.failed.push({ title: test.fullTitle(), error: error.stack }));
  });
}
