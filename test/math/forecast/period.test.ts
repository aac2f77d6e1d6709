import assert from 'node:assert/strict';
import { scaledSeries } from '../../../server/src/math/forecast/forecast';
import { findPeriod } from '../../../server/src/math/forecast/period';
import { noise, series } from './series';

const periodOf = (values: number[], expected?: number) => findPeriod(scaledSeries(values).values, expected);

describe('finding the period', () => {
  for (const period of [2, 3, 4, 5, 7, 12, 24, 30, 52, 168]) {
    it(`finds ${period} under a trend and noise`, () => {
      const draw = noise(`period ${period}`);
      const pattern = series(period, (phase) => 8 * Math.cos((2 * Math.PI * phase) / period) + 4 * draw());
      const values = series(Math.max(40, 5 * period), (time) => 0.5 * time + pattern[time % period] + draw());
      assert.equal(periodOf(values), period);
    });
  }

  it('finds two exact cycles', () => assert.equal(periodOf([1, 5, 9, 1, 5, 9]), 3));

  it('seldom finds one in noise or a random walk', () => {
    const draw = noise('no season');
    let place = 0;
    const walks = Array.from({ length: 200 }, (_, trial) =>
      series(60, () => (trial % 2 ? draw() : (place += draw()))),
    );
    assert.ok(walks.filter((values) => periodOf(values) > 1).length <= 12);
  });

  it('takes neither a step nor a spike for a season', () => {
    assert.equal(periodOf(series(30, (time) => (time < 15 ? 10 : 20))), 1);
    assert.equal(periodOf(series(30, (time) => (time === 15 ? 1000 : 10))), 1);
  });

  it('goes by the dates, unless the values are too few or clearly say otherwise', () => {
    const draw = noise('dates');
    assert.equal(periodOf(series(36, draw), 12), 12);
    assert.equal(
      periodOf(
        series(20, (time) => 9 * (time % 4) + draw()),
        52,
      ),
      4,
    );
    assert.equal(
      periodOf(
        series(100, (time) => 9 * (time % 5) + draw()),
        7,
      ),
      5,
    );
  });
});
