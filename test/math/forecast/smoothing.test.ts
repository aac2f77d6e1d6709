import {
  forecastVariances,
  project,
  smooth,
  type Smoother,
} from '../../../server/src/math/forecast/smoothing';
import { sum } from '../../../server/src/math/summation';
import { assertWithin, series } from './series';

describe('forecast variances', () => {
  for (const seasonalType of ['additive', 'multiplicative'] as const) {
    it(`sum the squared effects of all shocks, under a damped trend and a season that is ${seasonalType}`, () => {
      const smoother: Smoother = { alpha: 0.4, beta: 0.3, gamma: 0.5, damping: 0.9, seasonalType };
      const state = { level: 50, trend: 3, seasons: [0.6, 1.5, 0.9] };
      const shocks = series(11, (step) => 1 + step / 5);
      const path = project(smoother, state, shocks.length);

      // By finite differences: nudge one future value, and see how far the later forecasts move.
      const nudge = 1e-6;
      const effects = shocks.map((size, step) => {
        const values = Float64Array.from([...path.slice(0, step), path[step] + nudge]);
        const later = project(smoother, smooth(values, smoother, state, values.slice()), shocks.length);
        return [...values, ...later].map((value, time) => (size * (value - path[time])) / nudge);
      });
      const expected = path.map((_, time) => sum(effects.map((effect) => effect[time] ** 2)));
      assertWithin(forecastVariances(smoother, state, shocks), expected, 1e-4);
    });
  }
});
