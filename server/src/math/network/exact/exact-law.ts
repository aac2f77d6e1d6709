// The statistics of a distance as fractions and formulas.
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { type Fraction, toFraction } from '../../rational';
import type { Network, Place } from '../network';
import { type Bivariate, conditionOn, keyOf, marginal, totalDegree, transpose } from './bivariate';
import { type ExactEdge, ExactNetwork } from './exact-network';
import { cornersOf, pairDensity, sameEdgeDensity } from './pair-density';
import { type ExactStatistic, FractionSum, least, type Piece, statisticOf, sumOfPieces } from './piecewise';
import { divide, interpolate, ONE, type Polynomial, scale, substitute, valueAt, ZERO } from './polynomial';

/** For uniform positions. Each is divided by one more than the degree of phi. */
const MOST_EDGES = { overAllPairs: 200, givenPlace: 2000, alongEdge: 200 };
const MOST_ORDER = 30;

/** Pieces of a density, in groups that are to be multiplied by a weight each. */
type Mixture = Iterable<{ weight: Fraction; pieces: Piece[] }>;

type Paths = Pick<ExactNetwork, 'edges' | 'distancesFrom'>;

export interface ExactLaw {
  values(statistics: ExactStatistic[]): Fraction[];
  /** The pieces follow one another. */
  density(): readonly Piece[];
}

export function exactLawOfDensity(pieces: readonly Piece[]): ExactLaw {
  const mixture = pieces.map((piece) => ({ weight: ONE, pieces: [piece] }));
  return { values: (statistics) => valuesOf(mixture, statistics), density: () => pieces };
}

/** The distance over all pairs of edges, or from one place. */
export class ExactNetworkLaw implements ExactLaw {
  private readonly network: ExactNetwork;

  constructor(
    network: Network,
    private readonly phi: Bivariate,
    private readonly place?: Place,
  ) {
    requireSize(network, phi, place ? 'givenPlace' : 'overAllPairs');
    this.network = new ExactNetwork(network);
  }

  values(statistics: ExactStatistic[]): Fraction[] {
    return valuesOf(this.mixture(), statistics);
  }

  density(): Piece[] {
    return sumOfPieces(weightedPieces(this.mixture()));
  }

  /** For each edge, the statistic given that event 1 (`x`) or event 2 (`y`) is on it. */
  coefficients(statistic: ExactStatistic, column: 'x' | 'y'): Fraction[] {
    const { edges } = this.network;
    return edges.map((chosen) => {
      const certain = edges.map((edge) => ({ ...edge, [column]: edge === chosen ? ONE : ZERO }));
      return valuesOf(this.mixture(certain), [statistic])[0];
    });
  }

  private mixture(edges = this.network.edges): Mixture {
    const { phi, place } = this;
    const network = { edges, distancesFrom: (source: number) => this.network.distancesFrom(source) };
    return place
      ? fromPlace(network, phi, place.edge, toFraction(place.position))
      : overAllPairs(network, phi);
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
export function momentFormula(source: Network, phi: Bivariate, edge: number, order: number): MomentFormula {
  requireSize(source, phi, 'alongEdge');
  requireOrder(order);
  const network = new ExactNetwork(source);
  const { from, to, length } = network.edges[edge];
  const fromEnd = network.distancesFrom(to);
  const turns = network
    .distancesFrom(from)
    .map((distance, vertex) => fromEnd[vertex].sub(distance).add(length).div(length.mul(2)));
  const knots = [ZERO, ONE, ...turns]
    .sort((a, b) => a.compare(b))
    .filter((knot, index, all) => index === 0 || !knot.equals(all[index - 1]));

  const density = marginal(phi);
  const count = totalDegree(phi) + order + 2;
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
      valuesOf(fromPlace(network, phi, edge, p), [{ kind: 'moment', order }])[0].mul(valueAt(density, p)),
    );
    return { from: start, to: end, polynomial: interpolate(positions, values) };
  });
  const reduced = pieces.flatMap((piece) => {
    const polynomial = divide(piece.polynomial, density);
    return polynomial ? [{ ...piece, polynomial }] : [];
  });
  return reduced.length === pieces.length
    ? { pieces: sumOfPieces(reduced), denominator: [ONE] }
    : { pieces: sumOfPieces(pieces), denominator: density };
}

/** With the position measured from the other end of the edge. */
export function mirrored({ pieces, denominator }: MomentFormula): MomentFormula {
  const mirror = (polynomial: Polynomial) => substitute(polynomial, ONE, ONE.neg());
  return {
    pieces: pieces
      .map(({ from, to, polynomial }) => ({
        from: ONE.sub(to),
        to: ONE.sub(from),
        polynomial: mirror(polynomial),
      }))
      .reverse(),
    denominator: mirror(denominator),
  };
}

