// Whole numbers past 2^53, such as long ids, which a double would round to their neighbours.
import { type DataColumn, unlessBadData } from './table';

/** With any marks between groups of three, and with the decimals that an export may add. */
const WHOLE = /^([+-]?)(\d+|\d{1,3}(?:[,. ']\d{3})+)(?:[.,]00?)?$/;

const known = new WeakMap<DataColumn, { exact?: (number | bigint)[] }>();

/** The column's numbers with all their digits. Nothing where its doubles already have them, or it has a bad cell. */
export function exactWholes(column: DataColumn): readonly (number | bigint)[] | undefined {
  if (!column.isNumeric) return undefined;
  if (!known.has(column)) known.set(column, { exact: findExact(column) });
  return known.get(column)?.exact;
}

function findExact(column: DataColumn): (number | bigint)[] | undefined {
  const floats = unlessBadData(() => column.floats()) ?? [];
  let exact: (number | bigint)[] | undefined;
  for (let row = 0; row < floats.length; row++) {
    if (!(Math.abs(floats[row]) > Number.MAX_SAFE_INTEGER)) continue;
    const parts = WHOLE.exec(column.text(row));
    if (parts) (exact ??= Array.from(floats))[row] = BigInt(parts[1] + parts[2].replace(/\D/g, ''));
  }
  return exact;
}
