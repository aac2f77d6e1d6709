// Scores forecasts of past values, each made from start to end without them.
import { checkpoint } from '../job';
import { type Forecaster, errorSizes } from './forecast';
import { isKnown } from './gaps';
import type { Accuracy } from './residuals';

export interface BacktestPlan {
  /** How many values each forecast is scored on. */
  count: number;
  /** How many cut-offs, each one value before the next. */
  origins: number;
  confidence: number;
  /** The naive forecast repeats the last cycle of this length. */
  period: number;
}

export interface Score extends Accuracy {
  naive: Accuracy;
  /** How many held-out values are known, and how many of those fell inside their intervals. */
  scored: number;
  covered: number;
}

export interface BacktestTrial<Model> extends Score {
  /** The index of the first held-out value. */
  cut: number;
  /** What was made of the values before it. */
  model: Model;
  forecasts: number[];
}

export interface Backtest<Model> extends Score {
  /** The earliest cut-off first. */
  trials: BacktestTrial<Model>[];
  period: number;
}

export function backtest<Model>(
  forecaster: Forecaster<Model>,
  values: readonly number[],
  { count, origins, confidence, period }: BacktestPlan,
): Backtest<Model> {
  const runs = Array.from({ length: origins }, (_, origin) => {
    checkpoint(origin / origins);
    const cut = values.length - count - (origins - 1 - origin);
    const past = values.slice(0, cut);
    const { model, values: forecasts, lower, upper } = forecaster(past, { horizon: count, confidence });
    const misses = values.slice(cut, cut + count).map((value, step) => ({
      error: value - forecasts[step],
      naiveError: value - naiveForecast(past, step, period),
      isInside: lower[step] <= value && value <= upper[step],
    }));
    return { misses, trial: { cut, model, forecasts, ...scoreOf(misses) } };
  });
  return { ...scoreOf(runs.flatMap(({ misses }) => misses)), trials: runs.map(({ trial }) => trial), period };
}

function scoreOf(misses: { error: number; naiveError: number; isInside: boolean }[]): Score {
  return {
    ...errorSizes(misses.map(({ error }) => error)),
    naive: errorSizes(misses.map(({ naiveError }) => naiveError)),
    scored: misses.filter(({ error }) => isKnown(error)).length,
    covered: misses.filter(({ isInside }) => isInside).length,
  };
}

/** The latest known value at the same point of the cycle, or else the latest of all. */
function naiveForecast(past: readonly number[], step: number, period: number): number {
  for (let index = past.length - period + (step % period); index >= 0; index -= period)
    if (isKnown(past[index])) return past[index];
  return past.findLast(isKnown) ?? NaN;
}
