import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Distribution } from '../../../server/src/math/distributions/distribution';
import { empirical } from '../../../server/src/math/distributions/finite';
import { FAMILIES } from './families';

const OPTIONS = { seed: 20, numRuns: 100 };

/** From 10^low to 10^high, evenly in the exponent. */
const size = (low: number, high: number) =>
  fc.noBias(fc.integer({ min: 1000 * low, max: 1000 * high })).map((exponent) => 10 ** (exponent / 1000));
const count = size(0, 9).map(Math.round);
const shape = size(-2, 9);
const scale = size(-3, 3);
const chance = fc.oneof(
  size(-9, 0),
  size(-9, -0.1).map((q) => 1 - q),
);
const place = fc.integer({ min: -20, max: 20 });
const tail = fc.oneof(size(-300, -0.31), size(-5, -0.31));
const threePoints = fc
  .tuple(place, fc.constantFrom(0, 0.001, 0.25, 0.5, 1), scale)
  .map(([low, share, width]) => [low, low + share * width, low + width]);

/** A family that can be moved has its quantiles rounded on the scale of its location. */
const MOVED = ['N', 'U', 'Triangular', 'PERT', 'Cauchy', 'Laplace', 'Logistic', 'Gumbel'];

const PARAMETERS: Record<string, fc.Arbitrary<number[]>> = {
  B: fc.tuple(count, chance),
  Bernoulli: fc.tuple(chance),
  Po: fc.tuple(shape),
  Geo: fc.tuple(chance),
  NegBin: fc.tuple(size(0, 5).map(Math.round), chance),
  Hypergeom: fc.tuple(count, count, count).map((counts) => counts.sort((a, b) => b - a)),
  DiscreteUniform: fc.tuple(place, count).map(([a, length]) => [a, a + length]),
  N: fc.tuple(place, scale),
  U: fc.tuple(place, scale).map(([a, width]) => [a, a + width]),
  Exp: fc.tuple(scale),
  LogNormal: fc.tuple(place, size(-3, 1)),
  Gamma: fc.tuple(shape, scale),
  Weibull: fc.tuple(size(-1, 4), scale),
  Beta: fc.tuple(shape, shape),
  T: fc.tuple(shape),
  ChiSq: fc.tuple(shape),
  F: fc.tuple(shape, shape),
  NegBinFailures: fc.tuple(size(-2, 5), chance),
  Triangular: threePoints,
  PERT: threePoints,
  Pareto: fc.tuple(size(-1, 3), scale),
  Cauchy: fc.tuple(place, scale),
  Laplace: fc.tuple(place, scale),
  Logistic: fc.tuple(place, scale),
  Gumbel: fc.tuple(place, scale),
};

function forEachFamily(check: (law: Distribution, p: number, q: number) => void): void {
  for (const [family, parameters] of Object.entries(PARAMETERS)) {
    const property = fc.property(fc.constant(family), parameters, tail, tail, (_, values, p, q) =>
      check(FAMILIES[family](...values), p, q),
    );
    fc.assert(property, OPTIONS);
  }
  const data = fc.array(place, { minLength: 1, maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(data, tail, tail, (values, p, q) => check(empirical(values), p, q)),
    OPTIONS,
  );
}

/** The points just below and above x: its neighbours for a discrete law, and a few bits away otherwise. */
function around(law: Distribution, x: number): [number, number] {
  if (!Number.isFinite(x)) return x > 0 ? [1e308, x] : [x, -1e308];
  const step = 1e-13 * Math.max(Math.abs(x), MOVED.includes(law.family) ? 20 : 1e-290);
  return law.discrete ? [x - 1, x] : [x - step, x + step];
}

describe('every distribution', () => {
  it('has a rising CDF, and tails that sum to 1', () => {
    forEachFamily((law, p, q) => {
      const points = [law.quantile(p), law.quantile(q), law.isf(p), law.isf(q)].sort((a, b) => a - b || 0);
      points.forEach((x, index) => {
        assert.ok(Math.abs(law.cdf(x) + law.sf(x) - 1) < 1e-15);
        const previous = points[index - 1] ?? -Infinity;
        assert.ok(law.cdf(x) >= law.cdf(previous) * (1 - 1e-12));
        assert.ok(law.sf(x) <= law.sf(previous) * (1 + 1e-12));
      });
    });
  });

  it('has quantiles that round-trip in both tails', () => {
    forEachFamily((law, p) => {
      const [less, more] = [p * (1 - 1e-12), p * (1 + 1e-12)];
      const [belowLower, aboveLower] = around(law, law.quantile(p));
      assert.ok(law.cdf(belowLower) < more && law.cdf(aboveLower) >= less, 'quantile');
      const [belowUpper, aboveUpper] = around(law, law.isf(p));
      assert.ok(law.sf(belowUpper) > less && law.sf(aboveUpper) <= more, 'isf');
    });
  });

  it('gives a discrete outcome back from its own tails', () => {
    forEachFamily((law, p) => {
      if (!law.discrete) return;
      assert.equal(law.quantile(law.cdf(law.quantile(p))), law.quantile(p));
      assert.equal(law.isf(law.sf(law.isf(p))), law.isf(p));
    });
  });

  it('gives intervals that add up to their tail', () => {
    forEachFamily((law, p) => {
      const [near, far] = [law.isf(p), law.isf(0.97 * p)];
      const expected = law.sf(near);
      assert.ok(Math.abs(law.between(near, far) + law.sf(far) - expected) <= 1e-12 * expected);
    });
  });
});
