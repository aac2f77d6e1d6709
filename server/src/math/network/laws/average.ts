// The mean of any function of a distance whose density has too many bends for adaptive quadrature. Each step of
// the curve has its exact probability, and only how that lies within the step is interpolated.
import { checkpoint } from '../../job';
import type { Integral } from '../../quadrature';
import { sum } from '../../summation';
import { integrateOfDegree } from '../gauss';
import { type Curve, curveOf, through, withinStep } from './curve';
import type { DistanceLaw } from '../distance-law';

/** Between two bends of the function, however close they are. */
const FEWEST_STEPS = 32;
const DEGREE = 5;

/** The error is judged from the two curves that have every second point. */
export function averageOver(law: DistanceLaw, f: (x: number) => number, bends: readonly number[]): Integral {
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
  const parts = integrateSteps(points, f);
  let error = 0;
  for (const parity of [0, 1]) {
    const kept = [...points.x.keys()].filter(
      (index) => index % 2 === parity || ends.includes(points.x[index]),
    );
    const pick = (all: number[]) => kept.map((index) => all[index]);
    const halved = { x: pick(points.x), cdf: pick(points.cdf), density: pick(points.density) };
    // The steps' errors have random signs, and their sum could be small by luck.
    integrateSteps(halved, f).forEach((part, step) => {
      error += Math.abs(part - sum(parts.slice(kept[step], kept[step + 1]))) / 2;
    });
  }
  return { value: sum(parts), error };
}

function integrateSteps(curve: Curve, f: (x: number) => number): number[] {
  return curve.x.slice(1).map((high, step) => {
    checkpoint();
    const low = curve.x[step];
    const weighted = (t: number) => {
      const { density } = withinStep(curve, step, t);
      return density > 0 ? density * f(low + (high - low) * t) : 0;
    };
    return (high - low) * integrateOfDegree(DEGREE, weighted, 0, 1);
  });
}
