// Lays several x–y charts over one another.
import type { Axis, Series, XYChart } from '../../protocol';
import type { ChartRequest } from '../core/view';

export interface Layer {
  label: string;
  chart: XYChart;
}

/** Nothing where their axes have names that do not line up. */
export function overlaid(given: Layer[]): XYChart | undefined {
  const aligned = given.some(({ chart }) => chart.x.labels) ? alignedByName(given) : { layers: given };
  if (!aligned) return undefined;
  const layers = onOneScale(aligned.layers);
  const charts = layers.map(({ chart }) => chart);
  const names = distinct(charts.filter(({ x }) => !aligned.names || x.labels).map(({ x }) => x.label));
  return {
    kind: 'xy',
    title: layers.map(({ label }) => label).join(', '),
    x: {
      ...commonRange(charts),
      label: names.length === 1 ? names[0] : 'x',
      integer: charts.every(({ x }) => x.integer),
      ...aligned.names,
    },
    y: commonHeight(charts),
    series: layers.flatMap(relabelled),
    markers: charts.flatMap(({ markers }) => markers ?? []),
    bounds: charts.flatMap(({ bounds }) => bounds ?? []),
  };
}

export function commonRange(charts: XYChart[]): ChartRequest['range'] {
  const ends = charts.flatMap(({ x, series }) =>
    x.min !== undefined && x.max !== undefined ? [x.min, x.max] : series.flatMap(reachOf),
  );
  if (ends.length === 0) return undefined;
  return { min: ends.reduce((a, b) => Math.min(a, b)), max: ends.reduce((a, b) => Math.max(a, b)) };
}

function reachOf(series: Series): number[] {
  if (series.style !== 'histogram') return series.x;
  const half = binWidth(series) / 2;
  return series.x.flatMap((x) => [x - half, x + half]);
}

/** Shifts each chart so that a date, or any other name, stands at one place in all of them. */
function alignedByName(
  layers: Layer[],
): { layers: Layer[]; names?: Pick<Axis, 'labels' | 'places'> } | undefined {
  const placeOf = new Map<string, number>();
  const shifts = new Map<Layer, number>();
  for (const layer of layers) {
    const { labels, places } = layer.chart.x;
    if (!labels) continue;
    const own = labels.map((name, index) => ({ name, at: places?.[index] ?? index }));
    const found = distinct(
      own.flatMap(({ name, at }) => (placeOf.has(name) ? [(placeOf.get(name) ?? 0) - at] : [])),
    );
    if (found.length > 1 || (found.length === 0 && placeOf.size > 0)) return undefined;
    const shift = found.at(0) ?? 0;
    for (const { name, at } of own) placeOf.set(name, at + shift);
    shifts.set(layer, shift);
  }
  const names = [...placeOf].sort(([, a], [, b]) => a - b);
  if (names.some(([, at], index) => at === names[index + 1]?.[1])) return undefined;
  const first = names.at(0)?.[1] ?? 0;
  const isEven = names.every(([, at], index) => at === first + index);
  // Items and periods without names count from 1, so the first of them goes with the first name.
  const counts = ({ chart: { x } }: Layer) => isEven && /^(item|row|Period)$/.test(x.label);
  if (!layers.every((layer) => shifts.has(layer) || counts(layer))) return undefined;
  return {
    layers: layers.map((layer) => ({
      ...layer,
      chart: shifted(layer.chart, (shifts.get(layer) ?? first - 1) - first),
    })),
    names: {
      labels: names.map(([name]) => name),
      ...(!isEven && { places: names.map(([, at]) => at - first) }),
    },
  };
}

function shifted(chart: XYChart, by: number): XYChart {
  const { x, series, markers } = chart;
  return {
    ...chart,
    x: {
      ...x,
      min: x.min === undefined ? undefined : x.min + by,
      max: x.max === undefined ? undefined : x.max + by,
    },
    series: series.map((one) => ({ ...one, x: one.x.map((at) => at + by) })),
    markers: markers?.map((marker) =>
      marker.axis === 'x' ? { ...marker, value: marker.value + by } : marker,
    ),
  };
}

/** Counts would dwarf a distribution, so beside one a histogram is scaled to an area of 1. */
function onOneScale(layers: Layer[]): Layer[] {
  const isLaw = ({ chart: { y } }: Layer) => /^(Density|Probability$|P\(.* = x\))/.test(y.label);
  if (!layers.some(isLaw)) return layers;
  return layers.map((layer) => {
    const [bins, ...others] = layer.chart.series;
    if (isLaw(layer) || bins?.style !== 'histogram' || others.length > 0) return layer;
    const area = binWidth(bins) * bins.y.reduce((sum: number, count) => sum + (count ?? 0), 0);
    const series = [{ ...bins, measure: 'Density', y: bins.y.map((count) => count && count / area) }];
    return { ...layer, chart: { ...layer.chart, y: { label: 'Density', min: 0 }, series } };
  });
}

function binWidth({ x }: Series): number {
  return x.length > 1 ? x[1] - x[0] : 1;
}

function relabelled({ chart: { series }, label }: Layer, colour: number): Series[] {
  // In one colour, only dashes tell a forecast from its history.
  const lines = series.filter(({ style, dashed }) => style === 'line' && !dashed);
  return series.map((one) => ({
    ...one,
    colour,
    label: series.length === 1 ? label : `${label}: ${one.label}`,
    ...(lines.indexOf(one) > 0 && { dashed: true }),
  }));
}

/** Where one chart cuts off a pole, the overlay does too, but none of the other series. */
function commonHeight(charts: XYChart[]): Axis {
  const labels = distinct(charts.map(({ y }) => y.label));
  const general = distinct(labels.map((label) => label.replace(/^P\(.* ([=≤>]) x\)/, 'P(X $1 x)')));
  const tops = charts.flatMap(({ y, series }) => y.max ?? series.flatMap((one) => one.upper ?? one.y));
  return {
    label: (labels.length === 1 ? labels : general).join(' or '),
    min: charts.every(({ y }) => y.min === 0) ? 0 : undefined,
    max: charts.some(({ y }) => y.max !== undefined)
      ? tops.reduce((top: number, y) => Math.max(top, y ?? top), -Infinity)
      : undefined,
  };
}

function distinct<Item>(items: Item[]): Item[] {
  return [...new Set(items)];
}
