import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectCases } from '../../worksheet';

describe('tests and fits', () => {
  for (const name of ['against-r.prob', 'longley.prob', 'bad-input.prob'])
    it(name, () => expectCases(readFileSync(join(__dirname, name), 'utf8'), __dirname)).timeout(30_000);
});
