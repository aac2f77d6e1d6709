// Lists and tables as the tables of a report.
import { levelsOf } from '../../data/levels';
import { type DataColumn, unlessBadData } from '../../data/table';
import type { ColumnType, TableBlock } from '../../protocol';
import { lengthOf, typedColumn } from '../columns/typed';
import type { ListValue, TableValue, Value } from '../core/values';
import { tableBlock } from '../core/view';

const TYPE_NAMES: Record<DataColumn['type'], ColumnType> = {
  number: 'number',
  whole: 'whole number',
  text: 'text',
  truth: 'true/false',
  date: 'date',
};

type CellWriter = (item: Value) => string;

export function listBlock(list: ListValue, write: CellWriter): TableBlock {
  const cell = cellsOf(list, write);
  const length = lengthOf(list);
  const sortKeys = (column: number) =>
    column === 0 ? Array.from({ length }, (_, row) => row) : sortKeysOf(list);
  const columns = ['#', list.origin?.column.name ?? 'value'];
  return tableBlock(columns, length, (row) => [String(row + 1), cell(row)], { sortKeys });
}

/** The types are worth showing for data, but not for the table that a command has made as its result. */
export function tableValueBlock(table: TableValue, write: CellWriter, withTypes: boolean): TableBlock {
  const lists = [...table.columns.values()];
  const cells = lists.map((list) => cellsOf(list, write));
  return tableBlock([...table.columns.keys()], table.rowCount, (row) => cells.map((cell) => cell(row)), {
    types: withTypes ? lists.map((list) => TYPE_NAMES[typedColumn(list).type]) : undefined,
    sortKeys: (column) => sortKeysOf(lists[column]),
  });
}

/** A file's cells are shown as written, so that one bad cell does not hide the table. */
function cellsOf(list: ListValue, write: CellWriter): (row: number) => string {
  return (row) => list.origin?.column.text(row) ?? write(list.items[row]);
}

function sortKeysOf(list: ListValue): ArrayLike<number> | undefined {
  const column = typedColumn(list);
  return unlessBadData(() =>
    column.isNumeric
      ? column.floats()
      : Float64Array.from(levelsOf(column).codes, (code) => (code < 0 ? NaN : code)),
  );
}
