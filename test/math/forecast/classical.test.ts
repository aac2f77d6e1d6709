// Expected values are from HoltWinters in R 4.2, given the same starting values.
import assert from 'node:assert/strict';
import { classicalForecast, type Form } from '../../../server/src/math/forecast/classical';
import { backtest } from '../../../server/src/math/forecast/backtest';
import { assertWithin, coverage, noise, series } from './series';

const VALUES = [31, 44, 58, 36, 35, 51, 66, 39, 42, 55, 77, 47, 45, 64, 83, 50, 53];
const RATES = { alpha: 0.45, beta: 0.25, gamma: 0.6 };
const ADDITIVE: Form = { method: 'holt-winters', period: 4, seasonalType: 'additive' };
const MULTIPLICATIVE: Form = { ...ADDITIVE, seasonalType: 'multiplicative' };
const ahead = (horizon: number, confidence = 0.8) => ({ horizon, confidence });

describe('classical smoothing', () => {
  it('agrees with R on simple and double smoothing', () => {
    const simple = classicalForecast(VALUES, { method: 'simple' }, RATES, ahead(1));
    assertWithin([...simple.values, simple.rmse], [56.94428413858, 16.01162417526], 1e-10);
    const double = classicalForecast(VALUES, { method: 'double' }, RATES, ahead(3));
    assertWithin(
      [...double.values, double.rmse],
      [58.76855666912, 58.55618314256, 58.343809616, 19.70057917054],
      1e-10,
    );
  });

  it('agrees with R on an additive season, past the end of a cycle', () => {
    const { values, upper, rmse, mae, fitted } = classicalForecast(VALUES, ADDITIVE, RATES, ahead(6));
    assertWithin(
      values,
      [69.37837549767, 86.52594964802, 56.62213234759, 58.70033456637, 75.07729225285, 92.2248664032],
      1e-10,
    );
    assertWithin(
      upper,
      [73.89613562036, 91.70939035999, 62.63606909333, 65.68781775525, 84.00497096142, 102.2561697407],
      1e-10,
    );
    assertWithin([rmse, mae, fitted.length], [3.525226954697, 2.878761475275, 13], 1e-10);
  });

  it('agrees with R on a multiplicative season', () => {
    const { values, rmse } = classicalForecast(VALUES, MULTIPLICATIVE, RATES, ahead(6));
    assertWithin(
      values,
      [71.4381159926, 94.58394326103, 57.33107864584, 58.1692343785, 79.31043132253, 104.72742813],
      1e-10,
    );
    assertWithin([rmse], [2.163200640432], 1e-10);
  });

  it('fits the rates that are not given, at least as well as R', () => {
    const simple = classicalForecast(VALUES, { method: 'simple' }, {}, ahead(1));
    assertWithin([simple.model.smoother.alpha], [0.29117], 1e-4);
    const { smoother } = classicalForecast(VALUES, { method: 'double' }, { alpha: 0.45 }, ahead(1)).model;
    assertWithin([smoother.alpha, smoother.beta], [0.45, 0.34476], 1e-4);
    assert.ok(classicalForecast(VALUES, ADDITIVE, {}, ahead(1)).rmse < 2.584933595687 + 1e-6);
    assert.ok(classicalForecast(VALUES, MULTIPLICATIVE, {}, ahead(1)).rmse < 1.688009441827 + 1e-6);
  });

  it('scores a backtest without the held-out values', () => {
    const rates = { alpha: 0.3, beta: 0.1, gamma: 0.1 };
    const { rmse, mae } = backtest(
      (past, request) => classicalForecast(past, ADDITIVE, rates, request),
      VALUES,
      { count: 3, origins: 1, confidence: 0.95, period: 1 },
    );
    assertWithin([rmse, mae], [4.269121749047, 3.801252818627], 1e-10);
  });

  it('works in any unit, and refuses a result that no number can hold', () => {
    for (const unit of [1e300, 1e-300]) {
      const { rmse } = classicalForecast(
        VALUES.map((value) => value * unit),
        ADDITIVE,
        RATES,
        ahead(1),
      );
      assertWithin([rmse / unit], [3.525226954697], 1e-10);
    }
    assert.throws(
      () => classicalForecast([0, 8e307, 1.6e308], { method: 'double' }, RATES, ahead(1)),
      /too large/,
    );
  });
});

describe('intervals under a multiplicative season', () => {
  const rates = { alpha: 0.3, beta: 0.05, gamma: 0.3 };

  /** Follows Winters' equations, with a new error at each step. */
  function simulate(errorAt: (expected: number) => number): number[] {
    const seasons = [0.5, 1, 1.7, 0.8];
    let [level, trend] = [200, 4];
    return series(130, (time) => {
      const season = seasons[time % 4];
      const expected = (level + trend) * season;
      const value = expected + errorAt(expected);
      const next = (rates.alpha * value) / season + (1 - rates.alpha) * (level + trend);
      trend = rates.beta * (next - level) + (1 - rates.beta) * trend;
      seasons[time % 4] = (rates.gamma * value) / next + (1 - rates.gamma) * season;
      level = next;
      return value;
    });
  }

  const kinds = { 'grow with the series': (expected: number) => 0.03 * expected, 'keep their size': () => 6 };
  for (const [kind, size] of Object.entries(kinds)) {
    it(`cover peaks and troughs alike, where errors ${kind}`, () => {
      const draw = noise(kind);
      const make = () => simulate((expected) => size(expected) * draw());
      const shares = coverage(2000, 10, make, (past) =>
        classicalForecast(past, MULTIPLICATIVE, rates, ahead(10, 0.9)),
      );
      assertWithin(
        shares,
        series(10, () => 0.9),
        0.025,
      );
    });
  }
});
