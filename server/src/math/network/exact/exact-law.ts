// The statistics of a distance as fractions and formulas.
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { type Fraction, toFraction } from '../../rational';
import { type EdgePoint, type NetworkPoint, type Trip, TWO_WAY } from '../network';
import type { EventModel } from '../phi/events';
import { impossibleEdge } from '../phi/sections';
import { type Bivariate, marginal, totalDegree } from '../polynomials/bivariate';
import {
  addPolynomials,
  composeLinear,
  dividePolynomials,
  EXACT_ONE,
  EXACT_ZERO,
  interpolatingPolynomial,
  type Polynomial,
  scalePolynomial,
  exactValueAt,
} from '../polynomials/polynomial';
import { ExactNetwork } from './exact-network';
import {
  type ExactMixture,
  mixtureFromOrigins,
  mixtureGivenPlace,
  mixtureOfPairs,
  mixtureOfTrips,
} from './mixtures';
import { type ExactStatistic, FractionSum, type Piece, statisticOfPiece, sumOfPieces } from './piecewise';

/** For uniform positions. Each is divided by one more than the degree of phi. */
const MOST_EDGES = { overAllPairs: 200, givenPlace: 2000, alongEdge: 200 };
const MOST_ORDER = 30;

export interface ExactLaw {
  values(statistics: ExactStatistic[]): Fraction[];
  /** The pieces follow one another. */
  density(): readonly Piece[];
}

export function exactLawOfDensity(pieces: readonly Piece[]): ExactLaw {
  const mixture = [{ weight: EXACT_ONE, pieces: () => [...pieces] }];
  return { values: (statistics) => valuesOf(mixture, statistics), density: () => pieces };
}

/** Where the distance is measured from, if not from a random event 1. */
export type FixedStart =
  { place: EdgePoint } | { origins: readonly NetworkPoint[] } | { trips: readonly Trip[] };

export class ExactNetworkLaw implements ExactLaw {
  private readonly network: ExactNetwork;

  constructor(
    model: EventModel<Bivariate>,
    private readonly start?: FixedStart,
  ) {
    requireSize(model, start ? 'givenPlace' : 'overAllPairs');
    this.network = new ExactNetwork(model);
  }

  values(statistics: ExactStatistic[]): Fraction[] {
    return valuesOf(this.mixture(), statistics);
  }

  density(): Piece[] {
    return sumOfPieces(weightedPieces(this.mixture()));
  }

  /** For each edge, the statistic given that event 1 (`x`) or event 2 (`y`) is on it. Nothing where it cannot be. */
  coefficients(statistic: ExactStatistic, column: 'x' | 'y'): (Fraction | undefined)[] {
    const given = this.start
      ? this.mixture().map(({ pieces }) => () => [{ weight: EXACT_ONE, pieces }])
      : this.network.edges.map((_, edge) => () => mixtureOfPairs(this.network, { column, edge }));
    return given.map((make) => {
      const mixture = make();
      return mixture.length > 0 ? valuesOf(mixture, [statistic])[0] : undefined;
    });
  }

  private mixture(): ExactMixture {
    const { network, start } = this;
    if (!start) return mixtureOfPairs(network);
    if ('trips' in start) return mixtureOfTrips(network, start.trips);
    if ('origins' in start) return mixtureFromOrigins(network, start.origins);
    return mixtureGivenPlace(network, start.place.edge, toFraction(start.place.position));
  }
}

/** A ratio of piecewise polynomials. The denominator is 1 unless the two positions are correlated. */
interface MomentFormula {
  pieces: Piece[];
  denominator: Polynomial;
}

/**
 * A conditional moment as a function of the position of event 1 on an edge. Between the positions at which
 * the way to some vertex changes ends, it is a polynomial over the density of that position, so it is found
 * from as many exact values as that polynomial has coefficients.
 */
