// The counts behind a cross table, which a test of independence takes without its column of labels.
import type { DataColumn } from '../../data/table';
import type { ListValue, Value } from '../core/values';

export interface CrossCounts {
  rowLabels: readonly string[];
  columnLabels: readonly string[];
  /** `counts[row][column]`. */
  counts: readonly (readonly number[])[];
  /** What the rows and the columns stand for. */
  names?: [string, string];
  /** A column of the table that was not counted by, though its name says that each row stands for many. */
  unusedCounts?: string;
}

export function countColumnBeside(list: ListValue, used: readonly string[]): string | undefined {
  const isCounts = ({ name, isNumeric }: DataColumn) =>
    /^(freq|frequency|counts?|n)$/i.test(name) && isNumeric && !used.includes(name);
  return list.origin?.table.columns.find(isCounts)?.name;
}

const known = new WeakMap<object, CrossCounts>();

export function withCrossCounts<T extends object>(table: T, counts: CrossCounts): T {
  known.set(table, counts);
  return table;
}

/** Nothing for a value that `crosstab` did not make. */
export function crossCountsOf(value: Value): CrossCounts | undefined {
  return typeof value === 'object' ? known.get(value) : undefined;
}
