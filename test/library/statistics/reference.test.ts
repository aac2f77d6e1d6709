import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expectCases } from '../../worksheet';

describe('the statistics commands', () => {
  it('agree with mpmath, in long flags, short flags and calls', () => {
    expectCases(readFileSync(join(__dirname, 'reference.prob'), 'utf8'), __dirname);
  });
});
