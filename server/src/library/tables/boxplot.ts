import { splitValues } from '../../data/groups';
import { selectCells } from '../../data/selection';
import { quantileOfSorted } from '../../math/statistics/descriptive';
import type { BoxChart } from '../../protocol';
import { derivedColumn, tableOfLists } from '../columns/values';
import { declare, optional, required } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import { lengthOf, list, type ListValue } from '../core/values';
import { freeName, groupsBy, keyColumns, keys, labelOf } from './arguments';
import { chartedColumn, chartedNumbers } from './charted';
import { groupName, shortened } from './group-table';

const MOST_BOXES = 100;
const MOST_OUTLIERS_DRAWN = 200;
/** Tukey's: how many lengths of the box a whisker may reach. */
const WHISKER_REACH = 1.5;
const SUMMARY = ['low', 'q1', 'median', 'q3', 'high'];

type Box = BoxChart['boxes'][number];

export const boxplot = declare({
  name: 'boxplot',
  summary: 'A box plot of a column, with a box for each group.',
  details:
    'The box runs between the quartiles, as quantile gives them. The whiskers reach the furthest values within ' +
    `1.5 boxes of it, and the rest are outliers. The result is a table of these numbers, for up to ${MOST_BOXES} groups.`,
  parameters: {
    data: required(chartedColumn, 'The numbers.'),
    by: optional(keys, 'The group of each row: a column, or a list of columns.', { namedOnly: true }),
  },
  examples: [{ source: 'boxplot([1, 2, 3, 4, 20])', shows: 'median 3, quartiles 2 and 4' }],
  run({ data, by }, context) {
    const values = chartedNumbers(data, 'data', context);
    const columns = by ? keyColumns(by, data, context) : [];
    const groups = by
      ? groupsBy(columns, data, context)
      : { codes: new Int32Array(lengthOf(data)), firstRows: Int32Array.of(0) };
    if (groups.firstRows.length > MOST_BOXES) {
      const message = `There are ${groups.firstRows.length} groups, and a box plot may have ${MOST_BOXES}.`;
      throw new Problem('limit', message, { parameter: 'by' });
    }
    const valuesOf = splitValues(values, groups);
    const filled = [...groups.firstRows.keys()].filter((group) => valuesOf(group).length > 0);
    const rows = Int32Array.from(filled, (group) => groups.firstRows[group]);
    const label = labelOf(data, 'data', context);
    const boxes = filled.map((group, place) =>
      boxOf(by ? groupName(columns, rows[place]) : label, valuesOf(group).sort()),
    );

    const lists = new Map(
      columns.map((key): [string, ListValue] => [key.name, derivedColumn(selectCells(key, rows))]),
    );
    const add = (name: string, of: (box: Box) => number) =>
      lists.set(freeName(name, new Set(lists.keys())), list(boxes.map(of)));
    add('count', (box) => box.count);
    SUMMARY.forEach((name, place) => add(name, (box) => box.summary[place]));
    add('outliers', (box) => box.outliers.length);

    const groupLabel = columns.map(({ name }) => name).join(', ');
    const title = by ? `${label} by ${groupLabel}` : label;
    const chart = (): BoxChart => ({ kind: 'box', title, label, groupLabel, boxes: boxes.map(thinned) });
    return {
      ...tableOfLists(lists, boxes.length),
      view: { text: (format) => headline(boxes, by !== undefined, format), charts: () => [chart()] },
    };
  },
});

function boxOf(label: string, ascending: Float64Array): Box {
  const [q1, median, q3] = [0.25, 0.5, 0.75].map((p) => quantileOfSorted(ascending, p));
  const reach = WHISKER_REACH * (q3 - q1);
  const first = ascending.findIndex((value) => value >= q1 - reach);
  const last = ascending.findLastIndex((value) => value <= q3 + reach);
  return {
    label,
    count: ascending.length,
    summary: [Math.min(q1, ascending[first]), q1, median, q3, Math.max(q3, ascending[last])],
    outliers: [...ascending.subarray(0, first), ...ascending.subarray(last + 1)],
  };
}

/** The furthest outliers are always drawn. */
function thinned(box: Box): Box {
  const { length } = box.outliers;
  const stride = Math.ceil(length / MOST_OUTLIERS_DRAWN);
  return {
    ...box,
    outliers: box.outliers.filter((_, place) => place % stride === 0 || place === length - 1),
  };
}

function headline(boxes: Box[], isGrouped: boolean, format: Formatter): string {
  if (isGrouped)
    return `medians ${shortened(boxes.length, (place) => `${boxes[place].label}: ${format.number(boxes[place].summary[2])}`, 'group')}`;
  const [, q1, median, q3] = boxes[0].summary.map((value) => format.number(value));
  return `median ${median}, quartiles ${q1} and ${q3}`;
}
