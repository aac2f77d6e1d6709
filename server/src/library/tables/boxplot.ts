import { splitValues } from '../../data/groups';
import { textColumn } from '../../data/made-columns';
import { selectCells } from '../../data/selection';
import type { DataColumn } from '../../data/table';
import { quantileOfSorted } from '../../math/statistics/descriptive';
import type { BoxChart } from '../../protocol';
import { typedColumn } from '../columns/typed';
import { derivedColumn, tableOfLists } from '../columns/values';
import type { Context } from '../core/context';
import { declare, optional, required, rest } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import { list, type ListValue } from '../core/values';
import { freeName, groupsBy, type KeyColumn, keyColumns, keys, labelOf } from './arguments';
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
  summary: 'A box plot, with a box for each list, or for each group of one.',
  details:
    'The box runs between the quartiles, as quantile gives them. The whiskers reach the furthest values within ' +
    `1.5 boxes of it, and the rest are outliers. The result is a table of these numbers, for up to ${MOST_BOXES} boxes.`,
  parameters: {
    data: required(chartedColumn, 'The numbers.'),
    others: rest(chartedColumn, 'More lists, to stand beside the first.'),
    by: optional(keys, 'The group of each row: a column, or a list of columns.', { namedOnly: true }),
  },
  columnsOf: 'data',
  examples: [{ source: 'boxplot([1, 2, 3, 4, 20])', shows: 'median 3, quartiles 2 and 4' }],
  run({ data, others, by }, context) {
    if (by && others.length > 0)
      throw new Problem('conflicting-arguments', 'With by=, boxplot takes one list.', {
        parameter: 'others',
      });
    const label = others.length > 0 ? 'value' : labelOf(data, 'data', context);
    const { boxes, names } = by ? ofGroups(data, by, context) : ofLists([data, ...others], context);

    const lists = new Map(names.map((key): [string, ListValue] => [key.name, derivedColumn(key)]));
    const add = (name: string, of: (box: Box) => number) =>
      lists.set(freeName(name, new Set(lists.keys())), list(boxes.map(of)));
    add('count', (box) => box.count);
    SUMMARY.forEach((name, place) => add(name, (box) => box.summary[place]));
    add('outliers', (box) => box.outliers.length);

    const groupLabel = by ? names.map(({ name }) => name).join(', ') : '';
    const title = by ? `${label} by ${groupLabel}` : boxes.map((box) => box.label).join(', ');
    const chart = (): BoxChart => ({ kind: 'box', title, label, groupLabel, boxes: boxes.map(thinned) });
    return {
      ...tableOfLists(lists, boxes.length),
      view: { text: (format) => headline(boxes, names.length > 0, format), charts: () => [chart()] },
    };
  },
});

/** For a chart of lists whose values are ascending. */
export function boxesOf(lists: [label: string, ascending: Float64Array][]): Box[] {
  return lists.map(([label, ascending]) => thinned(boxOf(label, ascending)));
}

/** `names` are the columns that tell the boxes apart. */
interface Boxes {
  boxes: Box[];
  names: DataColumn[];
}

function ofGroups(data: ListValue, by: KeyColumn[], context: Context): Boxes {
  const values = chartedNumbers(data, 'data', context);
  const columns = keyColumns(by, data, context);
  const groups = groupsBy(columns, data, context);
  requireFew(groups.firstRows.length);
  const valuesOf = splitValues(values, groups);
  const filled = [...groups.firstRows.keys()].filter((group) => valuesOf(group).length > 0);
  const rows = Int32Array.from(filled, (group) => groups.firstRows[group]);
  return {
    boxes: filled.map((group, place) => boxOf(groupName(columns, rows[place]), valuesOf(group).sort())),
    names: columns.map((key) => selectCells(key, rows)),
  };
}

function ofLists(lists: ListValue[], context: Context): Boxes {
  requireFew(lists.length);
  const boxes = lists.map((from, place) => {
    const parameter = place === 0 ? 'data' : `others.${place - 1}`;
    if (place > 0 && !typedColumn(from).isNumeric) {
      const message = `For a box for each group, write by=${context.sourceOf(parameter) ?? 'groups'}.`;
      throw new Problem('wrong-type', message, { parameter });
    }
    const label = labelOf(from, parameter, context);
    const values = chartedNumbers(from, parameter, context).filter((value) => !Number.isNaN(value));
    return boxOf(label === 'value' && lists.length > 1 ? `list ${place + 1}` : label, values.sort());
  });
  return {
    boxes,
    names: lists.length > 1 ? [textColumn('list', boxes.length, (place) => boxes[place].label)] : [],
  };
}

function requireFew(count: number): void {
  if (count > MOST_BOXES)
    throw new Problem('limit', `This would be ${count} boxes, and the limit is ${MOST_BOXES}.`);
}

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
