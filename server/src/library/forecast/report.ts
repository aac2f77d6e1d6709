import { RATES_OF } from '../../math/forecast/classical';
import type { Backtest } from '../../math/forecast/forecast';
import type { Block } from '../../protocol';
import { Formatter } from '../core/formatter';
import { tableBlock } from '../core/view';
import { describeModel, evidenceRows, explainModel } from './explanation';
import { confidenceLabel, futureDates, type Outcome } from './outcome';
import type { Model } from './plan';

/** How many forecasts a lens shows after the first. */
const MORE_IN_HEADLINE = 3;
/** Errors of this share of the forecast are rounding. */
const NO_NOISE = 1e-12;
/** Past these, significant figures are easier to read. */
const MOST_DECIMALS = 8;

/** The next value with its interval, then a few more, and what `auto` chose. */
export function headline(outcome: Outcome, format: Formatter): string {
  const { values, lower, upper, model } = outcome.forecast;
  const { dates, values: past } = outcome.history;
  const interval = `${confidenceLabel(outcome)}: ${format.number(lower[0])} to ${format.number(upper[0])}`;
  const more = values.slice(1, 1 + MORE_IN_HEADLINE).map((value) => format.number(value));
  if (values.length > 1 + MORE_IN_HEADLINE) more.push('…');
  return [
    `${format.number(values[0])} (${interval})`,
    dates ? ` for ${dates.label(past.length)}` : '',
    more.length ? `, then ${more.join(', ')}` : '',
    model.kind === 'classical' ? '' : ` · ${describeModel(model)}`,
  ].join('');
}

/** With more than the usual decimals where those would show an interval such as 0.09 to 0.09. */
export function resolving({ forecast: { values, rmse } }: Outcome, format: Formatter): Formatter {
  if (format.decimals === undefined || rmse <= NO_NOISE * Math.abs(values[0])) return format;
  const needed = -Math.floor(Math.log10(rmse));
  if (needed <= format.decimals - 1) return format;
  return needed < MOST_DECIMALS
    ? new Formatter(format.significantFigures, needed + 1)
    : new Formatter(format.significantFigures);
}

export function forecastReport(outcome: Outcome, format: Formatter): Block[] {
  const { rmse, mae, fitted, model } = outcome.forecast;
  const errors: [string, string][] = [
    ['RMSE', format.number(rmse)],
    ['MAE', format.number(mae)],
    ['One-step errors', String(fitted.length)],
  ];
  return [
    forecastTable(outcome, format),
    ...explainModel(outcome).map((text): Block => ({ kind: 'text', text })),
    { kind: 'facts', rows: [...modelRows(model, format), ...errors] },
    ...(outcome.backtest ? backtestBlocks(outcome, outcome.backtest, format) : []),
  ];
}

function forecastTable(outcome: Outcome, format: Formatter): Block {
  const { values, lower, upper } = outcome.forecast;
  const dates = futureDates(outcome);
  const level = confidenceLabel(outcome);
  const columns = ['Period', ...(dates ? ['Date'] : []), 'Forecast', `Lower (${level})`, `Upper (${level})`];
  return tableBlock(columns, values.length, (step) => [
    String(step + 1),
    ...(dates ? [dates[step]] : []),
    ...[values, lower, upper].map((list) => format.number(list[step])),
  ]);
}

function modelRows(model: Model, format: Formatter): [string, string][] {
  if (model.kind !== 'classical') return model.kind === 'exact' ? [] : evidenceRows(model);
  const { form, smoother, state } = model;
  // The decimals that suit the data would show a small rate as 0.00.
  const rates = new Formatter(4);
  const rows = RATES_OF[form.method].map((rate): [string, string] => [rate, rates.number(smoother[rate])]);
  rows.push(['Level', format.number(state.level)]);
  if (form.method !== 'simple') rows.push(['Trend per period', format.number(state.trend)]);
  return rows;
}

function backtestBlocks(
  outcome: Outcome,
  { model, forecasts, rmse, mae, covered }: Backtest<Model>,
  format: Formatter,
): Block[] {
  const { values, dates } = outcome.history;
  const first = values.length - forecasts.length;
  const chosen: [string, string] = ['Model', describeModel(model)];
  return [
    {
      kind: 'heading',
      text: `Backtest, without the last ${forecasts.length === 1 ? 'value' : `${forecasts.length} values`}`,
    },
    {
      kind: 'facts',
      rows: [
        ...(model.kind === 'classical' ? [] : [chosen]),
        ['RMSE', format.number(rmse)],
        ['MAE', format.number(mae)],
        [`Inside the ${confidenceLabel(outcome)} interval`, `${covered} of ${forecasts.length}`],
      ],
    },
    tableBlock([dates ? 'Date' : 'Item', 'Held out', 'Forecast', 'Error'], forecasts.length, (step) => {
      const [actual, forecast] = [values[first + step], forecasts[step]];
      const numbers = [actual, forecast, actual - forecast].map((value) => format.number(value));
      return [dates?.label(first + step) ?? String(first + step + 1), ...numbers];
    }),
  ];
}
