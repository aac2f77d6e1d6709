import assert from 'node:assert/strict';
import { Random } from '../../server/src/math/random';

describe('random whole numbers', () => {
  // Without rejection, 16 bits would favour some of 6000 values by a tenth.
  for (const count of [1, 7, 6000, 20_000]) {
    it(`are uniform below ${count}`, () => {
      const each = 200;
      const picks = new Uint32Array(each * count + 1).fill(count);
      new Random(count).fillBelow(picks, count);
      const seen = new Array(count + 1).fill(0);
      for (const pick of picks) seen[pick]++;
      assert.equal(seen.pop(), 0);
      const mean = picks.length / count;
      const chiSquare = seen.reduce((total, times) => total + (times - mean) ** 2 / mean, 0);
      assert.ok(Math.abs(chiSquare - (count - 1)) <= 4.5 * Math.sqrt(2 * (count - 1)), String(chiSquare));
    });
  }
});
