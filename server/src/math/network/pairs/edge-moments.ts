// The moments of the distance from one vertex to a point on an edge, which rises from both ends to a peak.
import { bernsteinAt } from '../polynomials/bernstein';
import { gaussRule, type GaussRule } from '../gauss';
import { TIE } from '../integrand';
import { nearerByStart } from '../paths/profile';

/** They are weighted by each factor that phi has for one of the two positions. */
export class EdgeMoments {
  /** For one factor after another, the orders from 0 up. */
  readonly moments: Float64Array;
  /** The edge, the distances of its ends, and the distance that counts as 0. */
  length = 0.5;
  atStart = 0.5;
  atEnd = 0.5;
  origin = 0.5;
  private readonly rule: GaussRule;

  constructor(
    private readonly factors: Float64Array[],
    private readonly orderCount: number,
  ) {
    this.moments = new Float64Array(factors.length * orderCount);
    this.rule = gaussRule(factors[0].length + orderCount - 2);
  }

  integrate(): void {
    const { moments, factors, orderCount, length, atStart, atEnd } = this;
    const { nodes, weights } = this.rule;
    const peak = length === 0 ? 1 : nearerByStart(length, atEnd - atStart, TIE * atEnd) / length;
    for (let index = 0; index < moments.length; index++) moments[index] = 0;
    for (let side = peak > 0 ? 0 : 1; side < (peak < 1 ? 2 : 1); side++) {
      const share = side === 0 ? peak : 1 - peak;
      const base = (side === 0 ? atStart : atEnd) - this.origin;
      for (let node = 0; node < nodes.length; node++) {
        const gone = share * nodes[node];
        const distance = base + length * gone;
        for (let factor = 0, index = 0; factor < factors.length; factor++) {
          let term = share * weights[node] * bernsteinAt(factors[factor], side === 0 ? gone : 1 - gone);
          for (let order = 0; order < orderCount; order++, term *= distance) moments[index++] += term;
        }
      }
    }
  }
}
