// The CDF and the density at enough points to draw them, and the smooth likeness that passes through those.
import { TIE } from '../integrand';
import { firstFrom, type DistanceLaw, type PointValue } from '../distance-law';

/** From the least distance to the greatest. Every value is the law's own; none is interpolated. */
export interface Curve {
  x: number[];
  cdf: number[];
  density: number[];
}

/** A step that holds more than this chance is divided, as where short edges lie among long ones. */
const MOST_MASS_A_STEP = { quick: 0.01, slow: 0.1 };
const MOST_DIVISIONS = 10;
/** Up to this many knots are each drawn from both sides, so that the density's jumps are upright. */
const MOST_DRAWN_KNOTS = 300;

const curves = new WeakMap<DistanceLaw, Curve>();

export function curveOf(law: DistanceLaw): Curve {
  const curve = curves.get(law) ?? traceCurve(law);
  curves.set(law, curve);
  return curve;
}

/** Enough of the curve to start a search from. The whole of it may cost far more than the search. */
export function guideOf(law: DistanceLaw): Curve {
  if (!law.hasSlowGrid()) return curveOf(law);
  const { min, max } = law.support();
  return through(law, [min, (2 * min + max) / 3, (min + 2 * max) / 3, max]);
}

/** The cubic through the two points around x that has their densities as its slopes (Hermite's). */
export function interpolateCurve(curve: Curve, x: number): PointValue {
  const step = stepReaching(curve.x, x);
  return withinStep(curve, step, (x - curve.x[step]) / (curve.x[step + 1] - curve.x[step]));
}

/** Where the interpolated CDF reaches p, and the points of the curve on either side. */
export function invert(curve: Curve, p: number): { x: number; low: number; high: number } {
  const step = stepReaching(curve.cdf, p);
  const low = curve.x[step];
  const high = curve.x[step + 1];
  const share = (p - curve.cdf[step]) / (curve.cdf[step + 1] - curve.cdf[step]);
  if (!(share > 0 && share < 1)) return { x: share > 0 ? high : low, low, high };
  // Newton's method within a bracket, written out because a simulation draws millions of times.
  let t = share;
  for (let left = 0, right = 1, move = 1; move > 1e-7;) {
    const { cdf, density } = withinStep(curve, step, t);
    if (cdf < p) left = t;
    else right = t;
    const guess = t + (p - cdf) / (density * (high - low));
    const next =
      guess >= left && guess <= right && Math.abs(guess - t) < 0.9 * move ? guess : (left + right) / 2;
    move = Math.abs(next - t);
    t = next;
  }
  return { x: low + t * (high - low), low, high };
}

function stepReaching(ascending: number[], value: number): number {
  return Math.max(0, firstFrom(ascending, value) - 1);
}

function traceCurve(law: DistanceLaw): Curve {
  const { min, max } = law.support();
  const atoms = law.atoms().map(({ x }) => x);
  const knots = law.isSlow || law.error > 0 ? undefined : law.knots();
  const drawn = knots && knots.length <= MOST_DRAWN_KNOTS ? [...knots] : [];
  const justBefore = (x: number) => x * (1 - 256 * TIE);
  const sides = [
    ...drawn,
    ...(atoms.length <= MOST_DRAWN_KNOTS ? atoms : []),
    ...(law.isSlow ? [] : [max]),
  ].flatMap((x) => [justBefore(x), x]);
  let curve = through(law, [min, max, ...law.grid(), ...sides.filter((x) => x > min && x < max)]);
  for (let round = 0; round < MOST_DIVISIONS; round++) {
    const { x, cdf } = curve;
    const added = x.slice(1).flatMap((high, step) => {
      if (cdf[step + 1] - cdf[step] <= MOST_MASS_A_STEP[law.isSlow ? 'slow' : 'quick']) return [];
      if (x[step] >= justBefore(high) && atoms.includes(high)) return [];
      return [1, 2, 3, 4].map((part) => x[step] + ((high - x[step]) * part) / 5);
    });
    if (added.length === 0) break;
    curve = through(law, [...x, ...added]);
  }
  return curve;
}

export function through(law: DistanceLaw, points: number[]): Curve {
  const x = [...new Set(points)].sort((a, b) => a - b);
  const values = law.at(x);
  return { x, cdf: values.map(({ cdf }) => cdf), density: values.map(({ density }) => density) };
}

/** At the share t of the way through a step. */
export function withinStep({ x, cdf, density }: Curve, step: number, t: number): PointValue {
  const width = x[step + 1] - x[step];
  const mass = Math.max(0, cdf[step + 1] - cdf[step]);
  // Slopes of at most three times the step's own keep the cubic rising (Fritsch and Carlson, 1980).
  const left = Math.min(3 * mass, width * density[step]);
  const right = Math.min(3 * mass, width * density[step + 1]);
  const middle = 3 * mass - left - right;
  return {
    cdf: cdf[step] + t * (left + t * (middle - left + (t * (left + right - 2 * middle)) / 3)),
    density: (left * (1 - t) ** 2 + 2 * middle * t * (1 - t) + right * t * t) / width,
  };
}
