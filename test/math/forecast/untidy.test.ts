// Each series is made from a known rule and seeded noise, so the rule gives the expected values.
import assert from 'node:assert/strict';
import { automaticForecast, type AutomaticOptions } from '../../../server/src/math/forecast/automatic';
import { Scores } from '../../../server/src/math/forecast/future';
import { Random } from '../../../server/src/math/random';
import { mean } from '../../../server/src/math/statistics/descriptive';
import { assertWithin, coverage, noise, series } from './series';

const auto = (values: number[], horizon: number, options: AutomaticOptions = {}) =>
  automaticForecast(values, options, { horizon, confidence: 0.95 });

const WEEK = [100, 105, 110, 105, 120, 70, 60];
const weekly = (time: number) => WEEK[time % 7];

/** Forecasts a rule from its noisy values, after `spoil` has changed some of them. */
function follows(
  rule: (time: number) => number,
  { length = 70, horizon = 7, tolerance = 2, spoil = (value: number, _time: number) => value, options = {} },
) {
  const draw = noise(`${length} values`);
  const values = series(length, (time) => spoil(rule(time) + draw(), time));
  const forecast = auto(values, horizon, options);
  assertWithin(
    forecast.values,
    series(horizon, (step) => rule(length + step)),
    tolerance,
  );
  return forecast;
}

describe('the automatic forecast of an untidy series', () => {
  it('keeps the season in its place across gaps', () => {
    const spoil = (value: number, time: number) => (time % 5 === 3 || (time > 20 && time < 32) ? NaN : value);
    assert.deepEqual(follows(weekly, { spoil }).model.periods, [7]);
    assert.deepEqual(auto([10, 20, NaN, 40, 50], 2).values, [60, 70]);
    assert.deepEqual(auto([1, 5, 9, 1, NaN, 9, 1, 5], 3).values, [9, 1, 5]);
  });

  it('keeps spikes out, also where they would hide the season', () => {
    const places = [9, 30, 31, 50];
    const spoil = (value: number, time: number) => (places.includes(time) ? value + 50 * time : value);
    const { model } = follows(weekly, { spoil });
    assert.deepEqual([model.spikes, model.shifts], [places, []]);
  });

  it('finds one spike anywhere in a short quarterly series', () => {
    for (let place = 0; place < 12; place++) {
      const spoil = (value: number, time: number) => (time === place ? 5000 : value);
      const { model } = follows(() => 300, {
        length: 12,
        horizon: 4,
        tolerance: 4,
        spoil,
        options: { period: 4 },
      });
      assert.deepEqual(model.spikes, [place]);
    }
  });

  it('takes a yearly peak for no spike, and a shift for a shift', () => {
    const peaked = follows((time) => (time % 12 === 11 ? 400 : 100), {
      length: 36,
      horizon: 12,
      tolerance: 4,
    });
    assert.deepEqual(peaked.model.spikes, []);
    const { model } = follows((time) => weekly(time) + (time >= 60 ? 40 : 0), {});
    assert.deepEqual([model.spikes, model.shifts.map(({ place }) => place)], [[], [60]]);
  });

  it('has no season in its numbers where it has none in its words', () => {
    const draw = noise('words');
    const plain = series(20, () => 0)
      .map(() =>
        auto(
          series(16, () => 50 + draw()),
          8,
          { period: 4 },
        ),
      )
      .filter(({ model }) => model.kind === 'combination' && model.shown.season === 'none');
    assert.ok(plain.length > 3);
    for (const { values } of plain)
      assertWithin(
        series(6, (step) => values[step] - 2 * values[step + 1] + values[step + 2]),
        series(6, () => 0),
        0.02,
      );
  });

  it('follows a week within a year, and a day within a week', () => {
    const daily = (time: number) => weekly(time) + 30 * Math.sin((2 * Math.PI * time) / 365.25);
    assert.equal(follows(daily, { length: 800, horizon: 200 }).model.year, 365.25);
    const hourly = (time: number) => weekly(Math.floor(time / 24)) + 20 * Math.sin((Math.PI * time) / 12);
    const options = { expectedPeriod: 24 };
    assert.deepEqual(
      follows(hourly, { length: 700, horizon: 168, tolerance: 3, options }).model.periods,
      [24, 168],
    );
  });

  it('measures a regressor against a level that wanders', () => {
    const draw = noise('wandering');
    const price = Float64Array.from(series(201, (time) => 5 + Math.sin(time / 40) + 0.3 * draw()));
    let level = 500;
    const values = series(200, (time) => (level += 2 * draw()) - 20 * price[time]);
    const [effect] = auto(values, 1, {
      regressors: [{ name: 'price', values: price }],
      seasonalType: 'additive',
    }).model.effects;
    // The differences give a standard error of 2 / (0.3 · √2 · √199).
    assertWithin([effect.size], [-20], 1);
    assertWithin([effect.standardError], [0.334], 0.07);
  });

  it('forecasts 0 for a day that is always closed', () => {
    const spoil = (value: number, time: number) => (time % 7 > 4 ? 0 : value);
    const { upper } = follows((time) => (time % 7 > 4 ? 0 : weekly(time)), { spoil });
    assert.deepEqual(upper.slice(5), [0, 0]);
  });

  it('gives intermittent demand its mean, and intervals that hold it', () => {
    const random = new Random('parts');
    const make = (length: number) =>
      series(length, () => (random.uniform() < 0.25 ? 1 + random.below(7) : 0));
    const { model, values, lower } = auto(make(1500), 1);
    assert.deepEqual([model.kind, lower], ['intermittent', [0]]);
    assertWithin(values, [0.25 * 4], 0.15);
    assertWithin(
      [
        mean(
          coverage(
            30,
            20,
            () => make(80),
            (past) => auto(past, 20),
          ),
        ),
      ],
      [0.975],
      0.02,
    );
  });
});

describe('the dependence between forecasts', () => {
  it('is that of the shocks’ effects', () => {
    // With α = β = 0.5 a shock's effects are 1, 0.75 and 1, so in the total the shocks weigh 2.75, 1.75 and 1.
    const smoother = { alpha: 0.5, beta: 0.5, gamma: 0, damping: 1 };
    const scores = new Scores({ smoother, period: 1, lead: 0, shockShares: [1, 1, 1] }, 3);
    const spreads = [1, Math.hypot(1, 0.75), Math.hypot(1, 0.75, 1)];
    assertWithin([scores.spreadOf(spreads)], [Math.hypot(2.75, 1.75, 1)], 1e-12);
  });
});
