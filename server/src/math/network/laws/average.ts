// The mean of any function of a distance whose density has too many bends for adaptive quadrature. Each step of
// the curve has its exact probability, and only how that lies within the step is interpolated.
import { checkpoint } from '../../job';
import type { Integral } from '../../quadrature';
import { gaussRule } from '../gauss';
import { type Curve, curveOf, through, withinStep } from './curve';
import type { Law } from './law';

/** Between two bends of the function, however close they are. */
const FEWEST_STEPS = 32;
const DEGREE = 5;

/** The error is judged from the two curves that have every second point. */
export function averageOver(law: Law, f: (x: number) => number, bends: readonly number[]): Integral {
  const { min, max } = law.support();
  const { x } = curveOf(law);
  const ends = [...new Set([min, ...bends.filter((bend) => bend > min && bend < max), max])].sort(
    (a, b) => a - b,
  );
  const added = ends.slice(1).flatMap((high, index) => {
    const low = ends[index];
    if (x.filter((point) => point > low && point < high).length >= FEWEST_STEPS) return [];
    return Array.from({ length: FEWEST_STEPS }, (_, step) => low + ((high - low) * step) / FEWEST_STEPS);
  });
  const points = through(law, [...x, ...ends, ...added]);
  const value = integrateAlong(points, f);
  const misses = [0, 1].map((parity) => {
    const isKept = (_: number, index: number) => index % 2 === parity || ends.includes(points.x[index]);
    const halved = {
      x: points.x.filter(isKept),
      cdf: points.cdf.filter(isKept),
      density: points.density.filter(isKept),
    };
    return Math.abs(integrateAlong(halved, f) - value);
  });
  return { value, error: 2 * (misses[0] + misses[1]) };
}

function integrateAlong(curve: Curve, f: (x: number) => number): number {
  const { nodes, weights } = gaussRule(DEGREE);
  let total = 0;
  for (let step = 0; step + 1 < curve.x.length; step++) {
    checkpoint();
    const width = curve.x[step + 1] - curve.x[step];
    nodes.forEach((node, index) => {
      const at = curve.x[step] + width * node;
      const { density } = withinStep(curve, step, node);
      if (density > 0) total += width * weights[index] * density * f(at);
    });
  }
  return total;
}
