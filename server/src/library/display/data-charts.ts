// The charts of values that have none of their own: lists, tables and functions.
import { findTimeline } from '../../data/dates';
import { type DataColumn, DataError, type DataTable, unlessBadData } from '../../data/table';
import { timeAxisOf } from '../../data/time-axis';
import { MathError } from '../../math/errors';
import type { Axis, Series, XYChart } from '../../protocol';
import { dataOf } from '../columns/typed';
import { Problem } from '../core/problems';
import { asNumber, type FunctionValue, type ListValue, type TableValue } from '../core/values';
import type { ChartRequest } from '../core/view';

const MOST_BARS = 60;
const MOST_POINTS = 4000;
const MOST_COLUMNS = 8;
const FUNCTION_STEPS = 400;

/** What a chart of rows has along the bottom: the rows in the order drawn, where each stands, and its name. */
interface RowAxis {
  axis: Axis;
  rows: ArrayLike<number>;
  x: number[];
  nameAt?(place: number): string;
  /** Names have no order, so no line may join them. */
  style?: 'bars';
  /** The columns that it is made of, which are not drawn as series. */
  columns: readonly DataColumn[];
}

export function listCharts(list: ListValue, request: ChartRequest): XYChart[] {
  const values = plottable(list);
  if (!values) return [];
  const label = list.origin?.column.name ?? 'value';
  const rowsOf = list.origin ?? (list.rowsOf?.indexes ? undefined : list.rowsOf);
  const dates = rowsOf?.table.rowCount === values.length ? dateAxis(rowsOf.table) : undefined;
  const isDated = dates && rowsOf && !dates.columns.includes(rowsOf.column);
  const style = isDated || values.length > MOST_BARS ? 'line' : 'bars';
  return [
    rowChart(
      label,
      isDated ? dates : countingAxis('item', values.length),
      [{ label, style, y: values }],
      request,
    ),
  ];
}

/** The numeric columns against the dates, a first column of numbers in order, a column of names, or the row. */
export function tableCharts(table: TableValue, request: ChartRequest): XYChart[] {
  const data = dataOf(table);
  const across = dateAxis(data) ?? numberAxis(data) ?? nameAxis(data) ?? countingAxis('row', table.rowCount);
  const style = across.style ?? 'line';
  const columns = [...table.columns]
    .filter((_, place) => data.columns[place].isNumeric && !across.columns.includes(data.columns[place]))
    .slice(0, MOST_COLUMNS)
    .flatMap(([label, column]) => {
      const y = plottable(column);
      return y ? [{ label, style, y } as const] : [];
    });
  if (columns.length === 0) return [];
  return [
    rowChart(table.source?.file ?? columns.map(({ label }) => label).join(', '), across, columns, request),
  ];
}

function rowChart(
  title: string,
  { axis, rows, x, nameAt }: RowAxis,
  columns: Pick<Series, 'label' | 'style' | 'y'>[],
  { keepsEveryPoint }: ChartRequest,
): XYChart {
  const whole = columns.map((column) => ({ ...column, x, y: Array.from(rows, (row) => column.y[row]) }));
  const series = keepsEveryPoint ? whole : whole.map(thinned);
  const y = { label: columns.map(({ label }) => label).join(', ') };
  if (!nameAt) return { kind: 'xy', title, x: axis, y, series };
  const drawn = series[0] === whole[0] ? undefined : new Set(series.flatMap((one) => one.x));
  const named = [...x.keys()].filter((place) => x[place] !== x[place - 1] && (drawn?.has(x[place]) ?? true));
  const places = named.map((place) => x[place]);
  const isPlain = places.every((at, place) => at === place);
  return {
    kind: 'xy',
    title,
    x: { ...axis, labels: named.map(nameAt), ...(!isPlain && { places }) },
    y,
    series,
  };
}

