import { levelsOf } from '../../data/levels';
import { orderedColumn } from '../../data/made-columns';
import { allRows } from '../../data/coding';
import type { DataColumn } from '../../data/table';
import { sum } from '../../math/summation';
import type { HeatMapChart } from '../../protocol';
import { warnOfTwins } from '../columns/comparison';
import { countColumnBeside, type CrossCounts, withCrossCounts } from '../columns/crosstab';
import { derivedColumn, tableOfLists } from '../columns/values';
import type { Context } from '../core/context';
import { declare, optional, required } from '../core/declaration';
import { Problem } from '../core/problems';
import { list, type ListValue } from '../core/values';
import { tableBlock, type View } from '../core/view';
import {
  aColumn,
  freeName,
  labelOf,
  columnNumbersOf,
  plainColumn,
  requireSameRows,
  warnOfMissing,
} from './arguments';
import { shortened } from './group-table';
import { countRows } from './grouped';

const MOST_LEVELS = 500;

export const crosstab = declare({
  name: 'crosstab',
  summary: 'How many rows have each pair of values of two columns, or each value of one.',
  details: `The values of the first column run down, and those of the second across. Each may have up to ${MOST_LEVELS}.`,
  parameters: {
    rows: required(aColumn, 'The column whose values name the rows.'),
    columns: optional(aColumn, 'The column whose values name the columns.'),
    counts: optional(
      aColumn,
      'With two columns: how many each row stands for, in a table that is already counted.',
      { namedOnly: true },
    ),
  },
  examples: [
    {
      source: 't = read("data/visits.csv")\ncrosstab(t.page, t.bought)',
      shows: 'new: 205, 100 · old: 231, 64 (bought: false, true)',
    },
  ],
  run({ rows, columns, counts: weights }, context) {
    if (weights && !columns)
      throw new Problem(
        'missing-argument',
        'counts needs two columns. For one, write sum(t.count, by=t.group).',
        { parameter: 'counts' },
      );
    if (!columns) return countRows(rows, [rows], context);
    requireSameRows(rows, columns, 'columns', context);
    const [down, across] = Object.entries({ rows, columns }).map(([parameter, from]) => {
      const column = plainColumn(from, parameter, context, labelOf(from, parameter, context));
      const { length } = levelsOf(column).firstRows;
      if (length > MOST_LEVELS) {
        const message = `${column.name} has ${length} different values, and a cross table may have ${MOST_LEVELS}. Put them in groups first, as with round or month.`;
        throw new Problem('limit', message, { parameter });
      }
      warnOfMissing(column, from, context);
      warnOfTwins(column, context);
      return column;
    });
    const names: [string, string] = [down.name, across.name];
    const crossing = {
      ...countPairs(down, across, weights && weightsOf(weights, rows, context)),
      names,
      unusedCounts: weights ? undefined : countColumnBeside(rows, names),
    };
    const { rowLabels, columnLabels, counts } = crossing;
    const name = freeName(down.name, new Set(columnLabels));
    // As text, so that labels such as 0 and 1 cannot pass for counts.
    const labels = derivedColumn(orderedColumn(name, { texts: rowLabels, codes: allRows(rowLabels.length) }));
    const lists = columnLabels.map((label, place): [string, ListValue] => [
      label,
      list(counts.map((row) => row[place])),
    ]);
    const table = tableOfLists(new Map([[name, labels], ...lists]), rowLabels.length);
    return withCrossCounts({ ...table, view: viewOf(crossing, down.name, across.name) }, crossing);
  },
});

function weightsOf(counts: ListValue, rows: ListValue, context: Context): Float64Array {
  requireSameRows(rows, counts, 'counts', context);
  const weights = columnNumbersOf(counts, 'counts', context);
  const odd = weights.findIndex((weight) => !(weight >= 0 && Number.isInteger(weight)));
  if (odd < 0) return weights;
  const message = `counts must be whole numbers of 0 or more, and item ${odd + 1} is ${context.format.number(weights[odd])}. Percentages will not do.`;
  throw new Problem('invalid-data', message, { parameter: 'counts' });
}

/** A value that occurs only beside a missing cell gets no row or column. */
function countPairs(down: DataColumn, across: DataColumn, weights?: Float64Array): CrossCounts {
  const [rows, columns] = [levelsOf(down), levelsOf(across)];
  const all = rows.names.map(() => columns.names.map(() => 0));
  for (let row = 0; row < down.length; row++)
    if (rows.codes[row] >= 0 && columns.codes[row] >= 0)
      all[rows.codes[row]][columns.codes[row]] += weights?.[row] ?? 1;
  const hasRow = (_: unknown, place: number) => all[place].some(Boolean);
  const used = columns.names.map((_, place) => all.some((row) => row[place] > 0));
  const hasColumn = (_: unknown, place: number) => used[place];
  return {
    rowLabels: rows.names.filter(hasRow),
    columnLabels: columns.names.filter(hasColumn),
    counts: all.filter(hasRow).map((row) => row.filter(hasColumn)),
  };
}

function viewOf({ rowLabels, columnLabels, counts }: CrossCounts, down: string, across: string): View {
  const totals = columnLabels.map((_, place) => sum(counts.map((row) => row[place])));
  const cells = (row: number) => {
    const numbers = counts[row] ?? totals;
    return [rowLabels[row] ?? 'Total', ...[...numbers, sum(numbers)].map(String)];
  };
  const line = (row: number) =>
    `${rowLabels[row]}: ${columnLabels.length > 8 ? `${sum(counts[row])} in all` : counts[row].join(', ')}`;
  const heading = columnLabels.length > 8 ? `${columnLabels.length} values` : columnLabels.join(', ');
  const chart: HeatMapChart = {
    kind: 'heatmap',
    title: `${down} by ${across}`,
    x: { label: across, values: [...columnLabels] },
    y: { label: down, values: rowLabels.toReversed() },
    label: 'count',
    cells: counts.map((row) => [...row]).reverse(),
  };
  return {
    text: () =>
      counts.length === 0 ? '0 rows' : `${shortened(counts.length, line, 'row')} (${across}: ${heading})`,
    report: () => [tableBlock([`${down} by ${across}`, ...columnLabels, 'Total'], counts.length + 1, cells)],
    charts: () => (counts.length === 0 ? [] : [chart]),
  };
}
