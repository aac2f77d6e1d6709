// Families whose members are one standard law, moved and stretched.
import { checkpoint } from '../job';
import type { Tails } from '../special/tails';
import { continuous } from './continuous';
import type { Distribution, Family } from './distribution';
import { memberOf, parameterList, POSITIVE, REAL, WHOLE_LINE } from './family';
import { checkFinite, checkPositive } from './parameters';

/** The member with location 0 and scale 1. */
export interface StandardLaw {
  name: string;
  /** The density over `divisor`, also where the density alone would underflow. */
  density(z: number, divisor: number): number;
  logDensity(z: number): number;
  /** The derivative of `logDensity`. */
  slope(z: number): number;
  tails(z: number): Tails;
  invert(target: Tails): number;
  /** In nats. */
  entropy: number;
  /** Where the density has a corner. */
  corner?: number;
  /** The cumulant of order k, over (k − 1)!. A law without it has no moments. */
  cumulant?(k: number): number;
  /** ln E(e^(tZ)), which is infinite where that diverges. */
  logMgf(t: number): number;
}

export function locationScaleFamily(standard: StandardLaw): Family {
  const family: Family = {
    name: standard.name,
    title: standard.name,
    discrete: false,
    parameters: parameterList({ location: REAL, scale: POSITIVE }),
    support: WHOLE_LINE,
    create: (values) => member(family, standard, values[0], values[1]),
    logDensity: (x, values) => standard.logDensity((x - values[0]) / values[1]) - Math.log(values[1]),
    gradient(x, values, slopes) {
      const scale = values[1];
      const z = (x - values[0]) / scale;
      slopes[0] = standard.slope(z) / scale;
      slopes[1] = -slopes[0];
      slopes[2] = -z * slopes[0] - 1 / scale;
    },
    sample(values, random) {
      const lower = random.uniform();
      return values[0] + values[1] * standard.invert({ lower, upper: 1 - lower });
    },
  };
  return family;
}

function member(family: Family, standard: StandardLaw, location: number, scale: number): Distribution {
  checkFinite('location', location);
  checkPositive('scale', scale);
  const cumulant = standard.cumulant ?? (() => NaN);
  const invert = (target: Tails) => location + scale * standard.invert(target);
  const mean = location + scale * cumulant(1);
  return continuous({
    ...memberOf(family, location, scale),
    support: WHOLE_LINE,
    breakpoints: standard.corner === undefined ? undefined : [location + scale * standard.corner],
    density: (x, unit) => standard.density((x - location) / scale, scale / unit),
    tails: (x) => standard.tails((x - location) / scale),
    invert,
    finiteOrders: { above: -1, below: standard.cumulant ? Infinity : 1 },
    mean: () => mean,
    variance: () => cumulant(2) * scale * scale,
    moment: (order) => fromCumulants(order, mean, scale, cumulant),
    entropy: () => standard.entropy + Math.log(scale),
    mgfDiverges: (t) => standard.logMgf(t * scale) === Infinity,
    mgf: (t) => Math.exp(t * location + standard.logMgf(t * scale)),
    draw(random) {
      const lower = random.uniform();
      return invert({ lower, upper: 1 - lower });
    },
  });
}

/** By E(X^n) = Σ C(n − 1, k − 1)·κ(k)·E(X^(n − k)), for a whole order (Smith, 1995). */
function fromCumulants(order: number, mean: number, scale: number, cumulant: (k: number) => number): number {
  const moments = [1];
  for (let n = 1; n <= order; n++) {
    checkpoint();
    let total = mean * moments[n - 1];
    for (let k = 2, weight = scale; k <= n && weight > 0; k++) {
      weight *= (n - k + 1) * scale;
      total += weight * cumulant(k) * moments[n - k];
    }
    if (!Number.isFinite(total)) return Infinity;
    moments.push(total);
  }
  return moments[order];
}
