// One series from its rows to its forecast and backtest.
import { backtest, type Backtest } from '../../math/forecast/backtest';
import type { Forecast } from '../../math/forecast/forecast';
import type { Context } from '../core/context';
import { Problem } from '../core/problems';
import { type History, historyOf } from './history';
import type { Options } from './parameters';
import { type ForecastModel, MOST_PERIODS, periodOf, planForecast } from './plan';
import { periodsPlanned, requireFuture } from './planned';
import type { SeriesRows } from './source';

/** All that a forecast's record, report and chart are made from. */
export interface ForecastRun {
  options: Options;
  history: History;
  forecast: Forecast<ForecastModel>;
  backtest?: Backtest<ForecastModel>;
}

export function runForecast(rows: SeriesRows, options: Options, context: Context): ForecastRun {
  const history = historyOf(rows, options, context);
  const forecaster = planForecast(options, history, context);
  const { confidence, backtest: count, origins = 1 } = options;
  const isGiven = context.sourceOf('periods') !== undefined;
  const horizon = isGiven
    ? options.periods
    : Math.min(MOST_PERIODS, periodsPlanned(history)) || options.periods;
  requireFuture(history, horizon, context);
  const forecast = forecaster(history.values, { horizon, confidence });
  if (!count) return { options, history, forecast };

  // The naive forecast knows the calendar, even where the method ignores it.
  const found = periodOf(forecast.model);
  const period = found > 1 ? found : (options.seasonal_period ?? history.dates?.period ?? 1);
  const shortest = history.values.length - count - origins + 1;
  const scores = backtest(forecaster, history.values, {
    count,
    origins,
    confidence,
    period: period <= shortest ? period : 1,
  });
  if (scores.scored > 0) return { options, history, forecast, backtest: scores };
  throw new Problem('invalid-data', 'All the held-out values are missing. Hold out more.', {
    parameter: 'backtest',
  });
}

/** The dates of the forecasts, where the history has any. */
export function futureDates({ history: { dates, values }, forecast }: ForecastRun): string[] | undefined {
  return dates && forecast.values.map((_, step) => dates.label(values.length + step));
}

/** `95%` or `99.95%`, whatever decimals the values are shown with. */
export function confidenceLabel({ options }: ForecastRun): string {
  return `${Number((100 * options.confidence).toPrecision(14))}%`;
}
