// The rows of a file that a series stands for, so that `t.units / 1000` keeps the dates of `t.units`.
import { selectRows } from '../../data/selection';
import type { NumberList } from '../core/types';

/** A table with one row for each item of the series, and the column that the items came from. */
export function rowsBehind({ origin, rowsOf }: NumberList): NumberList['origin'] {
  if (!rowsOf?.indexes) return origin ?? rowsOf;
  const table = selectRows(rowsOf.table, Int32Array.from(rowsOf.indexes));
  return { table, column: table.columns[rowsOf.table.columns.indexOf(rowsOf.column)] };
}
