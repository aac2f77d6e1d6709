// Chooses rows of a table, or items of a column, which keep their type, their text and their place in the file.
import { floatsAt } from '../../data/coding';
import { MADE_TABLE } from '../../data/made-columns';
import { selectRows } from '../../data/selection';
import type { DataTable, Rows } from '../../data/table';
import type { Context } from '../core/context';
import { inWords, Problem } from '../core/problems';
import { wholeNumber } from '../core/types';
import {
  isKind,
  list,
  type ListValue,
  isPacked,
  itemAt,
  lengthOf,
  MISSING_TRUTH,
  truthsOf,
  operand,
  record,
  type TableValue,
  type Value,
} from '../core/values';
import { columnOf } from './choice';
import { rowsBehind, warnOfMixedRows } from './alignment';
import { dataOf, keepingItems } from './typed';
import { columnValue, tableOfLists } from './values';

const MOST_ROWS_NAMED = 21;

/** `t[units > 3]`, `t[2..4]` and `t[["shop", "units"]]` give a table, and `t[2]` that row as a record. */
export function filterRows(table: TableValue, indexValue: Value, context: Context): Value {
  const index = operand(indexValue);
  if (isKind(index, 'list')) {
    const names = columnNamesIn(index);
    if (names) return tableColumns(table, names, context);
    return tableRows(table, rowsChosenBy(table, index, context));
  }
  if (typeof index === 'boolean') {
    throw new Problem(
      'wrong-type',
      `This condition is ${index} once, and not for each row. If a name above hides a column, put the table's name and a dot before it.`,
    );
  }
  return rowRecord(table, rowAt(table, index, context));
}

function columnNamesIn(index: ListValue): readonly string[] | undefined {
  if (index.origin || index.rowsOf || isPacked(index) || index.items.length === 0) return undefined;
  return index.items.every((item) => typeof item === 'string') ? index.items : undefined;
}

function tableColumns(table: TableValue, names: readonly string[], context: Context): TableValue {
  const lists = new Map(names.map((name) => [name, columnOf(table, name, context)]));
  return tableOfLists(lists, table.rowCount, table.source);
}

export function tableRows(table: TableValue, rows: Rows): TableValue {
  const data = selectRows(dataOf(table), rows);
  const columns = [...table.columns].map(([name, whole], place): [string, ListValue] => {
    const column = data.columns[place];
    if (whole.origin) return [name, columnValue(data, column)];
    return [name, keepingItems(pickItems(whole, rows), data, column)];
  });
  return { kind: 'table', columns: new Map(columns), rowCount: rows.length, source: table.source && data };
}

/** The items at these places, from 0. */
export function pickItems(from: ListValue, places: ArrayLike<number>): ListValue {
  if (from.numbers && !from.refinement) return list(floatsAt(from.numbers, Int32Array.from(places)));
  if (!from.origin) return list(Array.from(places, (place) => itemAt(from, place)));
  const { table, column } = from.origin;
  const data = selectRows(table, Int32Array.from(places));
  return columnValue(data, data.columns[table.columns.indexOf(column)]);
}

/** A row, from 0. A column is read only when its field is, so a bad cell elsewhere does no harm. */
export function rowRecord(table: TableValue, row: number): Value {
  const made = record({});
  for (const [name, column] of table.columns)
    Object.defineProperty(made.fields, name, { enumerable: true, get: () => itemAt(column, row) });
  return made;
}

function rowsChosenBy(table: TableValue, index: ListValue, context: Context): Rows {
  const column = index.origin?.column;
  if (column && (!column.isNumeric || column.floats().every((value) => !(value > 1)))) {
    if (column.type !== 'truth') {
      const example = column.isNumeric ? '1' : JSON.stringify(column.text(0));
      const message = `The column ${column.name} is not true or false, so it is no condition. Compare it, as in ${column.name} == ${example}.`;
      throw new Problem('wrong-type', message);
    }
  }
  const truths = index.numbers || lengthOf(index) === 0 ? undefined : truthsOf(index);
  if (!truths) return Int32Array.from(index.items, (item) => rowAt(table, item, context));
  if (truths.length !== table.rowCount) {
    const message = `The condition has ${truths.length} items, but the table has ${table.rowCount} rows. Take its columns from the same table.`;
    throw new Problem('invalid-argument', message);
  }
  warnOfMixedRows(table.source, rowsBehind(index), context);
  if (truths.includes(MISSING_TRUTH)) {
    const missing = nameRows(rowsWhere(truths, MISSING_TRUTH), table.source);
    context.warn('missing-values', `Left out ${missing}, where the condition has a missing value.`);
  }
  return rowsWhere(truths, 1);
}

function rowsWhere(truths: Uint8Array, wanted: number): Rows {
  const rows = new Int32Array(truths.length);
  let count = 0;
  for (let row = 0; row < truths.length; row++) {
    rows[count] = row;
    count += Number(truths[row] === wanted);
  }
  return rows.slice(0, count);
}

/** "rows 3 and 7 of sales.csv", cut short where there are many. */
export function nameRows(rows: ArrayLike<number>, table: DataTable | undefined): string {
  const source = table?.file === MADE_TABLE ? undefined : table;
  const numbers = Array.from({ length: Math.min(rows.length, MOST_ROWS_NAMED) }, (_, place) =>
    String(source?.rowNumber(rows[place]) ?? rows[place] + 1),
  );
  const named =
    rows.length < MOST_ROWS_NAMED ? numbers : [...numbers.slice(0, 10), `${rows.length - 10} more`];
  return `row${rows.length > 1 ? 's' : ''} ${inWords(named)}${source ? ` of ${source.file}` : ''}`;
}

function rowAt({ rowCount }: TableValue, index: Value, context: Context): number {
  const place = wholeNumber(1, rowCount).convert(index, context, 'index');
  if (place !== undefined) return place - 1;
  const message =
    rowCount === 0
      ? 'This table has no rows.'
      : `Choose rows by a condition, or by their places from 1 to ${rowCount}.`;
  throw new Problem('invalid-argument', message);
}
