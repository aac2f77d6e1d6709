// A whole law from a density alone. Its range is cut into panels, each integrated once, so that a tail is a sum of
// the panels beyond and a part of one.
import type { Distribution } from '../../distributions/distribution';
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { integrate } from '../../quadrature';
import { firstWhole } from '../../roots';
import { Sum, sum } from '../../summation';
import { completeLaw } from '../numeric/complete-law';
import { ascending } from '../numeric/landmarks';
import type { ApproximateLaw } from './approximate';

export interface DensityShape {
  /** Need not integrate to 1. It is never asked at an end or a mark while it is integrated. */
  density: (x: number) => number;
  support: Distribution['support'];
  /** Where it peaks, jumps, bends or is infinite. */
  marks?: readonly number[];
  title?: string;
}

/** More marks than this are not each approached by ever smaller panels. */
const MOST_APPROACHED_MARKS = 24;
const WORST_RELATIVE_ERROR = 1e-6;

/** The law, and the integral that the density was divided by. Without a law where that is 0 or infinite. */
export function densityLaw(shape: DensityShape): { law?: ApproximateLaw; integral: number } {
  const { density, support, title = 'Density' } = shape;
  const marks = ascending(shape.marks ?? []).filter((x) => x > support.min && x < support.max);
  const knots = knotsOf(support, marks);
  const within = (low: number, high: number) => integrate(density, low, high, { relativeTolerance: 1e-12 });
  const panels = knots.slice(1).map((end, index) => (checkpoint(), within(knots[index], end)));
  const masses = panels.map(({ value }) => value);
  const integral = sum(masses);
  if (!(integral > 0 && integral < Infinity)) return { integral };
  const isStillGrowing = (index: number, end: number) =>
    !Number.isFinite(end) && masses[index] > 1e-9 * integral;
  if (isStillGrowing(0, support.min) || isStillGrowing(masses.length - 1, support.max))
    return { integral: Infinity };
  const error = sum(panels.map((panel) => panel.error)) / integral;
  if (error > 1e-3) return { integral: Infinity };
  if (!(error < WORST_RELATIVE_ERROR))
    throw new MathError(
      'not-converged',
      'This density is too rough, or too steep at a pole, to integrate accurately.',
    );

  const [below, above] = [runningSums(masses), runningSums(masses.toReversed()).reverse()];
  const panelOf = (x: number) =>
    firstWhole((index) => knots[index + 1] > x, 0, masses.length - 1, masses.length / 2);
  const share = (mass: number) => Math.max(0, Math.min(1, mass / integral));
  const [first, last] = [knots[0], knots[masses.length]];
  const knotAt = (p: number) => knots[firstWhole((index) => below[index] >= p * integral, 0, masses.length)];
  const law: Distribution = completeLaw({
    title,
    discrete: false,
    support: {
      min: Math.max(support.min, edge(knots, below)),
      max: Math.min(support.max, -edge(knots.map((x) => -x).reverse(), above.toReversed())),
    },
    method: 'numeric',
    breakpoints: marks,
    density: (x) => (x < support.min || x > support.max || !Number.isFinite(x) ? 0 : density(x) / integral),
    cdf: (x) =>
      x <= first ? 0 : x >= last ? 1 : share(below[panelOf(x)] + within(knots[panelOf(x)], x).value),
    sf: (x) =>
      x <= first ? 1 : x >= last ? 0 : share(above[panelOf(x) + 1] + within(x, knots[panelOf(x) + 1]).value),
    typical: () => ({
      guess: knotAt(0.5),
      step: (knotAt(0.9) - knotAt(0.1)) / 2 || Math.abs(knotAt(0.5)) / 2 || 1,
    }),
    draw: (random) => law.quantile(random.uniform()),
  });
  return {
    law: { ...law, drawsBySearch: true, chanceError: error > 1e-10 ? 3 * error : undefined },
    integral,
  };

  /** The last mark before which there is no probability at all. */
  function edge(points: readonly number[], totals: readonly number[]): number {
    const point = points[totals.findIndex((total) => total > 0) - 1];
    return marks.includes(point) || marks.includes(-point) ? point : -Infinity;
  }
}

function runningSums(masses: readonly number[]): number[] {
  const total = new Sum();
  return [0, ...masses.map((mass) => (total.add(mass), total.value))];
}

/** Panels shrink towards each end and mark, and grow towards infinity, since the density's scale is not known. */
function knotsOf({ min, max }: Distribution['support'], marks: readonly number[]): number[] {
  const ends = ascending([min, ...marks, max]);
  if (ends.length === 0) ends.push(0);
  const knots = [...ends];
  const approach = (from: number, to: number) => {
    const reach = Math.min(Math.abs(to - from) / 2, 1e300);
    const nearest = Math.max(1e-9 * Math.abs(from), Math.min(1e-100, reach * 1e-9));
    for (let gap = reach; gap > nearest; gap /= gap > 1e18 || gap < 1e-18 ? 1e6 : 4)
      knots.push(from + Math.sign(to - from) * gap);
  };
  const neighbours = [min, ...ends, max];
  ends.forEach((point, index) => {
    if (ends.length > MOST_APPROACHED_MARKS && index > 0 && index < ends.length - 1) return;
    approach(point, neighbours[index]);
    approach(point, neighbours[index + 2]);
  });
  return ascending([...knots, ...ends.slice(1).map((end, index) => ends[index] / 2 + end / 2)]);
}
