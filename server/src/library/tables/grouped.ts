// `mean(t.units, by=t.shop)` and its like: one statistic for each group of rows.
import { groupStarts, type Groups, splitValues } from '../../data/groups';
import { dateColumn } from '../../data/made-columns';
import { missingRows } from '../../data/missing-cells';
import { selectCells } from '../../data/selection';
import { isDated, isText } from '../../data/table';
import { checkpoint } from '../../math/job';
import {
  extent,
  mean,
  quantileOfSorted,
  standardDeviation,
  variance,
} from '../../math/statistics/descriptive';
import { sum } from '../../math/summation';
import { typedColumn } from '../columns/typed';
import { derivedColumn } from '../columns/values';
import type { Context } from '../core/context';
import { type CallShape, type Declaration, declare, type ParameterType, required } from '../core/declaration';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { chance } from '../core/types';
import { list, type ListValue, operand, type Value } from '../core/values';
import { columnOf } from '../columns/choice';
import {
  columnOrTable,
  type Data,
  groupsBy,
  type KeyColumn,
  keyColumns,
  keys,
  labelOf,
  listOf,
  columnNumbersOf,
  plainColumn,
  warnOfMissing,
} from './arguments';
import { notePartialPeriods } from './dates';
import { groupTable } from './group-table';

interface Statistic {
  noun: string;
  /** Of its column, where it stands beside others. */
  heading?: string;
  /** It may reorder the values. */
  of(values: Float64Array): number;
  leastValues?: number;
  takesDates?: boolean;
  /** It grows with the number of rows, so a period that the data covers only in part comes out too low. */
  isTotal?: boolean;
}

const GROUPS_PER_CHECKPOINT = 1024;
const VISITS = 't = read("data/visits.csv")\n';

const data = required(columnOrTable, 'A column, or a table for all its columns of numbers.');
const by = required(keys, 'The group of each row: a column, or a list of columns.', { namedOnly: true });
const form = { when: ({ named }: CallShape) => named.has('by'), columnsOf: 'data' } as const;

function grouped(name: string, spelling: string, statistic: Statistic, shows: string): Declaration {
  return declare({
    name,
    ...form,
    summary: `With by=, a table of the ${statistic.noun} of each group, sorted by group.`,
    parameters: { data, by },
    examples: [{ source: `${VISITS}${spelling}(t.seconds, by=t.page)`, shows }],
    run: (values, context) => summarise([statistic], values, context),
  });
}

const chances: ParameterType<number[]> = {
  expected: `${chance.expected}, or a list of them`,
  isChance: true,
  convert(value, context, parameter) {
    const levels = listOf(operand(value)).items.map((item) => chance.convert(item, context, parameter));
    return levels.length > 0 && levels.every((level) => level !== undefined) ? levels : undefined;
  },
};

const quantileAt = (p: number) => (values: Float64Array) => quantileOfSorted(values.sort(), p);

export const groupedStatistics: Declaration[] = [
  grouped('E', 'mean', { noun: 'mean', of: mean }, 'new: 81.6 · old: 69.41694915'),
  grouped('sum', 'sum', { noun: 'sum', of: sum, isTotal: true }, 'new: 24888 · old: 20478'),
  grouped('median', 'median', { noun: 'median', of: quantileAt(0.5) }, 'new: 70 · old: 62'),
  grouped(
    'SD',
    'sd',
    { noun: 'standard deviation', of: standardDeviation, leastValues: 2 },
    'new: 43.11784647 · old: 37.76888703',
  ),
  grouped(
    'Var',
    'variance',
    { noun: 'variance', of: variance, leastValues: 2 },
    'new: 1859.148684 · old: 1426.488827',
  ),
  grouped(
    'min',
    'min',
    { noun: 'minimum', of: (values) => extent(values)[0], takesDates: true },
    'new: 15 · old: 13',
  ),
  grouped(
    'max',
    'max',
    { noun: 'maximum', of: (values) => extent(values)[1], takesDates: true },
    'new: 273 · old: 273',
  ),
  declare({
    name: 'quantile',
    ...form,
    summary: 'With by=, a table of the quantile of each group, sorted by group.',
    parameters: {
      data,
      p: required(chances, 'The probability, or a list of them, which gives a column for each.'),
      by,
    },
    examples: [{ source: `${VISITS}quantile(t.seconds, 0.9, by=t.page)`, shows: 'new: 140.2 · old: 116.2' }],
    run(values, context) {
      const statistics = values.p.map((p) => {
        const heading = context.format.percent(p);
        return { noun: `${heading} quantile`, heading, of: quantileAt(p) };
      });
      return summarise(statistics, values, context);
    },
  }),
  declare({
    name: 'count',
    ...form,
    summary: 'With by=, a table of the number of rows in each group, sorted by group.',
    parameters: {
      data: required(columnOrTable, 'A table, or a column, whose missing cells do not count.'),
      by,
    },
    examples: [{ source: `${VISITS}count(t, by=page)`, shows: 'new: 305 · old: 295' }],
    run: (values, context) => countRows(values.data, values.by, context),
  }),
];

