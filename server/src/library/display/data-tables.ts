// Lists and tables as the tables of a report.
import { allRows } from '../../data/coding';
import { inGroupOrder } from '../../data/groups';
import { levelsOf } from '../../data/levels';
import { type DataColumn, unlessBadData } from '../../data/table';
import { checkpoint } from '../../math/job';
import type { ColumnTypeName, TableBlock } from '../../protocol';
import { typedColumn } from '../columns/typed';
import { itemAt, lengthOf, type ListValue, type TableValue, type Value } from '../core/values';
import { tableBlock } from '../core/view';

const TYPE_NAMES: Record<DataColumn['type'], ColumnTypeName> = {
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

/**
 * Ties keep their order, and NaN comes last in either direction. It is a radix sort on the bits of the doubles,
 * which sort as whole numbers do once a negative one has all of them flipped, and any other its sign bit.
 */
export function rowsByKey(keys: ArrayLike<number>, descending: boolean): Int32Array {
  const { length } = keys;
  const bits = new DataView(new ArrayBuffer(8 * length));
  // Adding 0 turns −0 into 0.
  for (let row = 0; row < length; row++) bits.setFloat64(8 * row, (descending ? -keys[row] : keys[row]) + 0);
  const digits = new Int32Array(length);
  let rows = allRows(length);
  for (const offset of [6, 4, 2, 0]) {
    checkpoint();
    for (let row = 0; row < length; row++) {
      const flipped = bits.getInt8(8 * row) < 0 ? 0xffff : offset === 0 ? 0x8000 : 0;
      digits[row] = Number.isNaN(keys[row]) ? -1 : bits.getUint16(8 * row + offset) ^ flipped;
    }
    rows = inGroupOrder(digits, 0x10000, rows);
  }
  return rows;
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
