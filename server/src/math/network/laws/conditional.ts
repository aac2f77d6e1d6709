// The distance given where event 1 is. It needs only two searches, one from each end of that event's edge.
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { fractionToNumber, toFraction } from '../../rational';
import { integrateAdaptively } from '../adaptive';
import { bernsteinAt } from '../bernstein';
import { conditionOn } from '../exact/bivariate';
import { type Polynomial, toBernstein } from '../exact/polynomial';
import { integrand, TIE } from '../integrand';
import type { Network } from '../network';
import { divide } from '../pairs/pair';
import { arcsOf, distancesFrom } from '../paths/search';
import { inside, signChanges } from '../phi/numeric-kernel';
import { errorOf, type NumericPhi, type Phi } from '../phi/phi';
import type { LinearStatistic } from './law';
import { SegmentLaw } from './segment-law';
import { Segments, type Shape } from './segments';

/** Event 1 on one edge of a network. */
export class GivenEdge {
  private readonly fromStart: Float64Array;
  private readonly fromEnd: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly phi: Phi,
    private readonly edge: number,
  ) {
    const arcs = arcsOf(network);
    this.fromStart = distancesFrom(network.from[edge], arcs);
    this.fromEnd = distancesFrom(network.to[edge], arcs);
  }

  /** The law of the distance from the share `position` of the way along the edge. */
  lawAt(position: number): SegmentLaw {
    return new SegmentLaw(this.segments(position), this.network.y, errorOf(this.phi));
  }

  /** For each edge, the statistic given that event 2 is on it. */
  coefficientsAt(position: number, statistic: LinearStatistic): Float64Array {
    const coefficients = new Float64Array(this.network.y.length);
    const segments = this.segments(position);
    const question = integrand(
      statistic.kind === 'moment' ? { order: statistic.order } : { high: statistic.x },
    );
    for (let index = 0; index < segments.count; index++) {
      checkpoint();
      coefficients[segments.owners[index]] +=
        statistic.kind === 'pdf' ? segments.density(index, statistic.x) : segments.expect(index, question);
    }
    return coefficients;
  }

  /** Along each edge the distance rises from both ends to a peak. Event 1 cuts its own edge into two such. */
  private segments(position: number): Segments {
    const { from, to, lengths } = this.network;
    const { phi } = this;
    const shape =
      phi.kind === 'numeric'
        ? sectionOf(phi, position)
        : polynomialShape(conditionOn(phi.polynomial, toFraction(position)));
    const behind = position * lengths[this.edge];
    const ahead = lengths[this.edge] - behind;
    const distanceTo = (vertex: number) =>
      Math.min(behind + this.fromStart[vertex], ahead + this.fromEnd[vertex]);

    const segments = new Segments(2 * lengths.length + 2, () => shape);
    const addTent = (
      edge: number,
      start: number,
      end: number,
      length: number,
      atStart: number,
      atEnd: number,
    ) => {
      const rise = divide(length, atEnd - atStart, TIE * atEnd);
      const slope = 1 / lengths[edge];
      if (rise > 0) segments.add(edge, atStart, rise, start, slope);
      if (rise < length) segments.add(edge, atEnd, length - rise, end, -slope);
    };
    for (let edge = 0; edge < lengths.length; edge++) {
      if (edge !== this.edge)
        addTent(edge, 0, 1, lengths[edge], distanceTo(from[edge]), distanceTo(to[edge]));
    }
    addTent(this.edge, 0, position, behind, distanceTo(from[this.edge]), 0);
    addTent(this.edge, position, 1, ahead, 0, distanceTo(to[this.edge]));
    return segments;
  }
}

export function polynomialShape(polynomial: Polynomial): Shape {
  const coefficients = Float64Array.from(toBernstein(polynomial), fractionToNumber);
  return {
    at: (position) => bernsteinAt(coefficients, position),
    degree: coefficients.length - 1,
    breakpoints: [],
  };
}

/** Below this, the density of p may be mere rounding, as sin(π) is. */
const LEAST_MARGINAL = 1e-13;

/** The density of q given p. Where p itself has density 0, it is taken from just beside p, if it can be. */
function sectionOf({ at, seams, quadrature }: NumericPhi, position: number): Shape {
  const inwards = position < 0.5 ? 1 : -1;
  let shape: Shape | undefined;
  for (const p of [position, position + inwards * 1e-10].map(inside)) {
    const breakpoints = signChanges(seams.map((seam) => (q) => seam(p, inside(q))));
    const total = integrateAdaptively((q) => at(p, inside(q)), 0, 1, breakpoints, quadrature);
    if (total > 0) shape = { at: (q) => at(p, inside(q)) / total, degree: Infinity, breakpoints, quadrature };
    if (total > LEAST_MARGINAL) break;
  }
  if (shape) return shape;
  throw new MathError(
    'impossible-condition',
    `Event 1 cannot lie there: phi is 0 for every q at p = ${position}, measured from the edge's smaller vertex.`,
  );
}
