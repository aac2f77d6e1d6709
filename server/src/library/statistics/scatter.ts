import { extent, sorted } from '../../math/statistics/descriptive';
import type { Series, XYChart } from '../../protocol';
import type { Pairs } from './pairs';

const MOST_POINTS = 2000;

/** The points, with other series drawn over them. A huge scatter is thinned, and its legend says so. */
export function scatterChart(title: string, pairs: Pairs, others: Series[] = []): XYChart {
  const { xs, ys, xLabel, yLabel } = pairs;
  const kept = keptRows(pairs);
  const label = kept.length < xs.length ? `Data, thinned to ${kept.length} of ${xs.length} points` : 'Data';
  const points: Series = {
    label,
    style: 'points',
    x: kept.map((row) => xs[row]),
    y: kept.map((row) => ys[row]),
  };
  return { kind: 'xy', title, x: { label: xLabel }, y: { label: yLabel }, series: [points, ...others] };
}

/** Steps of the golden ratio cannot fall in time with a cycle in the rows. The extremes are always kept. */
function keptRows({ xs, ys }: Pairs): number[] {
  if (xs.length <= MOST_POINTS) return [...xs.keys()];
  const kept = new Set([xs, ys].flatMap((values) => extent(values).map((end) => values.indexOf(end))));
  const golden = (Math.sqrt(5) - 1) / 2;
  for (let step = 1; kept.size < MOST_POINTS; step++) kept.add(Math.floor(((step * golden) % 1) * xs.length));
  return Array.from(sorted([...kept]));
}
