// Lists and tables as the tables of a report.
import { inGroupOrder } from '../../data/groups';
import { levelsOf, rankNumbers } from '../../data/levels';
import { type DataColumn, unlessBadData } from '../../data/table';
import type { ColumnType, TableBlock } from '../../protocol';
import { typedColumn } from '../columns/typed';
import { itemAt, lengthOf, type ListValue, type TableValue, type Value } from '../core/values';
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
  const from = list.mappedFrom;
  const sortKeys = (column: number) => {
    const sorted = column === 0 ? labelColumn(list) : typedColumn(list);
    return sorted ? sortKeysOf(sorted) : Array.from({ length }, (_, row) => row);
  };
  const columns = [from?.label ?? '#', list.origin?.column.name ?? 'value'];
  const row = (index: number) => [write(from ? itemAt(from.list, index) : index + 1), cell(index)];
  return tableBlock(columns, length, row, { sortKeys });
}

/** What a list was mapped over, such as the bounds of `P(3d6 >= 3..18)`. */
export function labelColumn({ mappedFrom }: ListValue): DataColumn | undefined {
  return mappedFrom && typedColumn(mappedFrom.list, mappedFrom.label);
}

/** The types are worth showing for data, but not for the table that a command has made as its result. */
export function tableValueBlock(table: TableValue, write: CellWriter, withTypes: boolean): TableBlock {
  const lists = [...table.columns.values()];
  const cells = lists.map((list) => cellsOf(list, write));
  return tableBlock([...table.columns.keys()], table.rowCount, (row) => cells.map((cell) => cell(row)), {
    types: withTypes ? lists.map((list) => TYPE_NAMES[typedColumn(list).type]) : undefined,
    sortKeys: (column) => sortKeysOf(typedColumn(lists[column])),
  });
}

/** Ties keep their order, and NaN comes last in either direction. */
export function rowsByKey(keys: ArrayLike<number>, descending: boolean): Int32Array {
  const values = new Float64Array(keys);
  const { ranks, count } = rankNumbers(descending ? values.map((key) => -key) : values);
  return inGroupOrder(ranks, count);
}

/** A file's cells are shown as written, so that one bad cell does not hide the table. */
function cellsOf(list: ListValue, write: CellWriter): (row: number) => string {
  return (row) => list.origin?.column.text(row) ?? write(itemAt(list, row));
}

function sortKeysOf(column: DataColumn): ArrayLike<number> | undefined {
  return unlessBadData(() =>
    column.isNumeric
      ? column.floats()
      : Float64Array.from(levelsOf(column).codes, (code) => (code < 0 ? NaN : code)),
  );
}
