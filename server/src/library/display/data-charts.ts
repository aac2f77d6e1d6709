// The charts of values that have none of their own: lists, tables and functions.
import { DataError } from '../../data/table';
import { MathError } from '../../math/errors';
import { checkpoint } from '../../math/job';
import type { Series, XYChart } from '../../protocol';
import { dataOf } from '../columns/typed';
import { Problem } from '../core/problems';
import { asNumber, type FunctionValue, type ListValue, type TableValue } from '../core/values';
import type { ChartRequest } from '../core/view';
import { labelColumn } from './data-tables';
import { countingAxis, dateAxis, MOST_BARS, nameAxis, numberAxis, type RowAxis } from './row-axes';

const MOST_POINTS = 4000;
/** A line through fewer answers would claim to know those between them. */
const FEWEST_FOR_A_LINE = 10;
const MOST_COLUMNS = 8;
const FUNCTION_STEPS = 400;

/** What is not finite leaves a gap. */
interface Plottable {
  label: string;
  values: ArrayLike<number>;
}

export function listCharts(list: ListValue, request: ChartRequest): XYChart[] {
  const values = plottable(list);
  if (!values) return [];
  const label = list.origin?.column.name ?? 'value';
  const across = ownAxis(list, values.length) ?? countingAxis('item', values.length);
  const title = list.mappedFrom && !list.origin ? `The value for each ${across.axis.label}` : label;
  return [rowChart(title, across, listStyle(across), [{ label, values }], request)];
}

function listStyle({ style, axis, nameAt, length }: RowAxis): Series['style'] {
  if (style || nameAt || length > MOST_BARS) return style ?? 'line';
  if (axis.integer) return 'bars';
  return length < FEWEST_FOR_A_LINE ? 'points' : 'line';
}

/** The dates of the rows that the list comes from, or what it was mapped over. */
function ownAxis(list: ListValue, length: number): RowAxis | undefined {
  const labels = labelColumn(list);
  const source = list.origin ?? (list.rowsOf?.indexes ? undefined : list.rowsOf);
  const dates = source?.table.rowCount === length ? dateAxis(source.table) : undefined;
  if (source && dates && !dates.columns.includes(source.column)) return dates;
  return labels && (numberAxis(labels) ?? nameAxis(labels));
}

/** The numeric columns against the dates, a first column of names or of numbers in order, or else the row. */
export function tableCharts(table: TableValue, request: ChartRequest): XYChart[] {
  const data = dataOf(table);
  const [first] = data.columns;
  const numeric = data.columns.filter(({ isNumeric }) => isNumeric);
  if (numeric.length === 0) return [];
  const across =
    dateAxis(data) ??
    (first.isNumeric ? undefined : nameAxis(first)) ??
    (numeric.length > 1 ? numberAxis(numeric[0]) : undefined) ??
    countingAxis('row', table.rowCount);
  const columns = [...table.columns]
    .filter((_, place) => data.columns[place].isNumeric && !across.columns.includes(data.columns[place]))
    .slice(0, MOST_COLUMNS)
    .flatMap(([label, column]) => {
      const values = plottable(column);
      return values ? [{ label, values }] : [];
    });
  if (columns.length === 0) return [];
  const title = table.source?.file ?? columns.map(({ label }) => label).join(', ');
  return [rowChart(title, across, across.style ?? 'line', columns, request)];
}

function rowChart(
  title: string,
  across: RowAxis,
  style: Series['style'],
  columns: Plottable[],
  { keepsEveryPoint }: ChartRequest,
): XYChart {
  const { length, rowAt, xAt, nameAt } = across;
  const stretch = keepsEveryPoint || length <= MOST_POINTS ? 1 : Math.ceil((2 * length) / MOST_POINTS);
  const all = stretch > 1 ? [] : Array.from({ length }, (_, place) => place);
  const kept = columns.map(({ values }) => (stretch > 1 ? extremePlaces(across, values, stretch) : all));
  const allX = all.map(xAt);
  const series = columns.map(({ label, values }, column) => ({
    label,
    style,
    x: stretch > 1 ? kept[column].map(xAt) : allX,
    y: kept[column].map((place) => finiteOrNull(values[rowAt(place)])),
  }));
  const chart: XYChart = {
    kind: 'xy',
    title: stretch > 1 ? `${title} (the extremes of each ${stretch} values)` : title,
    x: across.axis,
    y: { label: columns.map(({ label }) => label).join(', ') },
    series,
  };
  if (!nameAt) return chart;
  const drawn = stretch > 1 ? [...new Set(kept.flat())].sort((a, b) => a - b) : all;
  const named = drawn.filter((place, index) => index === 0 || xAt(place) !== xAt(drawn[index - 1]));
  const places = named.map(xAt);
  const isPlain = places.every((at, index) => at === index);
  return { ...chart, x: { ...chart.x, labels: named.map(nameAt), ...(!isPlain && { places }) } };
}

/** The least and the greatest point of each stretch, so that a long series keeps its outline. */
function extremePlaces({ length, rowAt }: RowAxis, values: ArrayLike<number>, stretch: number): number[] {
  const kept: number[] = [];
  for (let start = 0; start < length; start += stretch) {
    checkpoint();
    let [lowest, highest, least, greatest] = [start, start, Infinity, -Infinity];
    for (let place = start; place < Math.min(start + stretch, length); place++) {
      const value = values[rowAt(place)];
      if (!Number.isFinite(value)) continue;
      if (value < least) [lowest, least] = [place, value];
      if (value > greatest) [highest, greatest] = [place, value];
    }
    kept.push(...new Set([Math.min(lowest, highest), Math.max(lowest, highest)]));
  }
  return kept;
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

function plottable(list: ListValue): Float64Array | undefined {
  const values = unlessFaulty(
    () => list.numbers ?? Float64Array.from(list.items, (item) => asNumber(item) ?? NaN),
  );
  return values?.some(Number.isFinite) ? values : undefined;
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
