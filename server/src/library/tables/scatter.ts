import { splitValues } from '../../data/groups';
import type { Series, XYChart } from '../../protocol';
import { datesIn } from '../columns/date-arithmetic';
import type { Context } from '../core/context';
import { declare, optional, required } from '../core/declaration';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import type { ListValue } from '../core/values';
import { scatterChart } from '../statistics/scatter';
import { groupsBy, keyColumns, keys, labelOf, requireSameRows, warnOfMissing } from './arguments';
import { chartedColumn, chartedNumbers } from './charted';
import { groupName } from './group-table';

const MOST_GROUPS = 12;
const DAYS_A_YEAR = 365.2425;

export const scatter = declare({
  name: 'scatter',
  summary: 'A scatter plot of two columns or lists.',
  details: `Of many points, a sample with the extremes is drawn. With by=, each of up to ${MOST_GROUPS} groups has its colour.`,
  parameters: {
    x: required(chartedColumn, 'The numbers or dates across.'),
    y: required(chartedColumn, 'The numbers upwards, as many as x.'),
    by: optional(keys, 'The group of each point.', { namedOnly: true }),
  },
  columnsOf: 'x',
  examples: [{ source: 'scatter([1, 2, 3], [2, 4, 7])', shows: 'Scatter plot of 3 points' }],
  run({ x, y, by }, context) {
    requireSameRows(x, y, 'y', context);
    const [allXs, allYs] = [acrossValues(x, context), chartedNumbers(y, 'y', context)];
    const xs = allXs.map((value, row) => (Number.isNaN(allYs[row]) ? NaN : value));
    const ys = allYs.map((value, row) => (Number.isNaN(allXs[row]) ? NaN : value));
    const columns = by ? keyColumns(by, x, context) : [];
    const groups = by
      ? groupsBy(columns, x, context)
      : { codes: new Int32Array(xs.length), firstRows: Int32Array.of(0) };
    if (groups.firstRows.length > MOST_GROUPS) {
      const message = `There are ${groups.firstRows.length} groups, and only ${MOST_GROUPS} colours can be told apart.`;
      throw new Problem('limit', message, { parameter: 'by' });
    }
    const [xsOf, ysOf] = [splitValues(xs, groups), splitValues(ys, groups)];
    const pointCount = groups.firstRows.reduce((count, _, group) => count + xsOf(group).length, 0);
    const labels = {
      xLabel: labelOf(x, 'x', context) + (datesIn(x) ? ', in years' : ''),
      yLabel: labelOf(y, 'y', context),
    };
    const title = `${labels.yLabel} against ${labels.xLabel}`;

    const pointsOf = (row: number, group: number): Series => {
      const [points] = scatterChart(title, { xs: [...xsOf(group)], ys: [...ysOf(group)], ...labels }).series;
      return by ? { ...points, label: points.label.replace('Data', () => groupName(columns, row)) } : points;
    };
    const chart = (): XYChart => ({
      kind: 'xy',
      title,
      x: { label: labels.xLabel },
      y: { label: labels.yLabel },
      series: Array.from(groups.firstRows, pointsOf),
    });
    return {
      kind: 'object',
      noun: 'a chart',
      view: {
        text: () => `Scatter plot of ${counted(pointCount, 'point')}`,
        charts: () => [chart()],
        json: () => ({ points: pointCount }),
      },
    };
  },
});

function acrossValues(x: ListValue, context: Context): Float64Array {
  const dates = datesIn(x);
  if (!dates) return chartedNumbers(x, 'x', context);
  warnOfMissing(dates, x, context);
  return dates.days().map((day) => 1970 + day / DAYS_A_YEAR);
}
