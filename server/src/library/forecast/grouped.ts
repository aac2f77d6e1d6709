// One forecast for each group of rows.
import { lazily } from '../../data/coding';
import { DataError } from '../../data/table';
import { MathError } from '../../math/errors';
import { checkpoint } from '../../math/job';
import type { Block } from '../../protocol';
import type { Context } from '../core/context';
import type { Formatter } from '../core/formatter';
import type { Operations } from '../core/operations';
import { counted } from '../core/plurals';
import { misspelling, inWords, Problem } from '../core/problems';
import { list, record, table, type Value } from '../core/values';
import { tableBlock } from '../core/view';
import { freeName } from '../tables/arguments';
import { forecastChart } from './chart';
import { describeModel } from './explanation';
import { reportFindings } from './findings';
import type { Options } from './parameters';
import { forecastValue, type ForecastValue } from './record';
import { confidenceLabel, type ForecastRun, futureDates, runForecast } from './run';
import type { SeriesGroups } from './source';

interface GroupForecast extends ForecastValue {
  name: string;
  labels: string[];
  run: ForecastRun;
}

const MOST = { inHeadline: 4, charts: 12, messagesOfAKind: 3, rows: 1_000_000 };

/** A group that cannot be forecast, such as a shop that has just opened, costs the others nothing. */
export function groupedForecast({ keys, groups }: SeriesGroups, options: Options, context: Context): Value {
  if (groups.length * options.periods > MOST.rows) {
    const message = `That makes more than ${MOST.rows.toLocaleString('en')} forecasts. Ask for fewer periods or groups.`;
    throw new Problem('limit', message, { parameter: 'periods' });
  }
  const said = new Map<string, number>();
  const failures: { name: string; error: Problem | MathError | DataError }[] = [];
  const forecasts = groups.flatMap(({ labels, rows }, index): GroupForecast[] => {
    const name = labels.join(', ');
    checkpoint(index / groups.length, `Forecasting ${name}`);
    const own = speakingOf(name, said, context);
    try {
      const run = runForecast(rows, options, own);
      reportFindings(run, own);
      return [{ name, labels, run, ...forecastValue(run, context.sourceOf('precision') !== undefined) }];
    } catch (error) {
      const isOfData = error instanceof Problem || error instanceof DataError;
      if (!isOfData && !(error instanceof MathError && error.code === 'invalid-data')) throw error;
      failures.push({ name, error });
      return [];
    }
  });
  const failure = failures.at(0);
  const cause = failure ? `For ${failure.name}: ${failure.error.message}` : 'No row has a group.';
  if (forecasts.length === 0) {
    const problem = failure?.error instanceof Problem ? failure.error : undefined;
    throw new Problem(problem?.code ?? 'invalid-data', cause, problem?.details ?? { parameter: 'by' });
  }
  if (failure)
    context.warn(
      'invalid-data',
      `Left out ${counted(failures.length, 'group')} of ${groups.length}. ${cause}`,
      { parameter: 'by' },
    );
  return groupedValue(
    forecasts,
    keys.map(({ name }) => name),
  );
}

/** Names the group in each message, and gives only the first few of a kind. Each group's report has them all. */
function speakingOf(name: string, said: Map<string, number>, context: Context): Context {
  const limited =
    (severity: 'warn' | 'inform'): Context['warn'] =>
    (code, message, details) => {
      const count = (said.get(severity + code) ?? 0) + 1;
      said.set(severity + code, count);
      if (count <= MOST.messagesOfAKind) context[severity](code, `For ${name}: ${message}`, details);
      else if (count === MOST.messagesOfAKind + 1)
        context[severity](code, 'The like holds for more groups.', details);
    };
  return Object.assign(Object.create(context), { warn: limited('warn'), inform: limited('inform') });
}

