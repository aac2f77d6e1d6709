import assert from 'node:assert/strict';
import { ratioToNumber } from '../../server/src/math/rational';

describe('a ratio as a number', () => {
  it('is the nearest double, whether its parts are short or long', () => {
    for (const factor of [1n, 2n ** 53n + 1n, 10n ** 400n]) {
      assert.equal(ratioToNumber(factor, 3n * factor), 1 / 3);
      assert.equal(ratioToNumber(7n * factor, -10n * factor), -0.7);
    }
    // 2^53 + 1 is a multiple of 3, and its nearest double is not.
    assert.equal(ratioToNumber(2n ** 53n + 1n, 3n), 3002399751580331);
  });
});
