// A distance as a distribution like any other.
import { continuous } from '../../distributions/continuous';
import type { Distribution } from '../../distributions/distribution';
import { checkChance } from '../../distributions/parameters';
import { MathError } from '../../errors';
import type { Method } from '../../estimate';
import { type Integral, integrate } from '../../quadrature';
import type { Random } from '../../random';
import { findRoot } from '../../roots';
import { integrand, TIE } from '../integrand';
import { averageOver } from './average';
import { curveOf, interpolateCurve, invert } from './curve';
import { CANCELLED, type DistanceLaw, MOST_KNOTS } from '../distance-law';
import { quantileOf } from './quantile';

const LAST_EXPONENT = -750;

/** Making one computes nothing. */
export class DistanceDistribution implements Distribution {
  readonly family = 'distance';
  readonly title = 'Network distance';
  readonly parameters = {};
  readonly discrete = false;
  readonly method: Method;
  readonly sketch?: () => Distribution;

  readonly warningInExtremes?: string;
  readonly relativeError?: number;
  /** For a law that is approximate: rougher ones, whose differences from it bound the error of a statistic. */
  readonly rougher: readonly DistanceDistribution[];

  constructor(
    readonly law: DistanceLaw,
    {
      warningInExtremes,
      rougher = [],
    }: { warningInExtremes?: string; rougher?: readonly DistanceLaw[] } = {},
  ) {
    this.warningInExtremes = warningInExtremes;
    if (rougher.length > 0) this.relativeError = law.error;
    this.rougher = rougher.map((each) => new DistanceDistribution(each));
    this.method = law.error > 0 ? 'numeric' : 'exact';
    if (law.isSlow) this.sketch = () => sketchOf(this);
    // Other distributions are plain objects, and are copied as `{ ...law }`, which takes own members only.
    for (const [name, member] of Object.entries(
      Object.getOwnPropertyDescriptors(DistanceDistribution.prototype),
    )) {
      if (name !== 'constructor') Object.defineProperty(this, name, { ...member, enumerable: true });
    }
  }

  get support(): { min: number; max: number } {
    return this.law.support();
  }

  get breakpoints(): ArrayLike<number> | undefined {
    return this.law.knots();
  }

  density(x: number): number {
    return Math.max(0, this.law.at([x])[0].density);
  }

  cdf(x: number): number {
    return Math.min(1, this.law.at([x])[0].cdf);
  }

  sf(x: number): number {
    return Math.min(1, this.law.at([x])[0].sf ?? this.between(x, Infinity));
  }

  between(low: number, high: number): number {
    if (!(low < high)) return 0;
    const [start, end] = this.law.at([low, high]);
    // Past the median the upper tails are the smaller numbers, and their difference loses less.
    const endTail = high === Infinity ? 0 : end.sf;
    const [below, upTo] =
      start.cdf > 0.5 && start.sf !== undefined && endTail !== undefined
        ? [endTail, start.sf]
        : [Math.min(1, start.cdf), Math.min(1, end.cdf)];
    if (upTo - below >= CANCELLED * upTo) return upTo - below;
    return low >= this.support.max ? 0 : this.law.expect(integrand({ low, high }));
  }

  quantile(p: number): number {
    checkChance('p', p);
    return this.pointWithTails(p, 1 - p);
  }

  isf(p: number): number {
    checkChance('p', p);
    return this.pointWithTails(1 - p, p);
  }

  mean(): number {
    return this.moment(1);
  }

  variance(): number {
    // The pass for the higher order finds the mean too.
    const [square, mean] = [this.moment(2), this.mean()];
    const variance = square - mean * mean;
    if (this.law.atoms()[0]?.mass > 1 - TIE) return 0;
    return variance > 50 * CANCELLED * square
      ? variance
      : this.law.expect(integrand({ order: 2, centre: mean }));
  }

  moment(order: number): number {
    if (order === 0) return 1;
    if (order < 0 && this.law.atoms()[0]?.x === 0) return Infinity;
    if (order <= -1 && this.support.min === 0) {
      if (this.density(0) > 0) return Infinity;
      throw new MathError(
        'undefined-result',
        'The distance can be 0, so its moments need an order above -1.',
      );
    }
    return representable(this.law.expect(integrand({ order })), `The moment of order ${order}`);
  }

  entropy(): number {
    const breakpoints = this.law.knots();
    if (!breakpoints || this.law.isSlow) {
      throw new MathError(
        'limit',
        `The entropy is limited to small networks, whose density has at most ${MOST_KNOTS} pieces.`,
      );
    }
    const information = (x: number) => {
      const density = this.density(x);
      return density > 0 ? -density * Math.log2(density) : 0;
    };
    return integrate(information, this.support.min, this.support.max, { breakpoints }).value;
  }

  mgf(t: number): number {
    if (t === 0) return 1;
    // Quadrature would miss the narrow start of a steep decay, so it stops where nothing is left.
    const high = t < 0 ? this.support.min + LAST_EXPONENT / t : Infinity;
    return representable(this.law.expect(integrand({ rate: t, high })), `The mgf at ${t}`);
  }

  average(f: (x: number) => number, bends: readonly number[]): Integral | undefined {
    return this.method === 'exact' && this.law.knots() ? undefined : averageOver(this.law, f, bends);
  }

  /** From the interpolated curve, whose error is far below that of any simulation. */
  draw(random: Random): number {
    return invert(curveOf(this.law), random.uniform()).x;
  }

  private pointWithTails(lower: number, upper: number): number {
    if (lower > 0 && upper > 0) return quantileOf(this, this.law, lower, upper);
    const { min, max } = this.support;
    if (this.method === 'exact') return lower === 0 ? min : max;
    // Only a phi that is no polynomial can keep the events off a part of their edges.
    const [end, other] = lower === 0 ? [min, max] : [max, min];
    const beyond = (x: number) => ((lower === 0 ? this.cdf(x) : this.sf(x)) > 0 ? 1 : -1);
    const nearEnd = end + (other - end) * 1e-6;
    return beyond(nearEnd) > 0 ? end : findRoot(beyond, nearEnd, other, 1e-10 * max);
  }
}

function representable(value: number, subject: string): number {
  if (Number.isFinite(value)) return value;
  throw new MathError('limit', `${subject} is too large for a number. Give the lengths in a larger unit.`);
}

function sketchOf(exact: DistanceDistribution): Distribution {
  const curve = curveOf(exact.law);
  const { family, title, parameters, support } = exact;
  const sketch = continuous({
    ...{ family, title, parameters, support },
    density: (x) => interpolateCurve(curve, x).density,
    tails(x) {
      const lower = Math.min(1, interpolateCurve(curve, x).cdf);
      return { lower, upper: 1 - lower };
    },
    invert: ({ lower }) => invert(curve, lower).x,
    mean: () => exact.mean(),
    variance: () => exact.variance(),
    moment: (order) => exact.moment(order),
    entropy: () => exact.entropy() * Math.LN2,
    mgf: (t) => exact.mgf(t),
    draw: (random) => exact.draw(random),
  });
  return { ...sketch, method: 'numeric', breakpoints: curve.x };
}
