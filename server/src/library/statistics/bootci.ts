import { type Bootstrap, bootstrap, percentileInterval } from '../../math/statistics/bootstrap';
import { variance } from '../../math/statistics/descriptive';
import type { Bounds } from '../../math/statistics/inference';
import type { XYChart } from '../../protocol';
import type { Context } from '../core/context';
import { type Arguments, declare, optional, required, withDefault } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import { choice, completeRows, precision, strictChance, wholeNumber } from '../core/types';
import { record } from '../core/values';
import { pipedSeries, readerOptions, resolveSeries, seriesOrFile } from '../files/tables';
import { insistFinite } from './arguments';
import { columnName } from './columns';
import { counted, facts, givenPercent, paragraph, roughInterval } from './reports';
import { seedParameter, streamFor } from './seed';

const MOST_RESAMPLES = 10_000_000;
const BINS = 50;
/** With fewer values than this, a percentile interval is clearly too narrow. */
const FEW_VALUES = 20;
/** With fewer resamples than this beyond each end of the interval, the ends are little more than chance. */
const FEW_IN_TAIL = 10;

const NOUNS = { mean: 'mean', median: 'median', stdev: 'standard deviation' };

const parameters = {
  data: optional(seriesOrFile, 'The values, or a table or a file. Without it, a shell reads standard input.'),
  stat: required(choice('mean', 'median', 'stdev'), 'The statistic: mean, median or stdev.'),
  n_bootstrap: withDefault(wholeNumber(2, MOST_RESAMPLES), 10_000, 'The number of resamples.'),
  confidence: withDefault(strictChance, 0.95, 'The confidence level.'),
  seed: seedParameter(),
  column: optional(columnName, 'The column, where several hold numbers.', { namedOnly: true }),
  ...readerOptions,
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
  },
  examples: [
    { source: 'bootci --data 1 2 3 --stat median --seed 1', shows: '2 median · 95% interval ≈ [1, 3]' },
    { source: 'bootci([10, 20, 30, 40, 50], "mean").value', shows: '30' },
  ],
  run(values, context) {
    const { stat, n_bootstrap: resamples, confidence } = values;
    const data = readData(values, context);
    const result = bootstrap(data, stat, resamples, streamFor(values.seed, context));
    const interval = percentileInterval(result, confidence);
    const se = Math.sqrt(variance(result.replicates));
    const [noun, level] = [NOUNS[stat], givenPercent(confidence)];
    context.noteMethod('simulated');
    if (data.every((value) => value === data[0])) {
      context.inform(
        'doubtful-result',
        'The data are constant, so every resample is the same and the interval has no width.',
      );
    }
    return record(
      { value: result.value, ci: interval, se, n: data.length },
      {
        text: (format) =>
          `${format.number(result.value)} ${noun} · ${level} interval ≈ ${roughInterval(interval, format)}`,
        report: (format) => [
          facts(
            [`The ${noun} of ${counted(data.length, 'value')}`, format.number(result.value)],
            [`${level} percentile interval`, roughInterval(interval, format)],
            ['Standard error', format.estimate({ method: 'simulated', value: se })],
            ['Resamples', String(resamples)],
          ),
          ...cautions(data.length, resamples, confidence).map(paragraph),
        ],
        charts: ({ format }) => [histogram(result, interval, noun, format)],
      },
    );
  },
});

function readData(values: Arguments<typeof parameters>, context: Context): readonly number[] {
  const { data, column } = values;
  const series =
    data === undefined ? pipedSeries(column, context, values) : resolveSeries(data, column, context, values);
  if (!series) {
    const message = `bootci has no data. Give ${context.spell('data')}, or in a shell pipe the numbers to it.`;
    throw new Problem('missing-argument', message);
  }
  insistFinite(series, 'data', context);
  return completeRows([series], context)[0];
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
  const least = replicates[0];
  const width = (replicates[replicates.length - 1] - least) / BINS;
  const y = new Array<number>(width > 0 ? BINS : 1).fill(0);
  for (const replicate of replicates)
    y[width > 0 ? Math.min(BINS - 1, Math.floor((replicate - least) / width)) : 0]++;
  const x = y.map((_, bin) => least + (bin + 0.5) * width);
  const shaded = x.map((centre) => centre + width / 2 >= low && centre - width / 2 <= high);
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
