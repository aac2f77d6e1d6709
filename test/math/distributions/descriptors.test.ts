// A descriptor must agree with its own members, whose values accuracy.test.ts compares with mpmath.
import assert from 'node:assert/strict';
import { drawForEach, evaluateAll } from '../../../server/src/math/distributions/batch';
import { Random } from '../../../server/src/math/random';
import { FAMILIES } from './families';

const MEMBERS = {
  B: [20, 0.3], Bernoulli: [0.3], Po: [3.5], Geo: [0.2], NegBin: [3, 0.4], NegBinFailures: [2.5, 0.4],
  Hypergeom: [52, 13, 20], DiscreteUniform: [-3, 8], N: [5, 2], U: [-1, 3], Exp: [4], LogNormal: [1, 0.5],
  Gamma: [2.5, 3], Weibull: [1.6, 2], Beta: [2.5, 4], T: [7], ChiSq: [3], F: [5, 9], Triangular: [2, 7, 10],
  PERT: [2, 7, 10], Pareto: [1.5, 3], Cauchy: [1, 2], Laplace: [1, 2], Logistic: [1, 2], Gumbel: [1, 2],
}; // prettier-ignore

describe('the descriptor of each family', () => {
  const laws = Object.keys(FAMILIES).map((name) => ({
    name,
    values: MEMBERS[name],
    law: FAMILIES[name](...MEMBERS[name]),
  }));

  it('has the logarithm of the density, and its gradient by central differences', () => {
    for (const { name, values, law } of laws) {
      const family = law.descriptor;
      for (const x of [0.02, 0.4, 0.9].map((p) => law.quantile(p))) {
        assert.ok(Math.abs(family.logDensity(x, values) - Math.log(law.density(x))) < 1e-12, name);
        const slopes = new Float64Array(values.length + 1);
        family.gradient(x, values, slopes);
        const point = [x, ...values];
        point.forEach((value, place) => {
          if (place === 0 ? family.discrete : family.parameters[place - 1].domain.whole) return;
          const step = 1e-6 * Math.abs(value);
          const [low, high] = [-step, step].map((shift) => {
            const [at, ...moved] = point.with(place, value + shift);
            return family.logDensity(at, moved);
          });
          const expected = (high - low) / (2 * step);
          assert.ok(
            Math.abs(slopes[place] - expected) < 1e-6 * (1 + Math.abs(expected)),
            `${name}, slope ${place}`,
          );
        });
      }
    }
  });

  it('draws from the law', () => {
    const draws = new Float64Array(5000);
    for (const { name, values, law } of laws) {
      drawForEach(law.descriptor, values, draws, new Random(3));
      for (const x of [0.1, 0.5, 0.9].map((p) => law.quantile(p))) {
        const share = draws.filter((draw) => draw <= x).length / draws.length;
        assert.ok(Math.abs(share - law.cdf(x)) < 0.03, name);
      }
    }
  });

  it('gives many points exactly what it gives each', () => {
    const random = new Random(5);
    const chances = Float64Array.from(
      { length: 300 },
      (_, index) => random.uniform() ** (index % 3 ? 1 : index),
    );
    for (const { name, law } of laws) {
      const points = Float64Array.of(
        ...chances.map((p, index) => (index % 2 ? law.quantile(p) : law.isf(p))),
        -Infinity,
        0,
        Infinity,
      );
      for (const method of ['density', 'cdf', 'sf', 'quantile', 'isf'] as const) {
        const at = method === 'quantile' || method === 'isf' ? chances : points;
        assert.deepEqual(
          evaluateAll(law, method, at),
          at.map((x) => law[method](x)),
          `${name} ${method}`,
        );
      }
    }
  });
});
