// Simple, double (Holt's) and Holt-Winters smoothing, from fixed starting values.
import { MathError } from '../errors';
import { checkpoint } from '../job';
import { angleAt, bounded } from '../optimize/bounds';
import { byValue, nelderMead } from '../optimize/nelder-mead';
import { mean } from '../statistics/descriptive';
import { type Forecast, type ForecastRequest, scaledSeries, unscaled } from './forecast';
import { type ErrorType, logLoss, meanSquaredError } from './residuals';
import {
  forecastVariances,
  NO_SEASON,
  project,
  type SeasonalType,
  smooth,
  type Smoother,
  type State,
  withoutSeason,
} from './smoothing';

export type Rate = 'alpha' | 'beta' | 'gamma';

export type Form =
  | { method: 'simple' | 'double' }
  /** The period is 2 or more. A multiplicative season takes positive values. */
  | { method: 'holt-winters'; period: number; seasonalType: SeasonalType };

export interface ClassicalModel {
  kind: 'classical';
  form: Form;
  smoother: Smoother;
  /** After the last value. */
  state: State;
  /** What the intervals assume. */
  error: ErrorType;
}

export const RATES_OF: Record<Form['method'], Rate[]> = {
  simple: ['alpha'],
  double: ['alpha', 'beta'],
  'holt-winters': ['alpha', 'beta', 'gamma'],
};

/** Above 0, so that a fitted rate is also one that may be given. */
const LEAST_RATE = 1e-8;
const TRIAL_RATES = [0.002, 0.04, 0.12, 0.25, 0.4, 0.6, 0.8, 0.98];
/** A long series has fewer false minima, and each search of it costs more. */
const SEARCHES = { usual: 8, long: 2, longFrom: 20_000 };

/** Enough to start from, and for one error to size the intervals by. */
export function leastValues(form: Form): number {
  return form.method === 'holt-winters' ? 2 * form.period : { simple: 2, double: 3 }[form.method];
}

/** The method's rates that are not given are chosen for the least squared one-step error. */
export function classicalForecast(
  series: readonly number[],
  form: Form,
  rates: Partial<Record<Rate, number>>,
  { horizon, confidence }: ForecastRequest,
): Forecast<ClassicalModel> {
  const data = scaledSeries(series);
  const { start, used } = startingState(data.values, form);
  const values = data.values.subarray(used);
  const smoother = fitSmoother(values, start, form, rates);
  const fitted = new Float64Array(values.length);
  const state = smooth(values, smoother, start, fitted);
  const forecasts = project(smoother, state, horizon);

  const { error, shocks } = futureShocks(values, fitted, forecasts, smoother.seasonalType);
  const last = inUnits(state, data.unit, smoother.seasonalType);
  return unscaled(
    data,
    {
      model: { kind: 'classical', form, smoother, error, state: last },
      fitted,
      forecasts,
      variances: forecastVariances(smoother, state, shocks),
      degreesOfFreedom: Infinity,
      hasFloor: false,
      dependence: { smoother, period: state.seasons.length, lead: 0, shockShares: forecasts.map(() => 1) },
    },
    confidence,
  );
}

/** The state after the first `used` values. */
function startingState(values: Float64Array, form: Form): { start: State; used: number } {
  if (form.method === 'holt-winters') {
    const { period, seasonalType } = form;
    const first = mean(values.subarray(0, period));
    const trend = (mean(values.subarray(period, 2 * period)) - first) / period;
    const line = (index: number) => first + trend * (index - (period - 1) / 2);
    if (seasonalType === 'multiplicative' && Math.min(line(0), line(period - 1)) <= 0) throw tooSteep();
    const seasons = Array.from(values.subarray(0, period), (value, index) =>
      withoutSeason(value, line(index), seasonalType),
    );
    return { start: { level: line(period - 1), trend, seasons }, used: period };
  }
  return form.method === 'simple'
    ? { start: { level: values[0], trend: 0, seasons: NO_SEASON }, used: 1 }
    : { start: { level: values[1], trend: values[1] - values[0], seasons: NO_SEASON }, used: 2 };
}

function tooSteep(): MathError {
  return new MathError(
    'invalid-data',
    'A multiplicative season needs a positive level, and the first two seasons differ so much that the line ' +
      'through them falls below zero. Use an additive season, or leave out the first season.',
    'seasonal_type',
  );
}

/** The squared error often has several minima, so searches start from the best few points of a grid. */
function fitSmoother(values: Float64Array, start: State, form: Form, rates: Partial<Record<Rate, number>>) {
  const seasonalType = form.method === 'holt-winters' ? form.seasonalType : 'additive';
  const free = RATES_OF[form.method].filter((rate) => rates[rate] === undefined);
  const smootherAt = (point: number[]): Smoother => {
    const smoother = { alpha: 0, beta: 0, gamma: 0, damping: 1, seasonalType };
    for (const rate of RATES_OF[form.method]) {
      smoother[rate] = rates[rate] ?? bounded(point[free.indexOf(rate)], LEAST_RATE, 1);
    }
    return smoother;
  };
  if (free.length === 0) return smootherAt([]);

  const fitted = new Float64Array(values.length);
  const loss = (point: number[]) => {
    checkpoint();
    smooth(values, smootherAt(point), start, fitted);
    return logLoss(values, fitted);
  };
  const grid = free.reduce<number[][]>(
    (points) => points.flatMap((point) => TRIAL_RATES.map((rate) => [...point, angleAt(rate)])),
    [[]],
  );
  const [best] = grid
    .map((point) => ({ point, value: loss(point) }))
    .sort(byValue)
    .slice(0, values.length < SEARCHES.longFrom ? SEARCHES.usual : SEARCHES.long)
    .map(({ point }) => nelderMead(loss, point, { step: 0.1, tolerance: 1e-13 }))
    .sort(byValue);
  return smootherAt(best.point);
}

/**
 * The standard deviation of each future shock. A multiplicative season usually comes with errors that grow
 * with the series, but not always, so the errors so far decide, by their normal likelihood.
 */
function futureShocks(
  values: Float64Array,
  fitted: Float64Array,
  forecasts: number[],
  type: SeasonalType,
): { error: ErrorType; shocks: number[] } {
  const rmse = Math.sqrt(meanSquaredError(values, fitted));
  if (type === 'multiplicative' && [fitted, forecasts].every((list) => list.every((value) => value > 0))) {
    const relative = Math.sqrt(mean(values.map((value, index) => (value / fitted[index] - 1) ** 2)));
    const geometricMean = Math.exp(mean(fitted.map(Math.log)));
    if (relative * geometricMean < rmse) {
      return { error: 'proportional', shocks: forecasts.map((forecast) => relative * forecast) };
    }
  }
  return { error: 'constant', shocks: forecasts.map(() => rmse) };
}

function inUnits({ level, trend, seasons }: State, unit: number, type: SeasonalType): State {
  const terms = type === 'additive' ? seasons.map((term) => unit * term) : seasons;
  return { level: unit * level, trend: unit * trend, seasons: terms };
}
