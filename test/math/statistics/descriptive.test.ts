import assert from 'node:assert/strict';
import { Random } from '../../../server/src/math/random';
import { ranks } from '../../../server/src/math/statistics/descriptive';

describe('ranks', () => {
  it('count the smaller values and half of the ties, at every length', () => {
    const random = new Random(1);
    const pool = [-Infinity, -2.5, -0, 0, 1e-300, 3, 4, 5, 6, Infinity];
    for (let length = 0; length <= 70; length++) {
      const values = Array.from({ length }, () => pool[random.below(pool.length)]);
      const countOf = (test) => values.filter(test).length;
      const expected = values.map((x) => countOf((y) => y < x) + (countOf((y) => y === x) + 1) / 2);
      assert.deepEqual(ranks(values), expected);
    }
  });
});
