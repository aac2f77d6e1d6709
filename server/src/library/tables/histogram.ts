import { roundStep } from '../../math/round-step';
import { nearWhole } from '../../math/rounding';
import { quantileOfSorted } from '../../math/statistics/descriptive';
import type { Series, XYChart } from '../../protocol';
import { declare, optional, required } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { positiveNumber, wholeNumber } from '../core/types';
import { list, record } from '../core/values';
import { type ChartRequest, tableBlock } from '../core/view';
import { labelOf } from './arguments';
import { chartedColumn, chartedNumbers } from './charted';

const MOST_BINS = 1000;
const MOST_CHOSEN_BINS = 60;
const MOST_STEPS = 2000;

interface Histogram {
  label: string;
  ascending: Float64Array;
  breaks: number[];
  counts: number[];
}

export const hist = declare({
  name: 'hist',
  aliases: ['histogram'],
  summary: 'A histogram of a column or a list.',
  details:
    'A bin holds its lower end, and the last one its upper end too. Beside another series in plot, the bars ' +
    'have an area of 1, so that a distribution can be laid over them.',
  parameters: {
    data: required(chartedColumn, 'The numbers.'),
    bins: optional(wholeNumber(1, MOST_BINS), 'How many bins, from the least value to the greatest.'),
    width: optional(positiveNumber, 'How wide each bin is.', { namedOnly: true }),
  },
  fields: { breaks: 'the ends of the bins', counts: 'how many values each bin holds' },
  examples: [{ source: 'hist([1, 2, 2, 3, 7, 8], width=5).counts', shows: '[4, 2]' }],
  run({ data, bins, width }, context) {
    if (bins && width)
      throw new Problem('conflicting-arguments', 'Give either bins or width.', { parameter: 'width' });
    const ascending = chartedNumbers(data, 'data', context)
      .filter((value) => !Number.isNaN(value))
      .sort();
    const { start, step, count } = chooseBins(ascending, bins, width);
    const breaks = Array.from({ length: count + 1 }, (_, bin) =>
      Number((start + bin * step).toPrecision(15)),
    );
    const counts = new Array<number>(count).fill(0);
    for (const value of ascending)
      counts[Math.max(0, Math.min(count - 1, Math.floor(nearWhole((value - start) / step))))]++;
    const histogram = { label: labelOf(data, 'data', context), ascending, breaks, counts };
    return record(
      { breaks: list(breaks), counts: list(counts) },
      {
        text: (format) =>
          `Histogram of ${counted(ascending.length, 'value')}, from ${format.number(ascending[0])} to ${format.number(ascending[ascending.length - 1])}`,
        report: (format) => [binTable(histogram, format)],
        charts: (request) => [chartOf(histogram, request)],
        hasViews: true,
      },
    );
  },
});

function chooseBins(ascending: Float64Array, bins?: number, width?: number) {
  const [least, most] = [ascending[0], ascending[ascending.length - 1]];
  const range = most - least;
  if (2 * range === Infinity) throw new Problem('limit', 'The values lie too far apart to draw.');
  if (bins && range > 0) return { start: least, step: range / bins, count: bins };
  if (!width && (range === 0 || (range < MOST_CHOSEN_BINS / 2 && ascending.every(Number.isInteger))))
    return { start: least - 0.5, step: 1, count: range + 1 };

  const step = width ?? roundStep(usualWidth(ascending, range));
  const first = Math.floor(nearWhole(least / step));
  const count = Math.floor(nearWhole(most / step)) - first + 1;
  if (count <= MOST_BINS) return { start: first * step, step, count };
  throw new Problem('limit', `This width gives more than ${MOST_BINS} bins. Choose a wider one.`, {
    parameter: 'width',
  });
}

/** The narrower of the rules of Sturges and of Freedman and Diaconis. */
function usualWidth(ascending: Float64Array, range: number): number {
  const spread = quantileOfSorted(ascending, 0.75) - quantileOfSorted(ascending, 0.25);
  const bySpread = (2 * spread) / Math.cbrt(ascending.length) || Infinity;
  return Math.max(range / MOST_CHOSEN_BINS, Math.min(range / (Math.log2(ascending.length) + 1), bySpread));
}

function binTable({ ascending, breaks, counts }: Histogram, format: Formatter) {
  return tableBlock(['from', 'to', 'count', 'share'], counts.length, (bin) => [
    format.number(breaks[bin]),
    format.number(breaks[bin + 1]),
    String(counts[bin]),
    format.percent(counts[bin] / ascending.length),
  ]);
}

/** A range is asked for where the chart is shared, and there the bars must be on a distribution's scale. */
function chartOf({ label, ascending, breaks, counts }: Histogram, { view, range }: ChartRequest): XYChart {
  const chart = (yLabel: string, series: Series): XYChart => ({
    kind: 'xy',
    title: label,
    x: { label, min: breaks[0], max: breaks[counts.length] },
    y: { label: yLabel, min: 0 },
    series: [series],
  });
  if (view === 'cdf' || view === 'survival') {
    const { x, shares } = cumulativeShares(ascending);
    const y = view === 'cdf' ? shares : shares.map((share) => 1 - share);
    return chart(view === 'cdf' ? 'P(X ≤ x)' : 'P(X > x)', { label, style: 'steps', x, y });
  }
  const x = counts.map((_, bin) => (breaks[bin] + breaks[bin + 1]) / 2);
  const y = range ? counts.map((count) => count / ascending.length / (breaks[1] - breaks[0])) : counts;
  return chart(range ? 'density' : 'count', { label, style: 'histogram', x, y });
}

/** The share of the values that are at most x, at each different value, or at evenly spaced ranks of many. */
function cumulativeShares(ascending: Float64Array): { x: number[]; shares: number[] } {
  const { length } = ascending;
  const stride = Math.ceil(length / MOST_STEPS);
  const x = [...new Set(ascending.filter((_, place) => place % stride === 0 || place === length - 1))];
  let atMost = 0;
  const shares = x.map((value) => {
    while (ascending[atMost] <= value) atMost++;
    return atMost / length;
  });
  return { x, shares };
}
