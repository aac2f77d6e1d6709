// Some rows of a table, in any order. Nothing is copied until a column is used.
import { codesAt, floatsAt, lazily } from './coding';
import type { DataColumn, DataTable, Rows } from './table';

/** The rows keep their numbers in the file, for messages. */
export function selectRows(table: DataTable, rows: Rows): DataTable {
  return {
    ...table,
    columns: table.columns.map((column) => selectCells(column, rows)),
    rowCount: rows.length,
    rowNumber: (index) => table.rowNumber(rows[index]),
  };
}

/** Without `rows`, the whole column, which is how one is renamed. */
export function selectCells(column: DataColumn, rows: Rows | undefined, name = column.name): DataColumn {
  const within = (some: Rows) => (rows ? codesAt(rows, some) : some);
  const floats = lazily(() => column.floats(rows));
  const days = lazily(() => column.days(rows));
  return {
    name,
    length: rows?.length ?? column.length,
    get type() {
      return column.type;
    },
    get isNumeric() {
      return column.isNumeric;
    },
    levelOrder: column.levelOrder,
    text: (index) => column.text(rows ? rows[index] : index),
    floats: (some) => (some ? column.floats(within(some)) : floats()),
    numbers: lazily(() => Array.from(floats())),
    days: (some) => (some ? column.days(within(some)) : days()),
    dictionary: lazily(() => {
      const { texts, codes } = column.dictionary();
      return { texts, codes: rows ? codesAt(codes, rows) : codes };
    }),
    assumption: () => column.assumption(),
    doubt: () => column.doubt(),
  };
}

export function pickFloats(values: Float64Array, rows: Rows | undefined): Float64Array {
  return rows ? floatsAt(values, rows) : values;
}
