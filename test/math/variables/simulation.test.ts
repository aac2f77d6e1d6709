import assert from 'node:assert/strict';
import { beta } from '../../../server/src/math/distributions/beta';
import { binomial } from '../../../server/src/math/distributions/binomial';
import { gamma } from '../../../server/src/math/distributions/gamma';
import { logNormal } from '../../../server/src/math/distributions/log-normal';
import { poisson } from '../../../server/src/math/distributions/poisson';
import { studentT } from '../../../server/src/math/distributions/student-t';
import { Random } from '../../../server/src/math/random';
import {
  ALWAYS,
  binary,
  comparison,
  type Variable,
} from '../../../server/src/math/variables/model/expression';
import { componentsOf } from '../../../server/src/math/variables/model/joint';
import { expectation } from '../../../server/src/math/variables/questions/moments';
import { probabilityOf } from '../../../server/src/math/variables/questions/probability';
import { OrderStatistics } from '../../../server/src/math/variables/sampling/order-statistics';
import { Samplers } from '../../../server/src/math/variables/sampling/samplers';
import { uniform } from '../../../server/src/math/distributions/uniform';
import { diagnosed, last } from '../../worksheet';

const source = (distribution): Variable => ({ kind: 'source', distribution });

function drawn(law, count: number, seed = 1) {
  const values = new Float64Array(count);
  new Samplers().of(law, count)(values, count, new Random(seed));
  return values;
}

describe('draws by the block', () => {
  for (const law of [
    gamma(0.3, 2),
    beta(0.5, 4),
    logNormal(1, 3),
    studentT(1),
    poisson(40),
    binomial(9, 0.02),
  ]) {
    it(`follow ${law.family}, also in its tails`, () => {
      const count = 200_000;
      const values = drawn(law, count);
      for (const p of [1e-4, 0.003, 0.1, 0.37, 0.5, 0.8, 0.99, 0.9999]) {
        const x = law.quantile(p);
        const [seen, expected] = [values.filter((value) => value <= x).length, count * law.cdf(x)];
        assert.ok(
          Math.abs(seen - expected) <= 4 * Math.sqrt(expected * law.sf(x)) + 1,
          `${seen} up to ${x}, not ${expected}`,
        );
      }
    });
  }

  it('move only a little when a parameter does', () => {
    const [before, after] = [3, 3.001].map((shape) => drawn(gamma(shape, 1), 20_000));
    assert.ok(before.every((x, index) => after[index] > x && after[index] < x + 0.01));
  });
});

describe('a simulation', () => {
  it('keeps the numbers of the other sources when one law changes', () => {
    const chance = (shape: number) => {
      const product = [uniform(0, 1), beta(2, 5), gamma(shape, 1)]
        .map(source)
        .reduce((a, b) => binary('*', a, b));
      return probabilityOf(comparison(product, '>', 0.5), ALWAYS, () => new Random(1));
    };
    const [before, after] = [chance(3), chance(3.0005)];
    assert.ok(after.value > before.value && after.value - before.value < before.error / 4);
  });

  it('counts a stored draw once, however often it is read', () => {
    const column = drawn(uniform(0, 1), 1000);
    const standardError = (series) => {
      const centre = series.reduce((total, x) => total + x) / series.length;
      return Math.sqrt(series.reduce((total, x) => total + (x - centre) ** 2, 0)) / series.length;
    };
    const [stored] = componentsOf(
      {
        title: 'Run',
        traits: () => ({ values: 'continuous', support: { min: 0, max: 1 } }),
        draw: () => assert.fail('the stored draws should be read'),
        stored: { size: column.length, column: () => column, standardError },
      },
      1,
    );
    const { error } = expectation(
      binary('max', stored, source(uniform(0, 0.001))),
      ALWAYS,
      () => new Random(1),
    );
    // The sd of a uniform number, over the root of the number of stored draws.
    assert.ok(Math.abs(error / Math.sqrt(1 / 12 / 1000) - 1) < 0.1);
  });

  const SETUP = 'A ~ U(0, 1)\nC ~ U(0, 1)\nD ~ U(0, 1)\nM = max(A * C, C * D, A * D)\nR ~ Bernoulli(1e-8)\n';

  // M has the mean 2/5, by integration over the order statistics.
  for (const [question, truth] of Object.entries({
    'E(R * 1e9 * M)': 4,
    'E(max(R * 1e9, M))': 10.4,
    'E(if(U(0, 1) < 1e-8, 1e9 * M, M))': 4.4,
    'SD(max(R * 1e9, M))': 1e5,
    'SD(R * 1e9 + M)': 1e5,
    'E(max(R * 1e12, M) | M > 0.2)': 1e4,
    'SD(R * 1e9 + M | M > 0.2)': 1e5,
  })) {
    it(`does not miss the rare term of ${question}`, () => {
      const { value, text } = last(SETUP + question);
      assert.ok(Math.abs(value / truth - 1) < 0.005, text);
    });
  }

  it('says when it has seen nothing but one value', () =>
    assert.match(diagnosed(`${SETUP}E(max(A * C * D - 0.999, 0))`).message, /never seen/));

  it('says when a mean may diverge out of its sight', () =>
    assert.match(
      diagnosed('E(exp(0.01 * Exp(1) * Exp(2) * Exp(3)))').message,
      /may make this mean infinite/,
    ));
});

describe('order statistics', () => {
  it('are those of the sorted sample, ties and all', () => {
    for (const values of [drawn(gamma(2, 1), 1001), drawn(poisson(2), 1000)]) {
      const [ranked, ascending] = [new OrderStatistics(values), values.toSorted()];
      for (let step = 0; step < 40; step++) {
        const share = (0.013 + step * 0.381) % 1;
        assert.equal(ranked.quantile(share), ascending[Math.ceil(share * values.length) - 1]);
      }
    }
  });
});
