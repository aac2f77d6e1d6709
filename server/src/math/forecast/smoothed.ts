// Carries a cleaned series on: exactly where it has no noise, and otherwise by the combination of models.
import { extent } from '../statistics/descriptive';
import { sum } from '../summation';
import { classicalForecast, type Form, leastValues, type Rate } from './classical';
import { type Combination, combineModels, type WeightedModel } from './combination';
import type { EtsModel, TrendType } from './ets';
import type { Dependence } from './future';
import { bridged, byPhase, isKnown, isPositive, knownCount } from './gaps';
import { type ErrorType, meanSquaredError, ROUNDING } from './residuals';
import type { SeasonalType } from './smoothing';

export type SmoothedModel =
  | { kind: 'exact'; shape: 'constant' | 'line' | 'cycle' }
  | {
      kind: 'combination';
      /** How the evidence divides among the kinds of each part. Each sums to 1. */
      error: Map<ErrorType, number>;
      trend: Map<TrendType, number>;
      season: Map<SeasonalType | 'none', number>;
      /** What the forecasts themselves show, which an average of models need not share with the likeliest. */
      shown: { trend: TrendType | 'slight'; season: SeasonalType | 'none' | 'weak' };
      /** Weighted means over the smoothing models. */
      rates: Record<Rate, number>;
      thetaShare: number;
    };

export interface Smoothed extends Pick<
  Combination,
  'fitted' | 'forecasts' | 'variances' | 'shockVariances' | 'degreesOfFreedom'
> {
  model: SmoothedModel;
  smoother: Dependence['smoother'];
}

/** A pattern that is mostly noise counts as no season. */
const RELIABLE = 0.5;
/** A trend that takes up less of each error than this is reported as steady. */
const NOTICEABLE = 0.015;
/** Forecasts that move by less than this share of a one-step error look level. */
const VISIBLE = 0.25;
/** A trend is judged over the forecasts, or over this many steps if they are fewer. */
const LEAST_STEPS_JUDGED = 6;
const LEAST_REPEATS = 3;

/** The first and the last value are known, and all are scaled to about 1. `fitted` ends with the last value's. */
export function smoothedForecast(
  values: Float64Array,
  periods: readonly number[],
  seasonalType: SeasonalType | undefined,
  horizon: number,
): Smoothed {
  const period = Math.max(...periods);
  const exact = exactForecast(values, period, horizon);
  if (exact) return exact;
  const possible: SeasonalType[] = isPositive(values) ? ['additive', 'multiplicative'] : ['additive'];
  const wanted = seasonalType && possible.includes(seasonalType) ? [seasonalType] : possible;
  const seasons = period === 1 || values.length < 2 * period ? [] : wanted;
  // A whole cycle and one more step show the slope and the swing.
  const steps = Math.max(horizon, period + 1);
  let combination = combineModels(values, periods, ['none', ...seasons], steps);
  const error = Math.sqrt(meanSquaredError(values, combination.fitted));
  let season: SeasonalType | 'none' | 'weak' = likeliest(summarise(combination.members).season);
  if (season === 'none' && combination.members.some(({ pattern }) => pattern.terms.length > 1)) {
    // Either the words admit the season, or the numbers lose it.
    if (swingOf(combination.forecasts, period) > VISIBLE * error) season = 'weak';
    else combination = combineModels(values, [1], ['none'], steps);
  }

  const { fitted, forecasts, members, thetaShare } = combination;
  const summary = summarise(members);
  const rise = Math.abs(slopeOf(forecasts, period)) * Math.max(horizon, LEAST_STEPS_JUDGED);
  const trend = likeliest(summary.trend);
  const shown = {
    season,
    trend: rise < VISIBLE * error ? 'none' : trend === 'none' ? 'slight' : trend,
  } as const;
  return {
    ...combination,
    // The first value is its own forecast.
    fitted: fitted.slice(1),
    model: { kind: 'combination', thetaShare, shown, ...summary },
    smoother: meanSmoother(members),
  };
}

