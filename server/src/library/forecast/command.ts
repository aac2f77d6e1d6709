import { RATES_OF } from '../../math/forecast/classical';
import { backtest } from '../../math/forecast/forecast';
import type { Context } from '../core/context';
import { declare } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { record, table, type Value } from '../core/values';
import { forecastChart } from './chart';
import { describeModel } from './explanation';
import { readHistory } from './history';
import { futureDates, type Outcome } from './outcome';
import { parameters } from './parameters';
import { type Model, MOST_PERIODS, planForecast } from './plan';
import { forecastReport, headline, resolving } from './report';

export const forecastCommand = declare({
  name: 'forecast',
  summary: 'Forecasts a series by exponential smoothing, with prediction intervals.',
  details:
    'The method auto needs no choices: it finds the season and combines the models that suit the data. ' +
    "A file's dates put its rows in order and carry on into the forecast. A season needs two full cycles of " +
    `data, and a forecast reaches at most ${MOST_PERIODS} periods ahead.`,
  parameters,
  command: { positional: ['method', 'data'] },
  fields: {
    values: 'the forecasts',
    lower: 'the lower ends of their intervals',
    upper: 'the upper ends',
    table: 'the forecasts and intervals by period, with their dates where known',
    fitted: 'the one-step forecasts of the last values: those whose errors count',
    rmse: 'the root mean square of the one-step errors',
    mae: 'their mean size',
    model: 'the model, in words',
    alpha: 'the smoothing of the level; for auto, its weighted mean over the models',
    beta: 'the smoothing of the trend',
    gamma: 'the smoothing of the season',
    seasonal_period: 'the length of the season, or 1 for none',
    level: 'the last level (not for auto)',
    trend: 'the last trend (not for auto)',
    seasonal: 'the seasonal terms of the next cycle (not for auto)',
    backtest_rmse: 'the root mean square error on the held-out values',
    backtest_mae: 'the mean size of those errors',
  },
  examples: [
    { source: 'forecast simple 120,135,148,130,142,155,160', shows: '146.39 (95%: 113.37 to 179.41)' },
    { source: 'forecast("double", [10, 20, 30, 40], periods=2).values', shows: '[50, 60]' },
    { source: 'forecast("auto", "data/sales.csv").seasonal_period', shows: '12' },
  ],
  run(options, context) {
    const history = readHistory(options, context);
    const forecaster = planForecast(options, history, context);
    const { periods, confidence, backtest: heldOut } = options;
    const outcome = {
      options,
      history,
      forecast: forecaster(history.values, { horizon: periods, confidence }),
      backtest: heldOut ? backtest(forecaster, history.values, heldOut, confidence) : undefined,
    };
    reportBelowZero(outcome, context);
    return forecastRecord(outcome, context.sourceOf('precision') !== undefined);
  },
});

/** Sales and counts cannot be negative, but temperatures can, so the forecast is left as it is. */
function reportBelowZero({ history, forecast }: Outcome, context: Context): void {
  const step = forecast.values.findIndex((value) => value < 0);
  if (step < 0 || history.values.some((value) => value < 0)) return;
  const message = `The forecast falls below zero in period ${step + 1}, though no value so far is negative: the model knows no floor.`;
  context.inform('doubtful-result', message);
}

function forecastRecord(outcome: Outcome, isPrecisionGiven: boolean): Value {
  const fineEnough = (format: Formatter) => (isPrecisionGiven ? format : resolving(outcome, format));
  const { values, lower, upper, fitted, rmse, mae, model } = outcome.forecast;
  const date = futureDates(outcome);
  const period = values.map((_, step) => step + 1);
  return record(
    {
      values,
      lower,
      upper,
      table: table({ period, ...(date && { date }), forecast: values, lower, upper }),
      fitted,
      rmse,
      mae,
      model: describeModel(model),
      ...modelFields(model),
      backtest_rmse: outcome.backtest?.rmse,
      backtest_mae: outcome.backtest?.mae,
    },
    {
      text: (format) => headline(outcome, fineEnough(format)),
      report: (format) => forecastReport(outcome, fineEnough(format)),
      charts: () => [forecastChart(outcome)],
    },
  );
}

function modelFields(model: Model): Parameters<typeof record>[0] {
  if (model.kind === 'exact') return { seasonal_period: model.period };
  if (model.kind === 'combination') return { ...model.rates, seasonal_period: model.period };
  const { form, smoother, state } = model;
  return {
    ...Object.fromEntries(RATES_OF[form.method].map((rate) => [rate, smoother[rate]])),
    seasonal_period: state.seasons.length,
    level: state.level,
    trend: form.method === 'simple' ? undefined : state.trend,
    seasonal: form.method === 'holt-winters' ? state.seasons : undefined,
  };
}
