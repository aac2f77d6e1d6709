// The data of a chart as a table, unrounded, without the points that only serve to draw it.
import { namesOn } from '../drawing/axes/ticks';
import { BOX_SUMMARY_NAMES } from '../drawing/diagrams/box-plot';
import { streetValue } from '../drawing/map/pointing';
import { formatValue } from '../drawing/numbers';
import { seriesWithData, shadedEvents, valueName } from '../drawing/series-names';
import type { Value } from '../library/core/values';
import { tableBlock } from '../library/core/view';
import type { PlainCell } from '../library/display/plain-data';
import { formatterFor, viewOf } from '../library/display/views';
import type { Chart, ChartView, MapChart, Series, TableBlock, VennChart, XYChart } from '../protocol';

interface ChartData {
  columns: string[];
  rowCount: number;
  row(index: number): PlainCell[];
}

/** A value's charts with none of their series thinned. */
export function chartsInFull(value: Value, figures: number | undefined, view?: ChartView): Chart[] {
  return viewOf(value).charts?.({ format: formatterFor(value, figures), view, keepsEveryPoint: true }) ?? [];
}

/** Under a header row. */
export function chartRows(chart: Chart): PlainCell[][] {
  const { columns, rowCount, row } = dataOf(chart);
  return [columns, ...Array.from({ length: rowCount }, (_, index) => row(index))];
}

/** For the panel, where it is also how a screen reader reads the chart. */
export function chartTable(chart: Chart, significantFigures: number): TableBlock {
  const { columns, rowCount, row } = dataOf(chart);
  const written = (cell: PlainCell) =>
    typeof cell === 'number' ? formatValue(cell, significantFigures) : String(cell ?? '');
  const sortKeys = (column: number) => {
    const cells = Array.from({ length: rowCount }, (_, index) => row(index)[column] ?? NaN);
    if (cells.every((cell) => typeof cell === 'number')) return cells;
    // Dates are in the order of their axis, however they are spelt.
    return chart.kind === 'xy' && column === 0 ? [...cells.keys()] : undefined;
  };
  return tableBlock(columns, rowCount, (index) => row(index).map(written), { sortKeys });
}

function dataOf(chart: Chart): ChartData {
  switch (chart.kind) {
    case 'xy':
      return seriesData(chart);
    case 'venn':
      return regionData(chart);
    case 'map':
      return streetData(chart);
    case 'heatmap': {
      const { x, y, cells, label } = chart;
      const row = (index: number) => {
        const [column, level] = [Math.floor(index / y.values.length), index % y.values.length];
        return [x.values[column], y.values[level], cells[level][column]];
      };
      return { columns: [x.label, y.label, label], rowCount: x.values.length * y.values.length, row };
    }
    case 'box':
      return listed(
        [chart.groupLabel || 'data', 'count', ...BOX_SUMMARY_NAMES, 'outliers'],
        chart.boxes,
        (box) => [box.label || chart.label, box.count, ...box.summary, box.outliers.length],
      );
    case 'tornado': {
      const errors = chart.bars.some(({ error }) => error) ? ['standard error'] : [];
      return listed(['name', chart.label, ...errors], chart.bars, ({ label, value, error = 0 }) => [
        label,
        value,
        ...errors.map(() => error),
      ]);
    }
    case 'states':
      return listed(['from', 'to', chart.label], chart.transitions, ({ from, to, value }) => [
        chart.states[from].label,
        chart.states[to].label,
        value,
      ]);
  }
}

function listed<Item>(
  columns: string[],
  items: readonly Item[],
  row: (item: Item, index: number) => PlainCell[],
): ChartData {
  return { columns, rowCount: items.length, row: (index) => row(items[index], index) };
}

function regionData({ regions }: VennChart): ChartData {
  if (regions.some(({ probability: known }) => known && known.min !== known.max)) {
    return listed(
      ['region', 'least probability', 'greatest probability'],
      regions,
      ({ name, probability }) => [name, probability?.min ?? null, probability?.max ?? null],
    );
  }
  return listed(['region', 'probability'], regions, ({ name, label, probability }) => [
    name,
    probability?.min ?? (label !== '' && Number.isFinite(Number(label)) ? Number(label) : label),
  ]);
}

function streetData(chart: MapChart): ChartData {
  const { labels, values, oneWay } = chart.streets;
  const columns = [
    'street',
    ...(values ? [chart.legend?.label ?? 'value'] : []),
    ...(oneWay ? ['one-way'] : []),
  ];
  return listed(columns, labels, (label, street) => [
    label,
    ...(values ? [streetValue(chart, street)] : []),
    ...(oneWay ? [oneWay[street]] : []),
  ]);
}

/** Series share a row where they share an x. Each shaded event has a column that says where it holds. */
function seriesData(chart: XYChart): ChartData {
  const series = seriesWithData(chart);
  const { xs, places } = joined(series);
  const columns = series.flatMap((one, index) => {
    const name = valueName(chart, one);
    const column = (heading: string, values: Series['y']) => ({
      heading,
      cell: (row: number) => values[places ? places[index][row] : row] ?? null,
    });
    return one.upper
      ? [column(`${name} (lower)`, one.y), column(`${name} (upper)`, one.upper)]
      : [column(name, one.y)];
  });
  const events = shadedEvents(chart);
  const nameOf = namesOn(chart.x);
  const headings = [
    chart.x.label || 'x',
    ...columns.map(({ heading }) => heading),
    ...events.map(({ label }) => label),
  ];
  return listed(headings, xs, (x, row) => [
    nameOf(x) ?? x,
    ...columns.map(({ cell }) => cell(row)),
    ...events.map(({ holdsAt }) => holdsAt(x)),
  ]);
}

/** The x of each row, and for each series the index of its point there. No `places` means the row's own. */
function joined(series: Series[]): { xs: number[]; places?: number[][] } {
  const isPlain = ({ x, guides, style }: Series) => x === series[0].x && !guides && style !== 'points';
  if (series.every(isPlain)) return { xs: series.at(0)?.x ?? [] };
  // A scatter may have several points at one x, and each needs a row.
  const rowsAt = new Map<number, number[][]>();
  series.forEach(({ x: xs, y, guides }, column) => {
    const [skipped, used] = [new Set(guides), new Map<number, number>()];
    xs.forEach((x, index) => {
      if (skipped.has(index) || y[index] === null) return;
      const [rows, place] = [rowsAt.get(x) ?? [], used.get(x) ?? 0];
      (rows[place] ??= [])[column] = index;
      rowsAt.set(x, rows);
      used.set(x, place + 1);
    });
  });
  const rows = [...rowsAt]
    .sort(([a], [b]) => a - b)
    .flatMap(([x, atX]) => atX.map((points) => ({ x, points })));
  return {
    xs: rows.map(({ x }) => x),
    places: series.map((_, column) => rows.map(({ points }) => points[column] ?? -1)),
  };
}