function groupedValue(groups: readonly GroupForecast[], keyNames: readonly string[]): Value {
  const rows = groups.flatMap((group) => {
    const dates = futureDates(group.run);
    return group.run.forecast.values.map((_, step) => ({ group, step, date: dates?.[step] ?? '' }));
  });
  const [values, lower, upper] = (['values', 'lower', 'upper'] as const).map((part) =>
    rows.map(({ group, step }) => group.run.forecast[part][step]),
  );
  const taken = new Set(['period', 'date', 'forecast', 'lower', 'upper']);
  const keys = keyNames.map((name, key) => [
    freeName(name, taken),
    rows.map(({ group }) => group.labels[key]),
  ]);
  const isDated = rows.some(({ date }) => date !== '');
  const columns = {
    ...Object.fromEntries(keys),
    period: rows.map(({ step }) => step + 1),
    ...(isDated && { date: rows.map(({ date }) => date) }),
  };
  const level = confidenceLabel(groups[0].run);
  const heading = keyNames.join(', ');
  const forecastTable = (format: Formatter) =>
    tableBlock(
      [heading, isDated ? 'Date' : 'Period', 'Forecast', `Lower (${level})`, `Upper (${level})`],
      rows.length,
      (row) => {
        const { group, step, date } = rows[row];
        const numbers = [values, lower, upper].map((part) => group.fineEnough(format).number(part[row]));
        return [group.name, date || String(step + 1), ...numbers];
      },
    );
  const fields = record(
    {
      values,
      lower,
      upper,
      table: table({ ...columns, forecast: values, lower, upper }),
      groups: groups.map(({ name }) => name),
    },
    {
      text: (format) => groupedHeadline(groups, format),
      report: (format) => [forecastTable(format), modelTable(groups, heading, format)],
      charts: () => groups.slice(0, MOST.charts).map(({ name, run }) => forecastChart(run, name)),
    },
  );
  return { ...fields, operations: groupOperations(groups, Object.keys(fields.fields)) };
}

function groupOperations(groups: readonly GroupForecast[], fields: readonly string[]): Operations {
  const names = groups.map(({ name }) => name);
  const named = (name: string) => groups.find((group) => group.name === name)?.value;
  const path = lazily(() => list(groups.flatMap((group) => group.path().items)));
  return {
    members: ['path', ...names.filter((name) => /^[\p{L}_][\p{L}\d_]*$/u.test(name))],
    member(name, context) {
      if (name !== 'path') return fields.includes(name) ? undefined : named(name);
      const message =
        'The groups are taken to be independent. If they rise and fall together, forecast their total instead.';
      context.inform('doubtful-result', message);
      return path();
    },
    item(index) {
      if (typeof index !== 'string' && typeof index !== 'number') return undefined;
      const group = named(String(index));
      if (group !== undefined || fields.includes(String(index))) return group;
      throw misspelling('unknown-field', `There is no group "${index}".`, {
        word: String(index),
        candidates: names,
        otherwise: `The groups include ${inWords(names.slice(0, MOST.charts))}.`,
        quoted: true,
      });
    },
  };
}

function groupedHeadline(groups: readonly GroupForecast[], format: Formatter): string {
  const shown = groups
    .slice(0, MOST.inHeadline)
    .map(({ name, run, fineEnough }) => `${name} ${fineEnough(format).number(run.forecast.values[0])}`);
  const dates = new Set(groups.map(({ run }) => futureDates(run)?.[0]));
  const [date] = dates;
  const when = dates.size === 1 && date ? ` for ${date}` : '';
  return `${shown.join('; ')}${groups.length > shown.length ? '; …' : ''}${when} · ${counted(groups.length, 'group')}`;
}

function modelTable(groups: readonly GroupForecast[], heading: string, format: Formatter): Block {
  const scores = groups[0].run.backtest ? ['Backtest MAE', 'Naive MAE'] : [];
  return tableBlock([heading, 'Model', 'RMSE', ...scores], groups.length, (row) => {
    const { name, run, fineEnough } = groups[row];
    const errors = [run.forecast.rmse, ...(run.backtest ? [run.backtest.mae, run.backtest.naive.mae] : [])];
    return [
      name,
      describeModel(run.forecast.model),
      ...errors.map((error) => fineEnough(format).number(error)),
    ];
  });
}
