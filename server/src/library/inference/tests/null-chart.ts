// The distribution of a statistic under the null hypothesis, with the tails that make up the p-value shaded.
import type { Distribution } from '../../../math/distributions/distribution';
import type { Sided } from '../../../math/inference/sides';
import type { Series, XYChart } from '../../../protocol';
import type { Formatter } from '../../core/formatter';
import { curvePoints, wholeCurvePoints } from '../../statistics/reports';

const UNDRAWN_TAIL = 5e-4;

export interface NullLaw {
  law: Pick<Distribution, 'discrete' | 'density' | 'quantile' | 'isf'>;
  /** The values up to `lower` and from `upper` on are shaded. */
  lower: number;
  upper: number;
  /** Where the law is not that of the statistic as it is reported. */
  scale?: { symbol: string; statistic: number };
}

export function upperTail(law: NullLaw['law'], statistic: number): NullLaw {
  return { law, lower: -Infinity, upper: statistic };
}

/** For a law that is symmetric about `centre`. */
export function tailsOf(law: NullLaw['law'], statistic: number, sided: Sided, centre = 0): NullLaw {
  if (sided !== 'two')
    return sided === 'less' ? { law, lower: statistic, upper: Infinity } : upperTail(law, statistic);
  const distance = Math.abs(statistic - centre);
  return { law, lower: centre - distance, upper: centre + distance };
}

export function nullChart(
  nullLaw: NullLaw,
  seen: { symbol: string; statistic: number },
  format: Formatter,
): XYChart {
  const { symbol, statistic } = nullLaw.scale ?? seen;
  const chart = tailChart(nullLaw, [statistic], 'p-value');
  const label = `${symbol} = ${format.number(statistic)}`;
  const { x } = chart.series[0];
  const isShown = statistic >= x[0] && statistic <= x[x.length - 1];
  return {
    ...chart,
    title: `${symbol} if the null hypothesis holds${isShown ? '' : `: ${label} lies far off the chart`}`,
    x: { ...chart.x, label: symbol },
    markers: isShown ? [{ axis: 'x', value: statistic, label }] : [],
  };
}

/** The range takes in the `marks`, unless that would squeeze the law to a spike. */
export function tailChart({ law, lower, upper }: NullLaw, marks: number[], shadedLabel: string): XYChart {
  const [from, to] = [
    law.quantile(UNDRAWN_TAIL),
    Math.min(law.isf(UNDRAWN_TAIL), law.isf(0.25) * 12 - law.quantile(0.25) * 11),
  ];
  const start = Math.max(from, law.quantile(0.25) * 12 - law.isf(0.25) * 11);
  const [least, most] = law.discrete ? [from, law.isf(UNDRAWN_TAIL)] : [start, to];
  const reach = Math.max(most - least, law.discrete ? 20 : 0);
  const near = [...marks, lower, upper].filter(
    (mark) =>
      mark >= least - reach && mark <= most + reach && (marks.includes(mark) || law.density(mark) > 0),
  );
  const margin = law.discrete ? 0 : reach / 20;
  const low = Math.min(least, ...near.map((mark) => (law.density(mark - margin) > 0 ? mark - margin : mark)));
  const high = Math.max(most, ...near.map((mark) => mark + margin));
  const frame = { kind: 'xy' as const, title: '', x: { label: '', integer: law.discrete } };
  if (law.discrete) {
    const x = wholeCurvePoints(low, high);
    const shaded = x.map((k) => k <= lower || k >= upper);
    const bars: Series = {
      label: 'Probability',
      style: 'bars',
      x,
      y: x.map((k) => law.density(k)),
      shaded,
      shadedLabel,
    };
    return { ...frame, y: { label: 'Probability', min: 0 }, series: [bars] };
  }
  const x = [...new Set([...curvePoints(low, high), ...near])].sort((left, right) => left - right);
  // A density without bound at 0, such as that of χ² with one degree of freedom, would flatten its own tail.
  const ceiling = 2 * Math.max(law.density(law.quantile(0.25)), law.density(law.quantile(0.5)));
  const y = x.map((at) => (law.density(at) <= ceiling ? law.density(at) : null));
  const inTails = y.map((height, place) => (x[place] <= lower || x[place] >= upper ? height : null));
  const area: Series[] = inTails.some((height) => height !== null)
    ? [{ label: shadedLabel, style: 'area', x, y: inTails, colour: 0 }]
    : [];
  return {
    ...frame,
    y: { label: 'Density', min: 0 },
    series: [{ label: 'Density', style: 'line', x, y, colour: 0 }, ...area],
  };
}
