import type { Axis, Chart, Series, XYChart } from '../../protocol';
import { declare, optional, rest } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { isKind, nounOf, type Value } from '../core/values';
import { Problem } from '../core/problems';
import { anyValue, finiteNumber, tuple } from '../core/types';
import type { ChartRequest, View } from '../core/view';
import { textOf, viewOf } from './views';

const MOST_SERIES = 24;

interface Item {
  label: string;
  view: View;
}

export const plot = declare({
  name: 'plot',
  summary: 'Draws one chart, with a series for each value.',
  details:
    'At the start of a line it needs no brackets: plot a, b. A function is drawn from 0 to 1 unless a range is given.',
  parameters: {
    values: rest(anyValue, 'Distributions, probabilities, curves, results, lists or functions.'),
    range: optional(tuple('a list of two numbers', finiteNumber, finiteNumber), 'The x range to cover.', {
      namedOnly: true,
    }),
  },
  examples: [{ source: 'plot cdf(B(20, 0.5)), cdf(N(10, sqrt(5)))', shows: 'Chart of 2 series' }],
  run({ values, range }, context): Value {
    if (values.length === 0 || values.length > MOST_SERIES) {
      throw new Problem('invalid-argument', `plot takes from 1 to ${MOST_SERIES} values.`);
    }
    if (range && range[0] >= range[1])
      throw new Problem('invalid-argument', 'The range must run upwards.', { parameter: 'range' });
    const items = values.map((value, index): Item => {
      const parameter = `values.${index}`;
      const view = viewOf(value);
      if (view.charts) return { view, label: context.sourceOf(parameter) ?? '' };
      const message = `This is ${nounOf(value)} without a chart. Plot a distribution, a P(…), a curve such as cdf(X), or a list.`;
      throw new Problem('wrong-type', message, { parameter });
    });
    const chosen = range && { min: range[0], max: range[1] };
    const isSingle = items.length === 1;
    return {
      kind: 'object',
      noun: 'a chart',
      view: {
        text: (format) => (isSingle ? singleText(values[0], format) : `Chart of ${items.length} series`),
        report: isSingle ? items[0].view.report : undefined,
        charts: (request) => overlay(items, { ...request, range: chosen ?? request.range }),
        hasViews: items.every(({ view }) => view.hasViews),
        json: () => ({ series: items.map(({ label }) => label) }),
      },
    };
  },
});

function singleText(value: Value, format: Formatter): string {
  if (!isKind(value, 'list')) return `${textOf(value, format)} · chart`;
  return `Chart of ${value.items.length} values${value.origin ? ` of ${value.origin.column.name}` : ''}`;
}

/** Each item is drawn twice: once to learn the range that they need together, and again over that range. */
function overlay(items: Item[], request: ChartRequest): Chart[] {
  const draw = (range: ChartRequest['range']) =>
    items.map(({ view }) => view.charts?.({ ...request, range }).at(0));
  const alone = draw(request.range);
  if (items.length === 1) return alone.flatMap((chart) => chart ?? []);
  const charts = request.range ? alone : draw(commonRange(alone.filter(isXY)));

  const drawn = charts.flatMap((chart, index) =>
    isXY(chart) ? [{ chart, label: items[index].label + (chart.isSimulated ? ' (simulated)' : '') }] : [],
  );
  const others = charts.flatMap((chart) => (chart && !isXY(chart) ? chart : []));
  if (drawn.length === 0) return others;
  const axes = drawn.map(({ chart }) => chart.x);
  const merged: XYChart = {
    kind: 'xy',
    title: drawn.map(({ label }) => label).join(', '),
    x: {
      ...commonRange(drawn.map(({ chart }) => chart)),
      label: distinct(axes.map(({ label }) => label)).length === 1 ? axes[0].label : 'x',
      integer: axes.every(({ integer }) => integer),
      labels: axes.every(({ labels }) => String(labels) === String(axes[0].labels))
        ? axes[0].labels
        : undefined,
    },
    y: commonHeight(drawn.map(({ chart }) => chart)),
    series: drawn.flatMap(({ chart, label }, colour) => relabelled(chart.series, label, colour)),
    markers: drawn.flatMap(({ chart }) => chart.markers ?? []),
    bounds: drawn.flatMap(({ chart }) => chart.bounds ?? []),
  };
  return [merged, ...others];
}

function relabelled(series: Series[], label: string, colour: number): Series[] {
  return series.map((one) => ({
    ...one,
    colour,
    label: series.length === 1 ? label : `${label}: ${one.label}`,
  }));
}

/** Where one chart cuts off a pole, the overlay does too, but none of the other series. */
function commonHeight(charts: XYChart[]): Axis {
  const labels = distinct(charts.map(({ y }) => y.label));
  const general = distinct(labels.map((label) => label.replace(/^P\(.* ([=≤>]) x\)/, 'P(X $1 x)')));
  const tops = charts.flatMap(({ y, series }) => y.max ?? series.flatMap((one) => one.upper ?? one.y));
  return {
    label: (labels.length === 1 ? labels : general).join(' or '),
    min: charts.every(({ y }) => y.min === 0) ? 0 : undefined,
    max: charts.some(({ y }) => y.max !== undefined)
      ? tops.reduce((top: number, y) => Math.max(top, y ?? top), -Infinity)
      : undefined,
  };
}

function commonRange(charts: XYChart[]): ChartRequest['range'] {
  const ends = charts.flatMap(({ x, series }) =>
    x.min !== undefined && x.max !== undefined ? [x.min, x.max] : series.flatMap((one) => one.x),
  );
  if (ends.length === 0) return undefined;
  return { min: ends.reduce((a, b) => Math.min(a, b)), max: ends.reduce((a, b) => Math.max(a, b)) };
}

function isXY(chart: Chart | undefined): chart is XYChart {
  return chart?.kind === 'xy';
}

function distinct(labels: string[]): string[] {
  return [...new Set(labels)];
}