export function likeliest<Kind>(shares: ReadonlyMap<Kind, number>): Kind {
  return [...shares].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

/** Carries on a series that has no noise. Priors would bend it, and there is no spread to estimate. */
function exactForecast(values: Float64Array, period: number, horizon: number): Smoothed | undefined {
  const shapes: ['constant' | 'line' | 'cycle', Form][] = [
    ['constant', { method: 'simple' }],
    ['line', { method: 'double' }],
  ];
  if (period > 1) shapes.push(['cycle', { method: 'holt-winters', period, seasonalType: 'additive' }]);
  for (const [shape, form] of shapes) {
    // A cycle may have gaps, if enough values repeat to rule out an accident.
    if (
      knownCount(values) <
      (shape === 'cycle' ? Math.min(2 * period, period + LEAST_REPEATS) : leastValues(form))
    )
      continue;
    if (values.length < leastValues(form)) continue;
    const whole = Array.from(shape === 'cycle' ? repeatedInGaps(values, period) : bridged(values));
    const rates = { alpha: 0.5, beta: 0.01, gamma: 0.1 };
    const {
      rmse,
      fitted,
      values: forecasts,
    } = classicalForecast(whole, form, rates, { horizon, confidence: 0.5 });
    if (rmse > 4 * ROUNDING) continue;
    const variances = forecasts.map(() => 0);
    const spread = { variances, shockVariances: variances, degreesOfFreedom: Infinity };
    return {
      model: { kind: 'exact', shape },
      fitted,
      forecasts,
      smoother: { ...rates, damping: 1 },
      ...spread,
    };
  }
  return undefined;
}

function repeatedInGaps(values: Float64Array, period: number): Float64Array {
  const phases = byPhase(values, period);
  return bridged(
    values.map((value, index) => (isKnown(value) ? value : (phases[index % period].at(0) ?? NaN))),
  );
}

function slopeOf(forecasts: readonly number[], period: number): number {
  return (forecasts[period] - forecasts[0]) / period;
}

/** From the lowest to the highest of one cycle, without the trend. */
function swingOf(forecasts: readonly number[], period: number): number {
  const slope = slopeOf(forecasts, period);
  const [least, most] = extent(forecasts.slice(0, period).map((value, step) => value - slope * step));
  return most - least;
}

function summarise(members: readonly WeightedModel[]) {
  const shares = <Kind>(kindOf: (member: WeightedModel) => Kind) => {
    const totals = new Map<Kind, number>();
    for (const member of members)
      totals.set(kindOf(member), (totals.get(kindOf(member)) ?? 0) + member.weight);
    return totals;
  };
  const [alpha, beta, gamma] = (['alpha', 'beta', 'gamma'] as const).map((rate) =>
    sum(members.map(({ model, weight }) => weight * model.smoother[rate])),
  );
  return {
    error: shares(({ model }) => model.error),
    trend: shares(({ model }) => apparentTrend(model)),
    season: shares(({ pattern }) => (pattern.reliability < RELIABLE ? 'none' : pattern.type)),
    rates: { alpha, beta, gamma },
  };
}

function apparentTrend({ trend, smoother }: EtsModel): TrendType {
  return trend === 'changing' && smoother.alpha * smoother.beta < NOTICEABLE ? 'steady' : trend;
}

/** The one smoother in which a shock moves the level, the trend and the season as much as in the average member. */
function meanSmoother(members: readonly WeightedModel[]): Dependence['smoother'] {
  const averaged = (part: (smoother: Dependence['smoother']) => number) =>
    sum(members.map(({ model, weight }) => weight * part(model.smoother)));
  const toLevel = averaged(({ alpha }) => alpha);
  const toTrend = averaged(({ alpha, beta }) => alpha * beta);
  return {
    alpha: toLevel,
    beta: toTrend / toLevel,
    gamma: averaged(({ gamma }) => gamma),
    damping: toTrend > 0 ? averaged(({ alpha, beta, damping }) => alpha * beta * damping) / toTrend : 1,
  };
}
