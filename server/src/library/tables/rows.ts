// A table's rows, or a column's items: in order, the first or last few, and those that are missing.
import { allRows } from '../../data/coding';
import { sortedRows } from '../../data/groups';
import { truthColumn } from '../../data/made-columns';
import { missingRows } from '../../data/missing-cells';
import type { Rows } from '../../data/table';
import { seriesIn } from '../columns/choice';
import { pickItems, tableRows } from '../columns/select';
import { typedColumn } from '../columns/typed';
import { derivedColumn } from '../columns/values';
import {
  type CallShape,
  type Declaration,
  declare,
  optional,
  type ParameterType,
  required,
  withDefault,
} from '../core/declaration';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { truth, wholeNumber } from '../core/types';
import { isKind, itemAt, lengthOf, operand, type Value } from '../core/values';
import { aColumn, columnOrTable, type Data, keyColumns, keys, listOf, rowsInData } from './arguments';

const directions: ParameterType<boolean[]> = {
  expected: 'true or false, or a list of them with one for each key',
  convert(value, context, parameter) {
    const flags = listOf(operand(value)).items.map((item) => truth.convert(item, context, parameter));
    return flags.every((flag) => flag !== undefined) ? flags : undefined;
  },
};

/** The plain `sort` takes only numbers, and only upwards. */
function needsKeys({ values, named }: CallShape): boolean {
  if (['by', 'descending', 'decreasing'].some((name) => named.has(name))) return true;
  const data = values.length > 0 && operand(values[0]);
  // Without `by`, a table stands for its column of numbers, as it does wherever a list is wanted.
  if (isKind(data, 'table')) {
    const isOneRow = data.source?.rowCount === 1 && !data.source.hasHeader;
    return !isOneRow && seriesIn(data).length !== 1;
  }
  if (!isKind(data, 'list') || lengthOf(data) === 0) return false;
  return data.origin ? !data.origin.column.isNumeric : typeof itemAt(data, 0) === 'string';
}

const sort = declare({
  name: 'sort',
  when: needsKeys,
  columnsOf: 'data',
  summary: "A table's rows, or a list's items, in the order of some columns.",
  details: 'Ties keep their order, and missing cells come last. Text is in the order of a dictionary.',
  parameters: {
    data: required(columnOrTable, 'A table or a list.'),
    by: optional(keys, 'The column to sort by, or a list of columns, of which the later ones settle ties.'),
    descending: withDefault(directions, false, 'The greatest first.', {
      namedOnly: true,
      aliases: ['decreasing'],
    }),
  },
  examples: [
    {
      source: 'sort(table(name=["Bo", "Al"], age=[31, 45]), by=age, descending=true).name',
      shows: '["Al", "Bo"]',
    },
  ],
  run({ data, by, descending }, context) {
    const lists = data.kind === 'list' ? [data] : [...data.columns.values()];
    if (!by && data.kind === 'table' && lists.length > 1) {
      const message = `Say which column to sort by, as in by="${[...data.columns.keys()].at(-1)}".`;
      throw new Problem('missing-argument', message);
    }
    const columns = keyColumns(by ?? lists, data, context);
    if (descending.length !== 1 && descending.length !== columns.length) {
      const message = `There are ${descending.length} directions for ${counted(columns.length, 'column')} to sort by.`;
      throw new Problem('invalid-argument', message, { parameter: 'descending' });
    }
    return take(
      data,
      sortedRows(columns, (key) => descending[key] ?? descending[0]),
    );
  },
});

function end(name: 'head' | 'tail', adjective: string, shows: string): Declaration {
  return declare({
    name,
    summary: `The ${adjective} rows of a table, or items of a list.`,
    parameters: {
      data: required(columnOrTable, 'A table or a list.'),
      n: withDefault(wholeNumber(0), 6, 'How many, at most.'),
    },
    examples: [{ source: `${name}(1..10, 3)`, shows }],
    run({ data, n }) {
      const count = Math.min(n, rowsInData(data));
      const first = name === 'head' ? 0 : rowsInData(data) - count;
      return take(
        data,
        allRows(count).map((row) => first + row),
      );
    },
  });
}

const isMissing = declare({
  name: 'is_missing',
  summary: 'For each cell of a column, whether it is empty or NA.',
  details:
    'A filter such as t[not is_missing(units)] leaves those rows out on purpose, so no warning follows.',
  parameters: { column: required(aColumn, 'A column or a list.') },
  examples: [{ source: 'sum(is_missing(read("data/sales.csv").units))', shows: '0' }],
  run({ column }) {
    const flags = new Float64Array(lengthOf(column));
    for (const row of missingRows(typedColumn(column))) flags[row] = 1;
    return derivedColumn(truthColumn('is_missing', flags), column);
  },
});

export const rowFunctions = [
  sort,
  end('head', 'first', '[1, 2, 3]'),
  end('tail', 'last', '[8, 9, 10]'),
  isMissing,
];

function take(data: Data, rows: Rows): Value {
  return data.kind === 'table' ? tableRows(data, rows) : pickItems(data, rows);
}
