// The rows of a file that a series stands for, so that `t.units / 1000` keeps the dates of `t.units`.
import type { DataColumn, DataTable } from '../../data/table';
import type { NumberList } from '../core/types';

/** A table with one row for each item of the series, and the column that the items came from. */
export function rowsBehind({ origin, rowsOf }: NumberList): NumberList['origin'] {
  if (!rowsOf?.indexes) return origin ?? rowsOf;
  const { table, column, indexes } = rowsOf;
  const columns = table.columns.map((whole): DataColumn => ({
    name: whole.name,
    type: whole.type,
    text: (index) => whole.text(indexes[index]),
    numbers: () => indexes.map((row) => whole.numbers()[row]),
    assumption: () => whole.assumption(),
    doubt: () => whole.doubt(),
  }));
  const chosen: DataTable = {
    ...table,
    columns,
    rowCount: indexes.length,
    rowNumber: (index) => table.rowNumber(indexes[index]),
  };
  return { table: chosen, column: columns[table.columns.indexOf(column)] };
}
