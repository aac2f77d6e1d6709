import assert from 'node:assert/strict';
import { FAMILIES } from './families';
import { type Comparison, compareWithReference } from './reference';

describe('distributions against mpmath', () => {
  let comparisons: Comparison[];
  before(() => (comparisons = compareWithReference()));

  for (const family of Object.keys(FAMILIES)) {
    it(`${family} is within a relative 1e-12`, () => {
      const own = comparisons.filter((comparison) => comparison.family === family);
      assert.ok(own.length >= 100, `only ${own.length} queries`);
      assert.deepEqual(
        own.filter(({ error }) => error > 1e-12),
        [],
      );
    });
  }
});
