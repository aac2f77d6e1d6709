// A forecast that needs no choices: it finds the period, and combines the models that suit the values.
import { studentT } from '../distributions/student-t';
import { sum } from '../summation';
import { classicalForecast, type Form, leastValues, type Rate } from './classical';
import { combine, type Member } from './combination';
import type { EtsModel, TrendType } from './ets';
import { type Forecast, type Request, scaled, unscaled } from './forecast';
import { findPeriod } from './period';
import { type ErrorType, ROUNDING } from './residuals';
import type { SeasonalType } from './smoothing';

export interface AutomaticOptions {
  /** 1 for no season. The values must span it twice. Without it, it is found. */
  period?: number;
  /** The period that the dates suggest. */
  expectedPeriod?: number;
  /** The one kind of season to weigh against none. A multiplicative one takes positive values. */
  seasonalType?: SeasonalType;
}

export type AutomaticModel = { period: number } & (
  | { kind: 'exact'; shape: 'constant' | 'line' | 'cycle' }
  | {
      kind: 'combination';
      /** How the evidence divides among the kinds of each part. Each sums to 1. */
      error: Map<ErrorType, number>;
      trend: Map<TrendType, number>;
      season: Map<SeasonalType | 'none', number>;
      /** Weighted means over the smoothing models. */
      rates: Record<Rate, number>;
      thetaShare: number;
    }
);

export const LEAST_AUTOMATIC_VALUES = 3;

/** Smoothing has forgotten older values than these, so a longer series costs no more time. */
const WINDOW = { values: 2000, cycles: 10 };
/** A pattern that is mostly noise is reported as no season. */
const RELIABLE = 0.5;
/** A trend that takes up less of each error than this is reported as steady. */
const NOTICEABLE = 0.015;

export function automaticForecast(
  series: readonly number[],
  options: AutomaticOptions,
  request: Request,
): Forecast<AutomaticModel> {
  const period = options.period ?? findPeriod(scaled(series).values, options.expectedPeriod);
  const recent = series.slice(-Math.max(WINDOW.values, WINDOW.cycles * period));
  return (
    exactForecast(recent, period, request) ?? combinedForecast(recent, period, options.seasonalType, request)
  );
}

/** Carries on a series that has no noise. Priors would bend it, and there is no spread to estimate. */
function exactForecast(
  series: number[],
  period: number,
  request: Request,
): Forecast<AutomaticModel> | undefined {
  const shapes: ['constant' | 'line' | 'cycle', Form][] = [
    ['constant', { method: 'simple' }],
    ['line', { method: 'double' }],
  ];
  if (period > 1) shapes.push(['cycle', { method: 'holt-winters', period, seasonalType: 'additive' }]);
  const tolerance = 4 * ROUNDING * scaled(series).unit;
  for (const [shape, form] of shapes) {
    if (series.length < leastValues(form)) continue;
    const forecast = classicalForecast(series, form, { alpha: 0.5, beta: 0.01, gamma: 0.1 }, request);
    if (forecast.rmse > tolerance) continue;
    const model = { kind: 'exact', shape, period: shape === 'cycle' ? period : 1 } as const;
    return { ...forecast, model };
  }
  return undefined;
}

function combinedForecast(
  series: number[],
  period: number,
  seasonalType: SeasonalType | undefined,
  { horizon, confidence }: Request,
): Forecast<AutomaticModel> {
  const data = scaled(series);
  const possible: SeasonalType[] = series.every((value) => value > 0)
    ? ['additive', 'multiplicative']
    : ['additive'];
  const seasons = period === 1 ? [] : seasonalType ? [seasonalType] : possible;
  const { fitted, forecasts, variances, members, thetaShare, degreesOfFreedom } = combine(
    data.values,
    period,
    ['none', ...seasons],
    horizon,
  );
  const t = studentT(degreesOfFreedom).isf((1 - confidence) / 2);
  const margins = variances.map((variance) => t * Math.sqrt(variance));
  const model = { kind: 'combination', period, thetaShare, ...summarise(members) } as const;
  // The first value is its own forecast.
  return unscaled(data, { model, fitted: fitted.slice(1), forecasts, margins });
}

function summarise(members: Member[]) {
  const shares = <Kind>(kindOf: (member: Member) => Kind) => {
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
