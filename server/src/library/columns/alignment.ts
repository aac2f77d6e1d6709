// Lists that are used row by row together must describe the same rows.
import { MADE_TABLE } from '../../data/made-columns';
import type { DataTable } from '../../data/table';
import type { Context } from '../core/context';
import type { ListValue } from '../core/values';

const ROWS_COMPARED = 200;

/** The table whose rows a list's items stand for, one by one. */
export function rowsBehind({ origin, rowsOf }: ListValue): DataTable | undefined {
  return origin?.table ?? (rowsOf?.indexes ? undefined : rowsOf?.table);
}

/** A sorted table is as long as the one it came from, so no other check would notice their columns being mixed. */
export function warnOfMixedRows(
  first: DataTable | undefined,
  second: DataTable | undefined,
  context: Context,
  parameter?: string,
): void {
  if (!first || first === second || first.file !== second?.file || first.file === MADE_TABLE) return;
  const stride = Math.ceil(first.rowCount / ROWS_COMPARED);
  for (let row = 0; row < Math.min(first.rowCount, second.rowCount); row += stride) {
    if (first.rowNumber(row) === second.rowNumber(row)) continue;
    const message =
      `This pairs row ${first.rowNumber(row)} of ${first.file} with row ${second.rowNumber(row)}, since its columns were ` +
      'sorted or filtered differently. Take them all from the same table.';
    return context.warn('doubtful-result', message, { parameter });
  }
}
