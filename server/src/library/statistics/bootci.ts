import { type Bootstrap, bootstrap, endErrors, percentileInterval } from '../../math/statistics/bootstrap';
import { complementOf } from '../../math/statistics/chance';
import type { Bounds } from '../../math/statistics/inference';
import type { XYChart } from '../../protocol';
import type { Context } from '../core/context';
import { type Arguments, declare, optional, required, withDefault } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import {
  choice,
  completeRows,
  outputFormat,
  precision,
  strictChance,
  toggle,
  wholeNumber,
} from '../core/types';
import { quantity, record, table } from '../core/values';
import { pipedSeries, readerOptions, resolveSeries, seriesOrFile } from '../files/tables';
import { insistDumpFits, insistFinite } from './arguments';
import { bins } from './bins';
import { columnName } from './columns';
import { progressLog, verboseParameter } from './progress';
import { facts, given, givenPercent, paragraph, roughInterval } from './reports';
import { seedParameter, streamFor } from './seed';

const MOST_RESAMPLES = 10_000_000;
/** With fewer values than this, a percentile interval is clearly too narrow. */
const FEW_VALUES = 20;
/** With fewer resamples than this beyond each end of the interval, the ends are little more than chance. */
const FEW_IN_TAIL = 10;

const NOUNS = { mean: 'mean', median: 'median', stdev: 'standard deviation' };

const STANDARD_INPUT = '-';

const seriesOrInput: typeof seriesOrFile = {
  ...seriesOrFile,
  fromWord: (word, context, parameter) =>
    word.text === STANDARD_INPUT ? STANDARD_INPUT : seriesOrFile.fromWord?.(word, context, parameter),
};

const parameters = {
  data: optional(
    seriesOrInput,
    'The values, or a table or a file. Without it, a shell reads standard input.',
  ),
  stat: required(choice('mean', 'median', 'stdev', 'sd'), 'The statistic: mean, median, or stdev (also sd).'),
  n_bootstrap: withDefault(wholeNumber(2, MOST_RESAMPLES), 10_000, 'The number of resamples.'),
  confidence: withDefault(strictChance, 0.95, 'The confidence level.'),
  seed: seedParameter(),
  dump: toggle('Give the statistic of every resample, as a table that prints as CSV.'),
  verbose: verboseParameter,
  column: optional(columnName, 'The column, where several hold numbers.', { namedOnly: true }),
  ...readerOptions,
  format: outputFormat('text'),
  precision: precision(4),
};

export const bootci = declare({
  name: 'bootci',
  summary: 'A confidence interval for a mean, median or standard deviation, by the percentile bootstrap.',
  parameters,
  command: { positional: ['data', 'stat'] },
  fields: {
    value: 'The statistic of the data',
    ci: 'The interval',
    se: 'The standard deviation of the statistic over the resamples',
    n: 'The number of values',
    table: 'With dump: statistic, ascending',
  },
  examples: [
    { source: 'bootci --data 1 2 3 --stat median --seed 1', shows: '2 median · 95% interval ≈ [1, 3]' },
    { source: 'bootci([10, 20, 30, 40, 50], "mean").value', shows: '30' },
  ],
  run(values, context) {
    const { n_bootstrap: resamples, confidence, dump } = values;
    const stat = values.stat === 'sd' ? 'stdev' : values.stat;
    if (dump) insistDumpFits(resamples, 'resamples', context);
    const data = readData(values, context);
    const onProgress = values.verbose ? progressLog(resamples, 'resamples', context) : undefined;
    const result = bootstrap(data, stat, resamples, streamFor(values.seed, context), onProgress);
    const interval = percentileInterval(result, confidence);
    const errors = endErrors(result, confidence);
    const se = quantity({ method: 'simulated', value: result.spread });
    const [noun, level] = [NOUNS[stat], givenPercent(confidence)];
    context.noteMethod('simulated');
    noteSlips(data, confidence, context);
    return record(
      {
        value: quantity({ method: 'exact', value: result.value }),
        ci: interval.map((value, end) => quantity({ method: 'simulated', value, error: errors[end] })),
        se,
        n: data.length,
        table: dump ? table({ statistic: result.replicates }) : undefined,
      },
      {
        text: (format) =>
          `${format.number(result.value)} ${noun} · ${level} interval ≈ ${roughInterval(interval, format)}`,
        report: (format) => [
          facts(
            [`The ${noun} of ${counted(data.length, 'value')}`, format.number(result.value)],
            [`${level} percentile interval`, roughInterval(interval, format)],
            ['Standard error', format.estimate(se)],
            ['Resamples', String(resamples)],
          ),
          ...cautions(data.length, resamples, confidence).map(paragraph),
        ],
        charts: ({ format }) => [histogram(result, interval, noun, format)],
        output: dump ? { format: 'csv' } : undefined,
      },
    );
  },
});

function readData(values: Arguments<typeof parameters>, context: Context): readonly number[] {
  const { data, column } = values;
  const series =
    data === undefined || data === STANDARD_INPUT
      ? pipedSeries(column, context, values)
      : resolveSeries(data, column, context, values);
  if (!series) {
    const message = `bootci has no data. Give ${context.spell('data')}, or in a shell pipe the numbers to it.`;
    throw new Problem('missing-argument', message);
  }
  insistFinite(series, 'data', context);
  return completeRows([series], context)[0];
}

function noteSlips(data: readonly number[], confidence: number, context: Context): void {
  if (data.every((value) => value === data[0])) {
    const message = 'The data are constant, so every resample is the same and the interval has no width.';
    context.inform('doubtful-result', message);
  }
  if (confidence <= 0.2) {
    const message = `An interval with a confidence of ${givenPercent(confidence)} usually misses. Did you mean ${given(complementOf(confidence))}?`;
    context.warn('doubtful-result', message, { parameter: 'confidence' });
  }
}

function cautions(count: number, resamples: number, confidence: number): string[] {
  return [
    ...(count < FEW_VALUES ? [`With only ${count} values, the interval tends to be too narrow.`] : []),
    ...((resamples * (1 - confidence)) / 2 < FEW_IN_TAIL
      ? ['So few resamples leave the ends uncertain. Use more.']
      : []),
  ];
}

function histogram(
  { value, replicates }: Bootstrap,
  [low, high]: Bounds,
  noun: string,
  format: Formatter,
): XYChart {
  const { x, y, width } = bins(replicates);
  const shaded = x.map((centre) => (centre + width / 2 > low && centre - width / 2 < high) || width === 0);
  return {
    kind: 'xy',
    title: `The ${noun} of each resample, with the interval ${roughInterval([low, high], format)} shaded`,
    x: { label: `Resampled ${noun}` },
    y: { label: 'Resamples', min: 0, integer: true },
    series: [{ label: 'Resamples', style: 'histogram', x, y, shaded }],
    markers: [
      { axis: 'x', value: low, label: 'Lower' },
      { axis: 'x', value, label: 'Data' },
      { axis: 'x', value: high, label: 'Upper' },
    ],
  };
}
