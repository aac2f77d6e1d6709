import { isMissing } from './numbers';
import { type DataColumn, unlessBadData } from './table';

/** The rows whose cell is empty or NA. A cell with a typo is not missing. */
export function missingRows(column: DataColumn): number[] {
  const rows: number[] = [];
  const values = column.isNumeric ? unlessBadData(() => column.floats()) : undefined;
  if (values) {
    for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) rows.push(row);
    return rows;
  }
  const { texts, codes } = column.dictionary();
  const isGap = texts.map((text) => isMissing(text));
  if (isGap.includes(true))
    for (let row = 0; row < codes.length; row++) if (isGap[codes[row]]) rows.push(row);
  return rows;
}
