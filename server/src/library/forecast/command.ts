import { declare } from '../core/declaration';
import { reportFindings } from './findings';
import { groupedForecast } from './grouped';
import { parameters } from './parameters';
import { checkOptions, MOST_PERIODS } from './plan';
import { forecastValue } from './record';
import { runForecast } from './run';
import { readRows, splitSeriesRows } from './source';

export const forecastCommand = declare({
  name: 'forecast',
  summary: 'Forecasts a series by exponential smoothing, with prediction intervals.',
  details:
    'The method auto needs no choices: it finds the seasons, allows for gaps, spikes and demand that is ' +
    'often zero, and combines the models that suit the data. ' +
    "A file's dates put its rows in order and carry on into the forecast. A season needs two full cycles of " +
    `data, and a forecast reaches at most ${MOST_PERIODS} periods ahead.`,
  parameters,
  command: { positional: ['method', 'data'] },
  fields: {
    values: 'the forecasts',
    lower: 'the lower ends of their intervals',
    upper: 'the upper ends',
    path: 'the coming periods as random variables, with their dependence: P(sum(f.path) > 5000)',
    table: 'the forecasts and intervals by period, with their dates where known',
    fitted: 'the one-step forecasts of the last values: those whose errors count',
    rmse: 'the root mean square of the one-step errors',
    mae: 'their mean size',
    model: 'the model, in words',
    alpha: 'the smoothing of the level; for auto, its weighted mean over the models',
    beta: 'the smoothing of the trend',
    gamma: 'the smoothing of the season',
    seasonal_period: 'the length of the season, or 1 for none',
    seasonal_periods: 'the lengths of all the seasons that auto follows',
    spikes: 'the places, from 1, of the values that auto kept out',
    shifts: 'the places at which auto found a new level',
    effects: 'what one more unit of each regressor adds, or the share that it adds where effects multiply',
    level: 'the last level (not for auto)',
    trend: 'the last trend (not for auto)',
    seasonal: 'the seasonal terms of the next cycle (not for auto)',
    backtest_rmse: 'the root mean square error on the held-out values',
    backtest_mae: 'the mean size of those errors',
    backtest_coverage: 'the share of the held-out values that fell inside their intervals',
    naive_rmse: 'the backtest_rmse of repeating the last season, or the last value',
    naive_mae: 'the backtest_mae of the same',
    groups: 'with by, the names of the groups; f["north"] is the forecast of one',
  },
  examples: [
    { source: 'forecast simple 120,135,148,130,142,155,160', shows: '146.39 (95%: 113.37 to 179.41)' },
    { source: 'forecast("double", [10, 20, 30, 40], periods=2).values', shows: '[50, 60]' },
    { source: 'forecast("auto", "data/sales.csv").seasonal_period', shows: '12' },
    { source: 'forecast("auto", [31, 29, 30, 32, 28, 30, 520, 31, 29, 30, 31, 29]).spikes', shows: '[7]' },
  ],
  run(options, context) {
    checkOptions(options, context);
    const rows = readRows(options, context);
    if (options.by) return groupedForecast(splitSeriesRows(rows, options.by, context), options, context);
    const run = runForecast(rows, options, context);
    reportFindings(run, context);
    return forecastValue(run, context.sourceOf('precision') !== undefined).value;
  },
});
