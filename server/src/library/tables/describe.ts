import { groupStarts } from '../../data/groups';
import { levelsOf } from '../../data/levels';
import { missingRows } from '../../data/missing-cells';
import { type DataColumn, DataError, isDated, isText } from '../../data/table';
import { checkpoint } from '../../math/job';
import { mean, quantileOfSorted, standardDeviation } from '../../math/statistics/descriptive';
import { dataOf } from '../columns/typed';
import { dateValue, tableOfLists } from '../columns/values';
import type { Context } from '../core/context';
import { declare, required } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { list, record, type TableValue, type Value } from '../core/values';
import { tableBlock } from '../core/view';
import { textOf } from '../display/views';
import { columnOrTable, plainColumn } from './arguments';
import { shortened } from './group-table';

const FIELDS = {
  type: 'number, whole, text, truth or date',
  count: 'how many cells are not missing',
  missing: 'how many are',
  distinct: 'how many different values there are',
  mean: 'the mean, or the share that is true',
  sd: 'the standard deviation, dividing by n − 1',
  min: 'the least number, or the earliest date',
  q1: 'the lower quartile',
  median: 'the median',
  q3: 'the upper quartile',
  max: 'the greatest number, or the latest date',
  commonest: 'the commonest text',
};

type Field = keyof typeof FIELDS;
type Summary = Partial<Record<Field, Value>>;

const NAMES = Object.keys(FIELDS) as Field[];

export const describe = declare({
  name: 'describe',
  summary: 'The type, the missing cells and the usual statistics of each column of a table, or of one list.',
  parameters: { data: required(columnOrTable, 'A table, which gives a row for each column, or a list.') },
  fields: FIELDS,
  examples: [{ source: 'describe([2, 4, 4, 4, 5, 5, 7, 9]).q3', shows: '5.5' }],
  run({ data }, context) {
    if (data.kind === 'table') return describeTable(data, context);
    const summary = summarise(plainColumn(data, 'data', context), context);
    return record(summary, { text: (format) => headline(summary, format) });
  },
});

function describeTable(table: TableValue, context: Context): Value {
  const { columns } = dataOf(table);
  const summaries = columns.map((column) => summarise(column, context));
  const lists = NAMES.map((name) => [name, list(summaries.map((summary) => summary[name] ?? NaN))] as const);
  const result = tableOfLists(
    new Map([['column', list(columns.map(({ name }) => name))], ...lists]),
    columns.length,
  );
  const part = (place: number) => {
    const { type, missing } = summaries[place];
    return `${columns[place].name} (${String(type)}${missing ? `, ${String(missing)} missing` : ''})`;
  };
  const cells = (format: Formatter) => (row: number) => [
    columns[row].name,
    ...NAMES.map((name) => cellText(summaries[row][name], format)),
  ];
  return {
    ...result,
    view: {
      text: () => `${counted(table.rowCount, 'row')} · ${shortened(columns.length, part, 'column')}`,
      report: (format) => [tableBlock(['column', ...NAMES], columns.length, cells(format))],
      charts: () => [],
    },
  };
}

/** A bad cell is what the user is looking for here, so it does not hide the other columns. */
function summarise(column: DataColumn, context: Context): Summary {
  checkpoint();
  const missing = missingRows(column).length;
  const counts = { type: column.type, count: column.length - missing, missing };
  try {
    return missing === column.length ? counts : { ...counts, ...statisticsOf(column) };
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    context.warn(error.code, error.message);
    return counts;
  }
}

function statisticsOf(column: DataColumn): Summary {
  if (isText(column) || isDated(column)) {
    const { codes, firstRows } = levelsOf(column);
    const distinct = firstRows.length;
    if (isDated(column))
      return {
        distinct,
        min: dateValue(column, firstRows[0]),
        max: dateValue(column, firstRows[distinct - 1]),
      };
    const starts = groupStarts(codes, distinct);
    const size = (level: number) => starts[level + 1] - starts[level];
    const top = firstRows.reduce((best, _, level) => (size(level) > size(best) ? level : best), 0);
    return { distinct, commonest: column.text(firstRows[top]) };
  }
  const values = column
    .floats()
    .filter((value) => !Number.isNaN(value))
    .sort();
  const distinct = values.reduce((count, value, place) => count + Number(value !== values[place - 1]), 0);
  if (!column.isNumeric) return { distinct, mean: mean(values) };
  const [min, q1, median, q3, max] = [0, 0.25, 0.5, 0.75, 1].map((p) => quantileOfSorted(values, p));
  const sd = values.length > 1 ? standardDeviation(values) : undefined;
  return { distinct, mean: mean(values), sd, min, q1, median, q3, max };
}

function headline(summary: Summary, format: Formatter): string {
  const shown: Field[] =
    'median' in summary
      ? ['mean', 'sd', 'min', 'median', 'max']
      : ['distinct', 'mean', 'min', 'max', 'commonest'];
  return [...shown, 'count' as const, ...(summary.missing ? (['missing'] as const) : [])]
    .flatMap((name) => (summary[name] === undefined ? [] : `${name} ${cellText(summary[name], format)}`))
    .join(' · ');
}

function cellText(value: Value | undefined, format: Formatter): string {
  return value === undefined ? '' : typeof value === 'string' ? value : textOf(value, format);
}
