import type { Chart, XYChart } from '../../protocol';
import { declare, optional, rest } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { isKind, lengthOf, nounOf, type Value } from '../core/values';
import { Problem } from '../core/problems';
import { anyValue, finiteNumber, tuple } from '../core/types';
import type { ChartRequest, View } from '../core/view';
import { underObservations } from '../variables/views';
import { commonRange, overlaid } from './overlay';
import { textOf, viewOf } from './views';

const MOST_SERIES = 24;

interface Item {
  label: string;
  view: View;
  /** A function has no range of its own, and takes that of the others. */
  isFunction: boolean;
}

export const plot = declare({
  name: 'plot',
  summary: 'Draws one chart, with a series for each value.',
  details:
    'At the start of a line it needs no brackets: plot a, b. A function is drawn from 0 to 1 unless a range is given.',
  parameters: {
    values: rest(
      { ...anyValue, takesCondition: true },
      'Distributions, probabilities, curves, results, lists or functions.',
    ),
    range: optional(tuple('a list of two numbers', finiteNumber, finiteNumber), 'The x range to cover.', {
      namedOnly: true,
    }),
  },
  examples: [{ source: 'plot cdf(B(20, 0.5)), cdf(N(10, sqrt(5)))', shows: 'Chart of 2 series' }],
  run({ values: given, range }, context): Value {
    const values = given.map((value) => underObservations(value, context));
    if (values.length === 0 || values.length > MOST_SERIES) {
      throw new Problem('invalid-argument', `plot takes from 1 to ${MOST_SERIES} values.`);
    }
    if (range && range[0] >= range[1])
      throw new Problem('invalid-argument', 'The range must run upwards.', { parameter: 'range' });
    const items = values.map((value, index): Item => {
      const parameter = `values.${index}`;
      if (isKind(value, 'table') && value.columns.has('geometry.coordinates'))
        context.warn(
          'doubtful-result',
          'This is a map that was read as a plain table, so the chart is of its columns. For the map, open the file with network(…).',
          { parameter },
        );
      const view = viewOf(value);
      if (view.charts)
        return { view, label: context.sourceOf(parameter) ?? '', isFunction: isKind(value, 'function') };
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
  return `Chart of ${lengthOf(value)} values${value.origin ? ` of ${value.origin.column.name}` : ''}`;
}

/** Each item is drawn twice: once to learn the range that they need together, and again over that range. */
function overlay(items: Item[], request: ChartRequest): Chart[] {
  const draw = (range: ChartRequest['range']) =>
    items.map(({ view }) => view.charts?.({ ...request, range }).at(0));
  const alone = draw(request.range);
  const areNamed = alone.some((chart) => isXY(chart) && chart.x.labels);
  const isSettled = request.range || areNamed || items.length === 1;
  const ranged = alone.filter((_, index) => !items[index].isFunction).filter(isXY);
  const charts = isSettled ? alone : draw(commonRange(ranged));

  const layers = charts.flatMap((chart, index) =>
    isXY(chart) ? [{ chart, label: items[index].label + (chart.isSimulated ? ' (simulated)' : '') }] : [],
  );
  const merged = layers.length > 1 ? overlaid(layers) : undefined;
  const apart = charts.flatMap((chart) => (chart && !(merged && isXY(chart)) ? chart : []));
  return merged ? [merged, ...apart] : apart;
}

function isXY(chart: Chart | undefined): chart is XYChart {
  return chart?.kind === 'xy';
}
