// The targets have moments that are known in closed form.
import assert from 'node:assert/strict';
import { drawNormal } from '../../../server/src/math/distributions/continuous-samplers';
import { mixingOf } from '../../../server/src/math/learning/sampler/diagnostics';
import { CHAINS, coordinateColumn, Ensemble } from '../../../server/src/math/learning/sampler/ensemble';
import { findModes } from '../../../server/src/math/learning/sampler/starts';
import type { Target } from '../../../server/src/math/learning/sampler/target';
import { shared } from '../../../server/src/math/learning/sampler/task';
import { withNumericGradient } from '../../../server/src/math/optimize/differences';
import { Random } from '../../../server/src/math/random';
import { mean } from '../../../server/src/math/statistics/descriptive';

function targetOf(size: number, logDensity: (position: Float64Array) => number): Target {
  const withGradient = withNumericGradient(logDensity);
  return {
    size,
    cost: 10,
    logDensity: (at, gradient) => (gradient ? withGradient(at, gradient) : logDensity(at)),
  };
}

function sample(target: Target, starts: Float64Array[] = [new Float64Array(target.size).fill(0.5)]) {
  const ensemble = new Ensemble(target, starts, new Random('test'));
  shared(ensemble.warmUp())();
  return shared(ensemble.sample())();
}

function assertMean(series: Float64Array, expected: number): void {
  const { standardError } = mixingOf(series, CHAINS);
  assert.ok(
    Math.abs(mean(series) - expected) < 4 * standardError,
    `${mean(series)} ± ${standardError} is not ${expected}`,
  );
}

describe('the No-U-Turn sampler', () => {
  it('adapts to a narrow ridge whose axes differ in scale', () => {
    const run = sample(targetOf(2, ([x, y]) => -((x / 1000) ** 2 + ((y - x / 1000) / 0.001) ** 2) / 2));
    assert.ok(run.isDense && run.divergences === 0);
    assert.ok(run.mixing.every(({ effectiveDraws, rHat }) => effectiveDraws > 1000 && rHat < 1.01));
    assertMean(
      coordinateColumn(run.positions, 0).map((x) => x * x),
      1e6,
    );
  });

  it('draws from a skewed density, that of the log of Gamma(2, 1)', () => {
    const draws = coordinateColumn(sample(targetOf(1, ([x]) => 2 * x - Math.exp(x))).positions, 0).map(
      Math.exp,
    );
    assertMean(draws, 2);
    assertMean(
      draws.map((x) => Number(x > 4)),
      5 * Math.exp(-4),
    );
  });

  it('stays inside a wall, and does not take it for a divergence', () => {
    const run = sample({ ...targetOf(1, ([x]) => (x > 0 ? (-x * x) / 2 : -Infinity)), hasWalls: true });
    assert.equal(run.divergences, 0);
    assertMean(coordinateColumn(run.positions, 0), Math.sqrt(2 / Math.PI));
  });

  it('starts a chain in each mode, so that R-hat shows them', () => {
    const target = targetOf(1, ([x]) => -50 * (x * x - 4) ** 2);
    const modes = shared(
      findModes(
        target,
        [1, 3, 2.5, -1].map((x) => Float64Array.of(x)),
      ),
    )();
    assert.equal(modes.length, 2);
    assert.ok(sample(target, modes).mixing[0].rHat > 2);
  });

  it('counts the effective draws of an autoregression as n(1 − ρ)/(1 + ρ)', () => {
    const random = new Random('series');
    let value = 0;
    const series = new Float64Array(40_000).map(() => (value = 0.8 * value + drawNormal(random)));
    assert.ok(Math.abs(mixingOf(series, CHAINS).effectiveDraws / (40_000 / 9) - 1) < 0.15);
  });
});
