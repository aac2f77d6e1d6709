import fc from 'fast-check';
import assert from 'node:assert/strict';
import { automaticForecast, type AutomaticOptions } from '../../../server/src/math/forecast/automatic';
import { mean } from '../../../server/src/math/statistics/descriptive';
import { assertWithin, coverage, noise, series } from './series';

const auto = (values: number[], horizon: number, options: AutomaticOptions = {}) =>
  automaticForecast(values, options, { horizon, confidence: 0.95 });

const QUARTERS = [0.7, 1.1, 1.4, 0.8];

describe('the automatic forecast', () => {
  it('carries on a constant, a line and a cycle exactly', () => {
    assert.deepEqual(auto([0, 0, 0], 2).upper, [0, 0]);
    assert.deepEqual(auto([7, 7, 7, 7], 2).values, [7, 7]);
    assert.deepEqual(auto([10, 20, 30, 40, 50], 2).values, [60, 70]);
    assert.deepEqual(auto([1, 5, 9, 1, 5, 9, 1], 3).values, [5, 9, 1]);
  });

  const truths: Record<string, [at: (time: number) => number, length: number]> = {
    'a steep trend': [(time) => 100 + 10 * time, 30],
    'a trend near 1e12': [(time) => 1e12 + 3 * time, 30],
    'a negative series with a season': [(time) => -50 - time + 20 * QUARTERS[time % 4], 41],
    'a season that grows with the level': [(time) => (100 + 5 * time) * QUARTERS[time % 4], 42],
    'a smooth yearly season in daily values': [(time) => 20 * Math.sin((2 * Math.PI * time) / 365), 1500],
    'a very long series': [(time) => 50 + (time % 7), 200_000],
  };
  for (const [name, [at, length]] of Object.entries(truths)) {
    it(`follows ${name} through noise`, () => {
      const draw = noise(name);
      const { values } = auto(
        series(length, (time) => at(time) + draw()),
        8,
      );
      assertWithin(
        values,
        series(8, (step) => at(length + step)),
        2.5,
      );
    });
  }

  it('tells the two kinds of season apart, and has none for a period of 1', () => {
    const draw = noise('kinds');
    const seasonOf = (at: (time: number) => number, options?: AutomaticOptions) => {
      const { model } = auto(
        series(48, (time) => at(time) + draw()),
        1,
        options,
      );
      return model.kind === 'combination' && [...model.season].find(([, share]) => share > 0.9)?.[0];
    };
    const additive = (time: number) => 5 * time + 100 * QUARTERS[time % 4];
    assert.equal(seasonOf(additive), 'additive');
    assert.equal(
      seasonOf((time) => (100 + 5 * time) * QUARTERS[time % 4]),
      'multiplicative',
    );
    assert.equal(seasonOf(additive, { period: 1 }), 'none');
  });

  it('does not depend on the unit', () => {
    const draw = noise('units');
    const values = series(30, (time) => (40 + time) * QUARTERS[time % 4] + 3 * draw());
    for (const unit of [1e-200, 3, 1e200]) {
      const { upper } = auto(
        values.map((value) => value * unit),
        4,
      );
      assertWithin(
        upper.map((value) => value / unit),
        auto(values, 4).upper,
        1e-3,
      );
    }
  });

  it('covers about 95% of later values, of a model that it is not told', () => {
    const draw = noise('coverage');
    const make = () => {
      let level = 100;
      const drift = 0.5 * draw();
      return series(46, (time) => (level += drift + draw()) + 10 * QUARTERS[time % 4] + draw());
    };
    assertWithin([mean(coverage(250, 6, make, (past) => auto(past, 6)))], [0.95], 0.025);
  });

  it('gives finite, ordered intervals for any values', () => {
    const value = fc.oneof(fc.nat(3), fc.double({ min: -1e100, max: 1e100, noNaN: true }), fc.constant(1));
    const positive = fc.double({ min: 1e-30, max: 1e30, noNaN: true });
    const values = fc.oneof(
      ...[value, positive, fc.nat(1)].map((item) => fc.array(item, { minLength: 3, maxLength: 40 })),
    );
    const property = fc.property(values, fc.nat(16), (list, wanted) => {
      const period = wanted > 0 && 2 * wanted <= list.length ? wanted : undefined;
      const { values, lower, upper } = auto(list, 3, { period });
      return values.every((value, step) => lower[step] <= value && value <= upper[step]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
