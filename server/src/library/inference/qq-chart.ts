import type { Distribution } from '../../math/distributions/distribution';
import { type Observations, plottingPositions } from '../../math/inference/likelihood';
import type { XYChart } from '../../protocol';

const MOST_POINTS = 1000;
/** So many at each end are always drawn, since the tails are where a fit fails. */
const END_POINTS = 100;

/** The data against the law's quantiles. Points near the line say that it fits. */
export function qqChart(data: Observations, law: Distribution, label: string, lawLabel: string): XYChart {
  const { values, shares } = plottingPositions(data);
  const stride = Math.ceil(values.length / MOST_POINTS);
  const drawn = [...values.keys()].filter(
    (place) => place % stride === 0 || place < END_POINTS || place >= values.length - END_POINTS,
  );
  const x = drawn.map((place) => law.quantile(shares[place]));
  const ends = [...new Set([x[0], x[x.length - 1]])];
  return {
    kind: 'xy',
    title: `Q–Q chart of ${label}`,
    x: { label: `Quantiles of ${lawLabel}` },
    y: { label },
    series: [
      {
        label: drawn.length < values.length ? 'Data, thinned' : 'Data',
        style: 'points',
        x,
        y: drawn.map((place) => values[place]),
      },
      { label: 'A perfect fit', style: 'line', x: ends, y: ends, dashed: true },
    ],
  };
}
