// The counts behind a cross table, which a test of independence takes without its column of labels.
import type { Value } from '../core/values';

export interface CrossCounts {
  rowLabels: readonly string[];
  columnLabels: readonly string[];
  /** `counts[row][column]`. */
  counts: readonly (readonly number[])[];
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