export function momentFormula(model: EventModel<Bivariate>, edge: number, order: number): MomentFormula {
  requireSize(model, 'alongEdge');
  requireOrder(order);
  const network = new ExactNetwork(model);
  const { from, to, direction, length } = network.edges[edge];
  const fromEnd = network.distancesFrom(to);
  const turns = (direction === TWO_WAY && length.n !== 0n ? network.distancesFrom(from) : []).map(
    (distance, vertex) => fromEnd[vertex].sub(distance).add(length).div(length.mul(2)),
  );
  const knots = [EXACT_ZERO, EXACT_ONE, ...turns]
    .sort((a, b) => a.compare(b))
    .filter((knot, index, all) => index === 0 || !knot.equals(all[index - 1]));

  const density = positionDensity(network, edge);
  const count = highestDegree(model) + order + 2;
  const pieces = knots.slice(1).map((end, index) => {
    checkpoint(index / knots.length, 'Exact formula');
    const start = knots[index];
    const positions = Array.from({ length: count }, (_, k) =>
      start.add(
        end
          .sub(start)
          .mul(k + 1)
          .div(count + 1),
      ),
    );
    const values = positions.map((p) =>
      valuesOf(mixtureGivenPlace(network, edge, p), [{ kind: 'moment', order }])[0].mul(
        exactValueAt(density, p),
      ),
    );
    return { from: start, to: end, polynomial: interpolatingPolynomial(positions, values) };
  });
  const reduced = pieces.flatMap((piece) => {
    const polynomial = dividePolynomials(piece.polynomial, density);
    return polynomial ? [{ ...piece, polynomial }] : [];
  });
  return reduced.length === pieces.length
    ? { pieces: sumOfPieces(reduced), denominator: [EXACT_ONE] }
    : { pieces: sumOfPieces(pieces), denominator: density };
}

/** The density of the position of event 1, given its edge. */
function positionDensity(network: ExactNetwork, edge: number): Polynomial {
  const { weights, phiIndexes } = network.partnersOf(edge);
  const parts = network.edges.map(({ y }, other) => ({
    weight: y.mul(weights[other]),
    phi: phiIndexes[other],
  }));
  const total = totalWeight(parts);
  if (total.n === 0n) throw impossibleEdge();
  return parts.reduce<Polynomial>(
    (density, { weight, phi }) =>
      addPolynomials(density, scalePolynomial(marginal(network.phis[phi]), weight.div(total))),
    [],
  );
}

/** With the position measured from the other end of the edge. */
export function mirrored({ pieces, denominator }: MomentFormula): MomentFormula {
  const mirror = (polynomial: Polynomial) => composeLinear(polynomial, EXACT_ONE, EXACT_ONE.neg());
  return {
    pieces: pieces
      .map(({ from, to, polynomial }) => ({
        from: EXACT_ONE.sub(to),
        to: EXACT_ONE.sub(from),
        polynomial: mirror(polynomial),
      }))
      .reverse(),
    denominator: mirror(denominator),
  };
}

function valuesOf(mixture: ExactMixture, statistics: ExactStatistic[]): Fraction[] {
  statistics.forEach((statistic) => statistic.kind === 'moment' && requireOrder(statistic.order));
  const sums = statistics.map(() => new FractionSum());
  for (const { weight, pieces } of weightedParts(mixture)) {
    statistics.forEach((statistic, index) => {
      const ofPart = new FractionSum();
      for (const piece of pieces) {
        checkpoint();
        ofPart.add(statisticOfPiece(piece, statistic));
      }
      sums[index].add(ofPart.value.mul(weight));
    });
  }
  const total = totalWeight(mixture);
  return sums.map((sum) => sum.value.div(total));
}

function* weightedPieces(mixture: ExactMixture): Iterable<Piece> {
  const total = totalWeight(mixture);
  for (const { weight, pieces } of weightedParts(mixture)) {
    const chance = weight.div(total);
    for (const piece of pieces) yield { ...piece, polynomial: scalePolynomial(piece.polynomial, chance) };
  }
}

/** The parts that have any weight, each worked out only when its turn comes. */
function* weightedParts(mixture: ExactMixture): Iterable<{ weight: Fraction; pieces: Piece[] }> {
  for (const [done, { weight, pieces }] of mixture.entries()) {
    if (mixture.length > 1) checkpoint(done / mixture.length, 'Exact arithmetic');
    if (weight.n !== 0n) yield { weight, pieces: pieces() };
  }
}

function totalWeight(parts: { weight: Fraction }[]): Fraction {
  const total = new FractionSum();
  for (const { weight } of parts) total.add(weight);
  return total.value;
}

function highestDegree({ phis }: EventModel<Bivariate>): number {
  return Math.max(...phis.map(totalDegree));
}

function requireSize(model: EventModel<Bivariate>, work: keyof typeof MOST_EDGES): void {
  const { edges } = model.network;
  const degree = highestDegree(model);
  const most = Math.floor(MOST_EDGES[work] / (degree + 1));
  if (edges.length <= most) return;
  const which = degree > 0 ? ` with a phi of degree ${degree}` : '';
  throw new MathError(
    'limit',
    `Fractions and formulas${which} are limited to ${most} edges, and this network is too large, with ${edges.length}. Without them, its values are still good to 11 digits.`,
  );
}

function requireOrder(order: number): void {
  if (Number.isInteger(order) && order >= 0 && order <= MOST_ORDER) return;
  throw new MathError(
    'limit',
    `An exact moment is limited to a whole order from 0 to ${MOST_ORDER}, not ${order}.`,
  );
}
