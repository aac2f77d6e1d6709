// The charts of values that have none of their own: lists, tables and functions.
import { DataError } from '../../data/table';
import { MathError } from '../../math/errors';
import type { Series, XYChart } from '../../protocol';
import { Problem } from '../core/problems';
import { asNumber, type FunctionValue, type ListValue, type TableValue } from '../core/values';
import type { ChartRequest } from '../core/view';

const MOST_BARS = 60;
const MOST_POINTS = 4000;
const MOST_COLUMNS = 8;
const FUNCTION_STEPS = 400;

export function listCharts(list: ListValue): XYChart[] {
  const values = plottable(list);
  if (!values) return [];
  const label = list.origin?.column.name ?? 'value';
  const style = values.length <= MOST_BARS ? 'bars' : 'line';
  const series = thinned({ label, style, x: values.map((_, index) => index + 1), y: values });
  return [{ kind: 'xy', title: label, x: { label: 'item', integer: true }, y: { label }, series: [series] }];
}

/** The numeric columns against the first of them, where that one ascends, and otherwise against the row. */
export function tableCharts(table: TableValue): XYChart[] {
  const columns = [...table.columns].slice(0, MOST_COLUMNS).flatMap(([label, column]) => {
    const y = plottable(column);
    return y ? [{ label, y }] : [];
  });
  if (columns.length === 0) return [];
  const first = columns[0].y;
  const ascends =
    columns.length > 1 && first.every((x, row) => x !== null && (row === 0 || x > (first[row - 1] ?? x)));
  const x = ascends ? (first as number[]) : first.map((_, row) => row + 1);
  const series = columns.slice(ascends ? 1 : 0).map((column) => thinned({ ...column, style: 'line', x }));
  const names = series.map(({ label }) => label).join(', ');
  const axis = ascends ? { label: columns[0].label } : { label: 'row', integer: true };
  return [{ kind: 'xy', title: table.source?.file ?? names, x: axis, y: { label: names }, series }];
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
