import { RATES_OF } from '../../math/forecast/classical';
import type { Backtest, Score } from '../../math/forecast/backtest';
import { isKnown, knownCount } from '../../math/forecast/gaps';
import type { Block } from '../../protocol';
import { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { tableBlock } from '../core/view';
import { describeModel, evidenceRows, explainModel } from './explanation';
import { findingBlocks } from './findings';
import { confidenceLabel, futureDates, type ForecastRun } from './run';
import type { ForecastModel } from './plan';

/** How many forecasts a lens shows after the first. */
const MORE_IN_HEADLINE = 3;
/** Errors of this share of the forecast are rounding. */
const NO_NOISE = 1e-12;
/** Past these, significant figures are easier to read. */
const MOST_DECIMALS = 8;

/** The next value with its interval, then a few more, and what `auto` chose. */
export function headline(run: ForecastRun, format: Formatter): string {
  const { values, lower, upper, model } = run.forecast;
  const { dates, values: past } = run.history;
  const { backtest } = run;
  const spikes = model.kind === 'classical' ? 0 : model.spikes.length;
  const interval = `${confidenceLabel(run)}: ${format.number(lower[0])} to ${format.number(upper[0])}`;
  const more = values.slice(1, 1 + MORE_IN_HEADLINE).map((value) => format.number(value));
  if (values.length > 1 + MORE_IN_HEADLINE) more.push('…');
  return [
    `${format.number(values[0])} (${interval})`,
    dates ? ` for ${dates.label(past.length)}` : '',
    more.length ? `, then ${more.join(', ')}` : '',
    model.kind === 'classical' ? '' : ` · ${describeModel(model)}`,
    spikes > 0 ? ` · ${counted(spikes, 'spike')} kept out` : '',
    backtest
      ? ` · backtest MAE ${format.number(backtest.mae)} (naive ${format.number(backtest.naive.mae)})`
      : '',
  ].join('');
}

/** With more than the usual decimals where those would show an interval such as 0.09 to 0.09. */
export function resolving({ forecast: { values, rmse } }: ForecastRun, format: Formatter): Formatter {
  if (format.decimals === undefined || rmse <= NO_NOISE * Math.abs(values[0])) return format;
  const needed = -Math.floor(Math.log10(rmse));
  if (needed <= format.decimals - 1) return format;
  return needed < MOST_DECIMALS
    ? new Formatter(format.significantFigures, needed + 1)
    : new Formatter(format.significantFigures);
}

export function forecastReport(run: ForecastRun, format: Formatter): Block[] {
  const { rmse, mae, fitted, model } = run.forecast;
  const first = run.history.values.length - fitted.length;
  const spikes = model.kind === 'classical' ? [] : model.spikes.filter((place) => place >= first);
  const errors: [string, string][] = [
    ['RMSE', format.number(rmse)],
    ['MAE', format.number(mae)],
    ['One-step errors', String(knownCount(run.history.values.slice(-fitted.length)) - spikes.length)],
  ];
  return [
    forecastTable(run, format),
    ...explainModel(run).map((text): Block => ({ kind: 'text', text })),
    ...findingBlocks(run),
    { kind: 'facts', rows: [...modelRows(model, format), ...errors] },
    ...(run.backtest ? backtestBlocks(run, run.backtest, format) : []),
  ];
}

function forecastTable(run: ForecastRun, format: Formatter): Block {
  const { values, lower, upper } = run.forecast;
  const dates = futureDates(run);
  const level = confidenceLabel(run);
  const columns = ['Period', ...(dates ? ['Date'] : []), 'Forecast', `Lower (${level})`, `Upper (${level})`];
  return tableBlock(columns, values.length, (step) => [
    String(step + 1),
    ...(dates ? [dates[step]] : []),
    ...[values, lower, upper].map((list) => format.number(list[step])),
  ]);
}

function modelRows(model: ForecastModel, format: Formatter): [string, string][] {
  if (model.kind !== 'classical') return model.kind === 'combination' ? evidenceRows(model) : [];
  const { form, smoother, state } = model;
  // The decimals that suit the data would show a small rate as 0.00.
  const rates = new Formatter(4);
  const rows = RATES_OF[form.method].map((rate): [string, string] => [rate, rates.number(smoother[rate])]);
  rows.push(['Level', format.number(state.level)]);
  if (form.method !== 'simple') rows.push(['Trend per period', format.number(state.trend)]);
  return rows;
}

function backtestBlocks(run: ForecastRun, backtest: Backtest<ForecastModel>, format: Formatter): Block[] {
  const { values, dates } = run.history;
  const { trials, period } = backtest;
  const { model, forecasts, cut } = trials[trials.length - 1];
  const when = (index: number) => dates?.label(index) ?? String(index + 1);
  const inside = ({ covered, scored }: Score) => `${covered} of ${scored}`;
  const number = (value: number) => (isKnown(value) ? format.number(value) : '');
  const naive = period > 1 ? `the last ${period} values` : 'the last value';
  const chosen: [string, string] = ['Model', describeModel(model)];
  const heldOut = forecasts.length === 1 ? 'value' : `${forecasts.length} values`;
  const heading =
    trials.length > 1
      ? `Backtest of ${counted(forecasts.length, 'value')}, from ${trials.length} cut-offs`
      : `Backtest, without the last ${heldOut}`;
  const details =
    trials.length > 1
      ? tableBlock(['First held out', 'RMSE', 'MAE', 'Naive MAE', 'Inside'], trials.length, (row) => {
          const trial = trials[row];
          return [when(trial.cut), ...[trial.rmse, trial.mae, trial.naive.mae].map(number), inside(trial)];
        })
      : tableBlock([dates ? 'Date' : 'Item', 'Held out', 'Forecast', 'Error'], forecasts.length, (step) => {
          const [actual, forecast] = [values[cut + step], forecasts[step]];
          return [when(cut + step), ...[actual, forecast, actual - forecast].map(number)];
        });
  return [
    { kind: 'heading', text: heading },
    {
      kind: 'facts',
      rows: [
        ...(model.kind === 'classical' || trials.length > 1 ? [] : [chosen]),
        ['RMSE', format.number(backtest.rmse)],
        ['MAE', format.number(backtest.mae)],
        [`Inside the ${confidenceLabel(run)} interval`, inside(backtest)],
        [`Naive RMSE, repeating ${naive}`, format.number(backtest.naive.rmse)],
        ['Naive MAE', format.number(backtest.naive.mae)],
      ],
    },
    details,
  ];
}