/** Even dates stand a step apart and are spelt as in a forecast, so that `plot` can join the two. */
function dateAxis(table: DataTable): RowAxis | undefined {
  const dates = timeAxisOf(table);
  if (!dates) return undefined;
  const axis = { label: 'Date', integer: true };
  const timeline = unlessBadData(() => findTimeline(table, { order: table.dateOrder }));
  if (timeline && !timeline.gap) {
    const { order, columns, label } = timeline;
    return { axis, rows: order, x: [...order.keys()], nameAt: (place) => label(place), columns };
  }
  const { order, days, columns } = dates;
  const x = order.map((row, place) => days?.[row] ?? place);
  return { axis, rows: order, x, nameAt: (place) => dates.label(order[place]), columns };
}

function numberAxis({ columns }: DataTable): RowAxis | undefined {
  const [first, second] = columns.filter(({ isNumeric }) => isNumeric);
  const values = second && unlessBadData(() => first.floats());
  if (!values) return undefined;
  const rows = values[0] > values[1] ? [...values.keys()].reverse() : [...values.keys()];
  const x = rows.map((row) => values[row]);
  const ascends = x.every((at, place) => Number.isFinite(at) && (place === 0 || at > x[place - 1]));
  return ascends
    ? { axis: { label: first.name, integer: first.type === 'whole' }, rows, x, columns: [first] }
    : undefined;
}

/** A first column with a different name in each of a few rows, as a summary by group has. */
function nameAxis({ columns: [first], rowCount }: DataTable): RowAxis | undefined {
  if (!first || first.isNumeric || rowCount > MOST_BARS) return undefined;
  const rows = Array.from({ length: rowCount }, (_, row) => row);
  if (new Set(rows.map((row) => first.text(row))).size < rowCount) return undefined;
  return {
    axis: { label: first.name },
    rows,
    x: rows,
    nameAt: (row) => first.text(row),
    style: 'bars',
    columns: [first],
  };
}

function countingAxis(label: string, length: number): RowAxis {
  const rows = Array.from({ length }, (_, row) => row);
  return { axis: { label, integer: true }, rows, x: rows.map((row) => row + 1), columns: [] };
}

/** A function of one number, from 0 to 1 unless another range is asked for. */
export function functionCharts(
  graphed: FunctionValue,
  { range = { min: 0, max: 1 } }: ChartRequest,
): XYChart[] {
  if (graphed.parameters.length !== 1) return [];
  const x = Array.from(
    { length: FUNCTION_STEPS + 1 },
    (_, step) => range.min + ((range.max - range.min) * step) / FUNCTION_STEPS,
  );
  const y = x.map((at) => finiteOrNull(unlessFaulty(() => asNumber(graphed.call([at])))));
  if (y.every((value) => value === null)) return [];
  const label = `${graphed.name}(${graphed.parameters[0]})`;
  return [
    {
      kind: 'xy',
      title: label,
      x: { label: graphed.parameters[0] },
      y: { label },
      series: [{ label, style: 'line', x, y }],
    },
  ];
}

function plottable(list: ListValue): (number | null)[] | undefined {
  const values = unlessFaulty(() => list.items)?.map((item) => finiteOrNull(asNumber(item)));
  return values?.some((value) => value !== null) ? values : undefined;
}

function finiteOrNull(value: number | undefined): number | null {
  return value !== undefined && Number.isFinite(value) ? value : null;
}

/** A point or a column that has no value leaves a gap in the chart. */
function unlessFaulty<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof Problem || error instanceof MathError || error instanceof DataError)
      return undefined;
    throw error;
  }
}

/** Keeps the least and the greatest point of each stretch, so that a long series keeps its outline. */
function thinned(series: Series): Series {
  const { x, y } = series;
  if (x.length <= MOST_POINTS) return series;
  const stretch = Math.ceil((2 * x.length) / MOST_POINTS);
  const kept: number[] = [];
  for (let start = 0; start < x.length; start += stretch) {
    let [least, greatest] = [start, start];
    for (let index = start; index < Math.min(start + stretch, x.length); index++) {
      if ((y[index] ?? Infinity) < (y[least] ?? Infinity)) least = index;
      if ((y[index] ?? -Infinity) > (y[greatest] ?? -Infinity)) greatest = index;
    }
    kept.push(...new Set([Math.min(least, greatest), Math.max(least, greatest)]));
  }
  return {
    ...series,
    label: `${series.label} (extremes of each ${stretch})`,
    x: kept.map((index) => x[index]),
    y: kept.map((index) => y[index]),
  };
}