function valuesOf(mixture: Mixture, statistics: ExactStatistic[]): Fraction[] {
  statistics.forEach((statistic) => statistic.kind === 'moment' && requireOrder(statistic.order));
  const sums = statistics.map(() => new FractionSum());
  for (const { weight, pieces } of mixture) {
    statistics.forEach((statistic, index) => {
      checkpoint();
      sums[index].add(
        pieces.reduce((total, piece) => total.add(statisticOf(piece, statistic)), ZERO).mul(weight),
      );
    });
  }
  return sums.map((sum) => sum.value);
}

function* weightedPieces(mixture: Mixture): Iterable<Piece> {
  for (const { weight, pieces } of mixture) {
    for (const piece of pieces) yield { ...piece, polynomial: scale(piece.polynomial, weight) };
  }
}

/** Pairs that are alike, as most are in a lattice, are worked out once. */
function* overAllPairs(network: Paths, phi: Bivariate): Mixture {
  const corners = cornersOf(phi);
  const isSymmetric = keyOf(phi) === keyOf(transpose(phi));
  const kinds = new Map<string, { weight: Fraction; pieces(): Piece[] }>();
  const note = (sizes: Fraction[], weight: Fraction, pieces: () => Piece[]) => {
    const key = sizes.map((size) => size.toFraction()).join();
    kinds.set(key, { weight: weight.add(kinds.get(key)?.weight ?? ZERO), pieces });
  };
  network.edges.forEach((first, index) => {
    const [fromStart, fromEnd] = [first.from, first.to].map((vertex) => network.distancesFrom(vertex));
    const shortcut = fromStart[first.to];
    if (meets(first, first))
      note([first.length, shortcut], first.x.mul(first.y), () =>
        sameEdgeDensity(corners, first.length, shortcut),
      );
    for (const second of network.edges.slice(isSymmetric ? index : 0)) {
      if (second === first || !(meets(first, second) || (isSymmetric && meets(second, first)))) continue;
      const distances = [
        fromStart[second.from],
        fromStart[second.to],
        fromEnd[second.from],
        fromEnd[second.to],
      ];
      const weight = first.x.mul(second.y).add(isSymmetric ? first.y.mul(second.x) : ZERO);
      note([first.length, second.length, ...distances], weight, () =>
        pairDensity(corners, first.length, second.length, distances),
      );
    }
    checkpoint();
  });
  let done = 0;
  for (const { weight, pieces } of kinds.values()) {
    checkpoint(done++ / kinds.size, 'Exact arithmetic');
    yield { weight, pieces: pieces() };
  }
}

function meets(first: ExactEdge, second: ExactEdge): boolean {
  return first.x.n !== 0n && second.y.n !== 0n;
}

function* fromPlace(network: Paths, phi: Bivariate, own: number, position: Fraction): Mixture {
  const shape = conditionOn(phi, position);
  const home = network.edges[own];
  const behind = position.mul(home.length);
  const ahead = home.length.sub(behind);
  const [fromStart, fromEnd] = [home.from, home.to].map((vertex) => network.distancesFrom(vertex));
  const distanceTo = (vertex: number) => least(behind.add(fromStart[vertex]), ahead.add(fromEnd[vertex]));
  for (const edge of network.edges) {
    if (edge.y.n === 0n) continue;
    const start = { position: ZERO, distance: distanceTo(edge.from) };
    const end = { position: ONE, distance: distanceTo(edge.to) };
    const event = { position, distance: ZERO };
    const pieces =
      edge === home
        ? [...tent(edge, shape, start, event), ...tent(edge, shape, event, end)]
        : tent(edge, shape, start, end);
    yield { weight: edge.y, pieces };
  }
}

interface TentEnd {
  position: Fraction;
  distance: Fraction;
}

/** The density over a stretch of an edge, along which the distance rises from both ends to a peak. */
function tent({ length }: ExactEdge, shape: Polynomial, start: TentEnd, end: TentEnd): Piece[] {
  const peak = end.position.sub(start.position).mul(length).add(start.distance).add(end.distance).div(2);
  return [start, end]
    .filter(({ distance }) => distance.lt(peak))
    .map((side) => {
      const slope = length.inverse().mul(side === start ? 1 : -1);
      const polynomial = substitute(shape, side.position.sub(side.distance.mul(slope)), slope);
      return { from: side.distance, to: peak, polynomial: scale(polynomial, length.inverse()) };
    });
}

function requireSize({ edges }: Network, phi: Bivariate, work: keyof typeof MOST_EDGES): void {
  const degree = totalDegree(phi);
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
