// A forecast as a worksheet's value.
import { RATES_OF } from '../../math/forecast/classical';
import { pathOf } from '../../math/forecast/path';
import { described } from '../../math/variables/model/expression';
import { lazily } from '../../data/coding';
import type { Formatter } from '../core/formatter';
import { list, type ListValue, record, table, type Value, variable } from '../core/values';
import { forecastChart } from './chart';
import { describeModel, explainPath, seasonLengths } from './explanation';
import { effectSize } from './findings';
import { type ForecastModel, periodOf } from './plan';
import { forecastReport, headline, resolving } from './report';
import { type ForecastRun, futureDates } from './run';

type Fields = Parameters<typeof record>[0];

export interface ForecastValue {
  value: Value;
  path(): ListValue;
  /** With decimals enough for this forecast's errors, unless a precision was given. */
  fineEnough(format: Formatter): Formatter;
}

export function forecastValue(run: ForecastRun, isPrecisionGiven: boolean): ForecastValue {
  const fineEnough = (format: Formatter) => (isPrecisionGiven ? format : resolving(run, format));
  const { values, lower, upper, fitted, rmse, mae, model } = run.forecast;
  const date = futureDates(run);
  const period = values.map((_, step) => step + 1);
  const fields = record(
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
      ...backtestFields(run),
    },
    {
      text: (format) => headline(run, fineEnough(format)),
      report: (format) => forecastReport(run, fineEnough(format)),
      charts: () => [forecastChart(run)],
      // The evaluator says this of a command's own result, but not of one group's within it.
      output: { [isPrecisionGiven ? 'decimals' : 'usualDecimals']: run.options.precision },
    },
  );
  // Made once, so that every line reads the same variables. It is no field, since JSON could not hold it.
  const path = lazily(() => pathValue(run));
  const operations = { members: ['path'], member: (name: string) => (name === 'path' ? path() : undefined) };
  return { value: { ...fields, operations }, path, fineEnough };
}

function pathValue(run: ForecastRun): ListValue {
  const working = [explainPath(run)];
  const dates = futureDates(run);
  return list(
    pathOf(run.forecast.future).map((node, step) =>
      variable(
        described(node, { notation: `${run.history.name}[${dates?.[step] ?? `+${step + 1}`}]`, working }),
      ),
    ),
  );
}

function modelFields(model: ForecastModel): Fields {
  if (model.kind !== 'classical') {
    const effects = model.effects.map((effect) => [effect.name, effectSize(effect)]);
    return {
      ...(model.kind === 'combination' && model.rates),
      seasonal_period: periodOf(model),
      seasonal_periods: seasonLengths(model),
      spikes: model.spikes.map((place) => place + 1),
      shifts: model.shifts.map(({ place }) => place + 1),
      effects: effects.length > 0 ? record(Object.fromEntries(effects)) : undefined,
    };
  }
  const { form, smoother, state } = model;
  return {
    ...Object.fromEntries(RATES_OF[form.method].map((rate) => [rate, smoother[rate]])),
    seasonal_period: state.seasons.length,
    level: state.level,
    trend: form.method === 'simple' ? undefined : state.trend,
    seasonal: form.method === 'holt-winters' ? state.seasons : undefined,
  };
}

function backtestFields({ backtest }: ForecastRun): Fields {
  if (!backtest) return {};
  return {
    backtest_rmse: backtest.rmse,
    backtest_mae: backtest.mae,
    backtest_coverage: backtest.covered / backtest.scored,
    naive_rmse: backtest.naive.rmse,
    naive_mae: backtest.naive.mae,
  };
}
