import assert from 'node:assert/strict';
import { logOfFarTail } from '../../../server/src/math/distributions/log-tail';
import { FAMILIES } from './families';

describe('the logarithm of a tail that underflows', () => {
  it('agrees with R 4, with log.p = TRUE', () => {
    const cases = [
      [FAMILIES.N(0, 1), 'lower', -40, -804.6084420137538],
      [FAMILIES.B(5000, 0.5), 'lower', 10, -3395.6753839512726],
      [FAMILIES.Po(5), 'upper', 400.5, -1366.0975411100915],
      [FAMILIES.Gamma(500, 1), 'lower', 1, -2612.3284604654614],
      [FAMILIES.Gamma(2.5, 1), 'upper', 2000, -1988.8825792749567],
      [FAMILIES.T(2000), 'upper', 60, -1034.1182928762432],
    ] as const;
    for (const [law, side, x, expected] of cases)
      assert.ok(Math.abs(logOfFarTail(law, side, x) / expected - 1) < 1e-13, law.family);
  });

  it('is not given for a tail that falls too slowly', () => {
    assert.equal(logOfFarTail(FAMILIES.Pareto(2, 1), 'upper', 1e200), undefined);
  });
});
