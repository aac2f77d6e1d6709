import assert from 'node:assert/strict';
import { chiSquared } from '../../../server/src/math/distributions/chi-squared';
import type { Distribution } from '../../../server/src/math/distributions/distribution';
import { finite } from '../../../server/src/math/distributions/finite';
import { Random } from '../../../server/src/math/random';
import { FAMILIES } from './families';

const DRAWS = 40_000;
const LEVELS = [0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999];

/** Small and large parameters of each family, so that every method of drawing is met. */
const CASES: Record<string, number[][]> = {
  B: [[20, 0.3], [1e7, 0.5], [1e13, 0.2]],
  Bernoulli: [[0.3]],
  Po: [[0.2], [4000], [1e12]],
  Geo: [[0.3], [1e-12]],
  NegBin: [[3, 0.2], [1, 1e-6], [2, 1e-9]],
  Hypergeom: [[52, 13, 20], [1e10, 4e9, 3e9]],
  DiscreteUniform: [[-3, 8]],
  N: [[5, 2]],
  U: [[-1, 3]],
  Exp: [[4]],
  LogNormal: [[1, 2]],
  Gamma: [[0.05, 2], [1, 1], [1e9, 3]],
  Weibull: [[0.6, 2]],
  Beta: [[0.05, 0.4], [30, 2]],
  T: [[0.5], [7]],
  ChiSq: [[3]],
  F: [[1, 9], [40, 3]],
  NegBinFailures: [[0.4, 0.1], [7.5, 0.6]],
  Triangular: [[2, 7, 10], [0, 0, 1]],
  PERT: [[2, 7, 10]],
  Pareto: [[1.5, 3]],
  Cauchy: [[1, 2]],
  Laplace: [[1, 2]],
  Logistic: [[1, 2]],
  Gumbel: [[1, 2]],
}; // prettier-ignore

/** The p-value of Pearson's test, over bins between the law's quantiles. */
function goodnessOfFit(law: Distribution): number {
  const edges = [...new Set([...LEVELS.map((p) => law.quantile(p)), law.support.max])];
  const counts = edges.map(() => 0);
  const random = new Random(7);
  for (let draw = 0; draw < DRAWS; draw++) {
    const x = law.draw(random);
    assert.ok(x >= law.support.min && (!law.discrete || law.density(x) > 0));
    counts[edges.findIndex((edge) => x <= edge)]++;
  }
  const statistic = counts.reduce((total, count, bin) => {
    const expected = DRAWS * law.between(edges[bin - 1] ?? -Infinity, edges[bin]);
    return total + (count - expected) ** 2 / expected;
  }, 0);
  return chiSquared(edges.length - 1).sf(statistic);
}

describe('draws', () => {
  for (const [family, cases] of Object.entries(CASES)) {
    for (const parameters of cases) {
      it(`follow ${family}(${parameters.join(', ')})`, () => {
        assert.ok(goodnessOfFit(FAMILIES[family](...parameters)) > 0.001);
      });
    }
  }

  it('follow a table of outcomes', () => {
    assert.ok(goodnessOfFit(finite([2.5, -1, 100, 7], [0.6, 0.25, 0.01, 0.14])) > 0.001);
  });
});
