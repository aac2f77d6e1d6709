import { type Arguments, optional, required, withDefault } from '../core/declaration';
import {
  choice,
  numberWhere,
  outputFormat,
  precision,
  strictChance,
  toggle,
  wholeNumber,
} from '../core/types';
import { readerOptions, seriesOrFile } from '../files/tables';
import { columnName } from '../statistics/columns';
import { keys } from '../tables/arguments';

/** They apply only after `--fit` and `auto` have seen what was left out. */
export const USUAL = { alpha: 0.3, beta: 0.1, gamma: 0.1, period: 12, seasonalType: 'additive' } as const;

const rate = numberWhere('above 0 and at most 1', (x) => x > 0 && x <= 1);
const level = { ...strictChance, expected: 'between 0 and 1, such as 0.9 or 90%' };
const columns: typeof keys = {
  ...keys,
  fromWord(word, context, parameter) {
    // A worksheet's own `price = 5` does not hide the column of that name.
    const named = word.value();
    return (named === undefined ? undefined : keys.convert(named, context, parameter)) ?? [word.text];
  },
};
const BY_NAME = { namedOnly: true };

export const parameters = {
  method: withDefault(
    choice('simple', 'double', 'holt-winters', 'auto'),
    'simple',
    'A level alone, a level and a trend, those and a season, or whatever suits the data.',
  ),
  data: required(seriesOrFile, 'The values, oldest first: numbers, a list, a column or a file.'),
  periods: withDefault(wholeNumber(1), 1, 'How many periods to forecast.'),
  alpha: optional(rate, `How fast the level follows the data. Without it, ${USUAL.alpha}.`),
  beta: optional(rate, `How fast the trend follows the data. Without it, ${USUAL.beta}.`),
  gamma: optional(rate, `How fast the season follows the data. Without it, ${USUAL.gamma}.`),
  seasonal_period: optional(
    wholeNumber(1),
    `Values in one season, or 1 for none. Without it, holt-winters takes ${USUAL.period} and auto finds it.`,
  ),
  seasonal_type: optional(
    choice('additive', 'multiplicative'),
    'Whether the season adds to the level or multiplies it. Without it, holt-winters adds and auto weighs both.',
  ),
  confidence: withDefault(level, 0.95, 'The chance that an interval holds its value.'),
  backtest: optional(wholeNumber(0), 'Also scores a forecast of this many last values, made without them.'),
  fit: toggle('Chooses the smoothing parameters that are not given, for the least squared error.'),
  column: optional(columnName, 'The column with the values, where a table has several.', BY_NAME),
  date_column: optional(columnName, 'The column with the dates, where a file has several.', BY_NAME),
  ignore_gaps: toggle('Takes the rows as evenly spaced, even where their dates are not.'),
  zero_gaps: toggle('Takes skipped dates and empty cells as 0, as where a day without sales has no row.'),
  keep_spikes: toggle('Makes auto take spikes and shifts in level for ordinary values.'),
  by: optional(
    columns,
    'Makes one forecast for each value of this column, or of several: shop,item.',
    BY_NAME,
  ),
  regressors: optional(
    columns,
    'For auto, columns that explain the series: price,promo. Their future stands in the rows where it is empty.',
    BY_NAME,
  ),
  origins: optional(
    wholeNumber(1),
    'Repeats the backtest from this many cut-offs, each one value earlier.',
    BY_NAME,
  ),
  ...readerOptions,
  precision: precision(2),
  format: outputFormat('table', ['-f']),
};

export type Options = Arguments<typeof parameters>;
