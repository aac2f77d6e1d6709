import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectCases } from '../worksheet';

describe('worksheets with known answers', () => {
  for (const name of readdirSync(__dirname).filter((file) => file.endsWith('.prob'))) {
    it(name, () => expectCases(readFileSync(join(__dirname, name), 'utf8'), __dirname));
  }
});