export function countRows(data: Data, by: KeyColumn[], context: Context): Value {
  const columns = keyColumns(by, data, context);
  const groups = groupsBy(columns, data, context);
  const starts = groupStarts(groups.codes, groups.firstRows.length);
  const counts = Float64Array.from(groups.firstRows, (_, group) => starts[group + 1] - starts[group]);
  if (data.kind === 'list' && !by.includes(data)) {
    const column = plainColumn(data, 'data', context);
    warnOfMissing(column, data, context);
    for (const row of missingRows(column)) if (groups.codes[row] >= 0) counts[groups.codes[row]]--;
    if (!column.isNumeric && column.type === 'truth') {
      const message =
        'This counts every row, whether true or false. To count the true ones, write sum in place of count.';
      context.warn('doubtful-result', message, { parameter: 'data' });
    }
  }
  notePartialPeriods(by, context);
  return groupTable(
    columns.map((key) => selectCells(key, groups.firstRows)),
    [['value', list(counts)]],
    'count',
  );
}

function summarise(
  statistics: Statistic[],
  { data, by }: { data: Data; by: KeyColumn[] },
  context: Context,
): Value {
  const columns = keyColumns(by, data, context);
  const groups = groupsBy(columns, data, context);
  const lists = summarised(data, new Set(columns.map(({ name }) => name)), context);
  const results = lists.flatMap(([name, from]) => {
    warnOfMissing(typedColumn(from), from, context);
    return statistics.map((statistic): [string, ListValue] => {
      const heading = `${data.kind === 'table' ? `${name} ` : ''}${statistic.heading}`;
      return [statistics.length > 1 ? heading : name, ofGroups(statistic, from, groups, context)];
    });
  });
  const [{ noun, isTotal }] = statistics;
  if (isTotal) notePartialPeriods(by, context);
  const label = data.kind === 'list' ? `${noun} of ${labelOf(data, 'data', context)}` : noun;
  return groupTable(
    columns.map((key) => selectCells(key, groups.firstRows)),
    results,
    label,
  );
}

function summarised(data: Data, keyNames: Set<string>, context: Context): [string, ListValue][] {
  if (data.kind === 'list') return [['value', data]];
  const numeric = [...data.columns].filter(([name, from]) => {
    const column = typedColumn(from);
    return !keyNames.has(name) && !isText(column) && !isDated(column);
  });
  if (numeric.length > 0) return numeric.map(([name]) => [name, columnOf(data, name, context)]);
  throw new Problem('wrong-type', 'This table has no column of numbers beside its groups.', {
    parameter: 'data',
  });
}

function ofGroups(statistic: Statistic, from: ListValue, groups: Groups, context: Context): ListValue {
  const column = typedColumn(from);
  const areDates = statistic.takesDates && isDated(column);
  const valuesOf = splitValues(areDates ? column.days() : columnNumbersOf(from, 'data', context), groups);
  const { leastValues = 1, noun } = statistic;
  const results = new Float64Array(groups.firstRows.length);
  let tooSmall = 0;
  for (let group = 0; group < results.length; group++) {
    if (group % GROUPS_PER_CHECKPOINT === 0) checkpoint();
    const values = valuesOf(group);
    if (values.length < leastValues) tooSmall++;
    results[group] = values.length < leastValues ? NaN : statistic.of(values);
    if (values.length >= leastValues && Number.isNaN(results[group]))
      throw new Problem(
        'undefined-result',
        `A group has no ${noun}, since its values are infinite or too large.`,
      );
  }
  if (tooSmall > 0) {
    const lack = leastValues > 1 ? 'fewer than two values' : 'no value';
    context.inform(
      'missing-values',
      `The ${noun} is missing for ${counted(tooSmall, 'group')} with ${lack}.`,
    );
  }
  return areDates ? derivedColumn(dateColumn('value', results)) : list(results);
}
