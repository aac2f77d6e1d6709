// The dates that a table's rows are charted against.
import { findTimeline } from './dates';
import { type DataColumn, type DataTable, unlessBadData } from './table';

export interface TimeAxis {
  /** Those that hold the dates, and so are not charted themselves. */
  columns: readonly DataColumn[];
  /** The rows that have a date, oldest first. */
  order: readonly number[];
  /** Each row's days since 1970. Absent where the dates are no single column of the calendar, such as month names. */
  days?: Float64Array;
  /** A row's date as the file spells it. */
  label(row: number): string;
}

const known = new WeakMap<DataTable, { axis?: TimeAxis }>();

/** Nothing for a table without dates, or with dates that cannot be read. */
export function timeAxisOf(table: DataTable): TimeAxis | undefined {
  if (!known.has(table))
    known.set(table, {
      axis: unlessBadData(() => byColumn(table)) ?? unlessBadData(() => byTimeline(table)),
    });
  return known.get(table)?.axis;
}

function byColumn(table: DataTable): TimeAxis | undefined {
  const column = table.columns.find((candidate) => !candidate.isNumeric && candidate.type === 'date');
  if (!column) return undefined;
  const days = column.days();
  const order = [...days.keys()].filter((row) => !Number.isNaN(days[row])).sort((a, b) => days[a] - days[b]);
  return { columns: [column], order, days, label: (row) => column.text(row) };
}

function byTimeline(table: DataTable): TimeAxis | undefined {
  const timeline = findTimeline(table, { order: table.dateOrder });
  if (!timeline || timeline.ambiguity?.changesOrder) return undefined;
  const { columns, order } = timeline;
  return { columns, order, label: (row) => columns.map((column) => column.text(row)).join(' ') };
}
