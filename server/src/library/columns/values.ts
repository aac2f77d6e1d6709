// Typed columns as a worksheet's lists, tables and dates.
import { lazily } from '../../data/coding';
import { exactWholes } from '../../data/long-wholes';
import { dateColumn, madeTable } from '../../data/made-columns';
import { selectCells } from '../../data/selection';
import type { DataColumn, DataTable } from '../../data/table';
import type { Operations } from '../core/operations';
import { isKind, list, type ListValue, type TableValue, type Value, type ValueOfKind } from '../core/values';
import { compareColumns } from './comparison';
import { dateArithmetic } from './date-arithmetic';
import { DateContent, keepingItems, typedColumn } from './typed';

export function tableOfData(source: DataTable): TableValue {
  const columns = new Map(source.columns.map((column) => [column.name, columnValue(source, column)]));
  return { kind: 'table', columns, rowCount: source.rowCount, source };
}

/**
 * A table of lists of one length. Each column knows the others, so that a forecast of one finds its dates.
 * `rows` is the file whose rows these are, if any.
 */
export function tableOfLists(
  lists: ReadonlyMap<string, ListValue>,
  rowCount: number,
  rows?: DataTable,
): TableValue {
  const typed = [...lists].map(([name, column]) => typedColumn(column, name));
  const data = rows ? { ...rows, columns: typed } : madeTable(typed, rowCount);
  const columns = [...lists].map(([name, made], place): [string, ListValue] => {
    const column = typed[place];
    return [name, isAllInCells(made, column) ? columnValue(data, column) : keepingItems(made, data, column)];
  });
  return { kind: 'table', columns: new Map(columns), rowCount, source: rows && data };
}

/** Computed numbers keep their errors and are shown rounded, and a mixed list keeps the kind of each item. */
function isAllInCells(made: ListValue, column: DataColumn): boolean {
  if (made.origin) return true;
  return (
    !column.isNumeric && (column.type !== 'text' || made.items.every((item) => typeof item === 'string'))
  );
}

export function columnValue(table: DataTable, column: DataColumn): ValueOfKind<'list'> {
  const items = lazily(() => itemsOf(column));
  return {
    kind: 'list',
    origin: { table, column },
    operations: operationsOf(column),
    get items() {
      return items();
    },
  };
}

/** A column that was computed row by row from `from`, and so shares its rows. */
export function derivedColumn(column: DataColumn, from?: ListValue): ListValue {
  const rows = from?.origin?.table ?? madeTable([], column.length);
  return columnValue({ ...rows, columns: [...rows.columns, column] }, column);
}

/** One cell of a column of dates. It is shown as the cell spells it. */
export function dateValue(column: DataColumn, row: number): Value {
  const cell = selectCells(column, Int32Array.of(row));
  const text = () => cell.text(0);
  return {
    kind: 'object',
    noun: 'a date',
    content: new DateContent(cell),
    view: { text, json: text },
    operations: operationsOf(cell),
  };
}

function itemsOf(column: DataColumn): readonly Value[] {
  if (column.isNumeric) return exactWholes(column) ?? column.numbers();
  if (column.type === 'truth')
    return Array.from(column.floats(), (value) => (Number.isNaN(value) ? NaN : value === 1));
  const { texts, codes } = column.dictionary();
  return Array.from(codes, (code) => texts[code]);
}

function operationsOf(column: DataColumn): Operations {
  return {
    compare: compareColumns,
    arithmetic(operator, left, right) {
      const result = dateArithmetic(operator, left, right);
      if (!result) return undefined;
      const from = [left, right].find((side) => isKind(side, 'list'));
      if (!result.areDates) return from ? list(result.days, from.origin) : result.days[0];
      const dates = dateColumn(column.name, result.days);
      return from ? derivedColumn(dates, from) : dateValue(dates, 0);
    },
    item(index) {
      const isPlace =
        typeof index === 'number' && Number.isInteger(index) && index >= 1 && index <= column.length;
      if (!isPlace || column.isNumeric || column.type !== 'date' || column.text(index - 1) === '')
        return undefined;
      return dateValue(column, index - 1);
    },
  };
}
