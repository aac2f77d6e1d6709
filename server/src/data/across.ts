// A table whose dates run across its columns, turned so that they run down.
import { findTimeline } from './dates';
import { madeTable, numberColumn, textColumn } from './made-columns';
import { isNumber } from './numbers';
import { type DataColumn, type DataTable, isDated, unlessBadData } from './table';

const LEAST_DATES = 3;
const MOST_SERIES = 2000;

/** Its first column holds the dates, and each other is a row of the table. Nothing unless the header is dates. */
export function turnedTable(table: DataTable): DataTable | undefined {
  const firstRow = table.hasHeader ? 0 : 1;
  if (table.rowCount <= firstRow || table.rowCount > MOST_SERIES) return undefined;
  const headingOf = (column: DataColumn) => (table.hasHeader ? column.name : column.text(0));
  const isLabel = (column: DataColumn) =>
    !column.isNumeric && column.text(firstRow) !== '' && !isNumber(column.text(firstRow));
  const labels = table.columns.filter(isLabel);
  const dated = table.columns.filter(
    (column) => !isLabel(column) && !/^(?:totals?|sum|id|code)$/i.test(headingOf(column)),
  );
  if (dated.length < LEAST_DATES || labels.some(isDated)) return undefined;

  const dates = textColumn('date', dated.length, (place) => headingOf(dated[place]));
  const timeline = unlessBadData(() =>
    findTimeline(madeTable([dates], dated.length), { order: table.dateOrder }),
  );
  if (!timeline) return undefined;
  const series = Array.from({ length: table.rowCount - firstRow }, (_, place) => {
    const row = firstRow + place;
    const name = labels.map((label) => label.text(row)).join(' ') || `row ${table.rowNumber(row)}`;
    return acrossRow(name, dated, row);
  });
  const rowNumber = (place: number) => table.columns.indexOf(dated[place]) + 1;
  return {
    ...madeTable([dates, ...series], dated.length),
    file: `${table.file} (turned)`,
    rowNumber,
    dateOrder: table.dateOrder,
  };
}

/** Each cell is read by its own column, which knows its decimal mark and its place in the file. */
function acrossRow(name: string, columns: readonly DataColumn[], row: number): DataColumn {
  return numberColumn(
    name,
    Float64Array.from(columns, (column) => column.floats(Int32Array.of(row))[0]),
  );
}
