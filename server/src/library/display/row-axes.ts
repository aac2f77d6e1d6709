// What a chart of a list or a table has along the bottom.
import { findTimeline } from '../../data/dates';
import { type DataColumn, type DataTable, unlessBadData } from '../../data/table';
import { timeAxisOf } from '../../data/time-axis';
import type { Axis } from '../../protocol';

/** A place counts the points from the left, from 0. */
export interface RowAxis {
  axis: Axis;
  length: number;
  rowAt(place: number): number;
  xAt(place: number): number;
  nameAt?(place: number): string;
  /** Where no line may join the values: bars for names, and points for records that share dates. */
  style?: 'bars' | 'points';
  /** The columns that it is made of, which are not drawn as series. */
  columns: readonly DataColumn[];
}

export const MOST_BARS = 60;

const same = (place: number) => place;

/** Even dates stand a step apart and are spelt as in a forecast, so that `plot` can join the two. */
export function dateAxis(table: DataTable): RowAxis | undefined {
  const dates = timeAxisOf(table);
  if (!dates) return undefined;
  const timeline = unlessBadData(() => findTimeline(table, { order: table.dateOrder }));
  const even = timeline?.gap ? undefined : timeline;
  const { order, columns } = even ?? dates;
  const { days } = dates;
  const areShared = days && order.some((row, place) => days[row] === days[order[place - 1]]);
  return {
    axis: { label: 'Date', integer: true },
    length: order.length,
    rowAt: (place) => order[place],
    xAt: even ? same : (place) => days?.[order[place]] ?? place,
    nameAt: (place) => (even ? even.label(place) : dates.label(order[place])),
    style: areShared && !even ? 'points' : undefined,
    columns,
  };
}

/** Only numbers that rise or fall all the way make an axis. */
export function numberAxis(column: DataColumn): RowAxis | undefined {
  const values = column.isNumeric ? unlessBadData(() => column.floats()) : undefined;
  if (!values) return undefined;
  const { length } = values;
  const rowAt = values[0] > values[1] ? (place: number) => length - 1 - place : same;
  const xAt = (place: number) => values[rowAt(place)];
  const ascends = values.every(
    (x, place) => Number.isFinite(x) && (place === 0 || xAt(place) > xAt(place - 1)),
  );
  const axis = { label: column.name, integer: column.type === 'whole' };
  return ascends ? { axis, length, rowAt, xAt, columns: [column] } : undefined;
}

/** A different name in each of a few rows, as a summary by group has. */
export function nameAxis(column: DataColumn): RowAxis | undefined {
  const { name: label, length } = column;
  const nameAt = (row: number) => column.text(row);
  if (length > MOST_BARS || new Set(Array.from({ length }, (_, row) => nameAt(row))).size < length)
    return undefined;
  return { axis: { label }, length, rowAt: same, xAt: same, nameAt, style: 'bars', columns: [column] };
}

export function countingAxis(label: string, length: number): RowAxis {
  return { axis: { label, integer: true }, length, rowAt: same, xAt: (place) => place + 1, columns: [] };
}
