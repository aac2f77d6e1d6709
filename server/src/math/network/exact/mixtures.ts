// The density of a distance, as a mixture of the densities that single edges or pairs of edges give.
import { checkpoint } from '../../job';
import { type Fraction, toFraction } from '../../rational';
import { BACKWARD, FORWARD, type NetworkPoint, type Trip } from '../network';
import { cutsByEdge } from '../paths/profile';
import { impossibleEdge } from '../phi/sections';
import { conditionOn, marginal, marginalsAt, polynomialKey, exchangePQ } from '../polynomials/bivariate';
import { EXACT_ONE, EXACT_ZERO, type Polynomial } from '../polynomials/polynomial';
import { distancesToEnds, type ExactEdge, type ExactNetwork } from './exact-network';
import { cornersOf, pairDensity, sameEdgeDensity, stretchDensity } from './pair-density';
import { atomAt, type Piece } from './piecewise';

/** Each part has total probability 1, and its chance is in proportion to its weight. */
export type ExactMixture = { weight: Fraction; pieces(): Piece[] }[];

/** With `given`, the event of that column is certain to be on that edge. Pairs that are alike are one part. */
export function mixtureOfPairs(
  network: ExactNetwork,
  given?: { column: 'x' | 'y'; edge: number },
): ExactMixture {
  const { model, phis } = network;
  const edges = network.edges.map((edge, index) =>
    given ? { ...edge, [given.column]: index === given.edge ? EXACT_ONE : EXACT_ZERO } : edge,
  );
  const corners = phis.map(cornersOf);
  const isSymmetric =
    !model.network.directions &&
    !model.weights &&
    phis.length === 1 &&
    polynomialKey(phis[0]) === polynomialKey(exchangePQ(phis[0]));
  const kinds = new Map<string, ExactMixture[number]>();
  const note = (kind: string, sizes: Fraction[], weight: Fraction, pieces: () => Piece[]) => {
    const key = [kind, ...sizes.map((size) => size.toFraction())].join();
    kinds.set(key, { weight: weight.add(kinds.get(key)?.weight ?? EXACT_ZERO), pieces });
  };
  edges.forEach((first, index) => {
    checkpoint();
    if (first.x.n === 0n && (!isSymmetric || first.y.n === 0n)) return;
    const [fromStart, fromEnd] = [EXACT_ZERO, EXACT_ONE].map((end) => network.distancesAlong(index, end));
    const { weights, phiIndexes } = network.partnersOf(index);
    for (let other = isSymmetric ? index : 0; other < edges.length; other++) {
      const second = edges[other];
      if (second.y.n === 0n && !isSymmetric) continue;
      const oneOrder = first.x.mul(second.y).mul(weights[other]);
      const weight = isSymmetric && other !== index ? oneOrder.add(first.y.mul(second.x)) : oneOrder;
      if (weight.n === 0n) continue;
      const phi = phiIndexes[other];
      const distances = [fromStart, fromEnd].flatMap((fromCorner) => distancesToEnds(second, fromCorner));
      if (other === index) {
        note(`same ${phi} ${first.direction}`, [first.length, ...distances], weight, () =>
          sameEdgeDensity(corners[phi], first, distances),
        );
      } else {
        note(`pair ${phi}`, [first.length, second.length, ...distances], weight, () =>
          pairDensity(corners[phi], first.length, second.length, distances),
        );
      }
    }
  });
  return [...kinds.values()];
}

/** Given the place of event 1, one part for each edge of event 2. */
export function mixtureGivenPlace(network: ExactNetwork, edge: number, position: Fraction): ExactMixture {
  const { weights, phiIndexes } = network.partnersOf(edge);
  const priors = network.edges.map(({ y }, other) => y.mul(weights[other]));
  const isWeighted = network.phis.map(() => false);
  priors.forEach((prior, other) => (isWeighted[phiIndexes[other]] ||= prior.n !== 0n));
  if (!isWeighted.includes(true)) throw impossibleEdge();
  const likelihoods = marginalsAt(network.phis, isWeighted, position);
  const sections: Polynomial[] = [];
  const distances = network.distancesAlong(edge, position);
  return network.edges.map((second, other) => {
    const phi = phiIndexes[other];
    const section = (sections[phi] ??= conditionOn(network.phis[phi], position));
    return {
      weight: priors[other].mul(likelihoods[phi]),
      pieces: () => edgeDensity(second, section, distances, other === edge ? [position] : []),
    };
  });
}

/** From the nearest of the origins, one part for each edge of event 2. */
export function mixtureFromOrigins(network: ExactNetwork, origins: readonly NetworkPoint[]): ExactMixture {
  const distances = network.distancesFromPoints(origins);
  const cuts = cutsByEdge(origins);
  const density = marginal(exchangePQ(network.phis[0]));
  return network.edges.map((edge, index) => ({
    weight: edge.y,
    pieces: () =>
      edgeDensity(
        edge,
        density,
        distances,
        (cuts.get(index) ?? []).map((cut) => toFraction(cut)),
      ),
  }));
}

export function mixtureOfTrips(network: ExactNetwork, trips: readonly Trip[]): ExactMixture {
  return trips.map(({ origin, destination, weight }) => ({
    weight: toFraction(weight),
    pieces: () => [atomAt(network.distancesFrom(origin)[destination])],
  }));
}

/** `cuts` are the positions on the edge, ascending, at which the distance is 0. */
function edgeDensity(edge: ExactEdge, density: Polynomial, distances: Fraction[], cuts: Fraction[]): Piece[] {
  const { length, direction } = edge;
  const [atStart, atEnd] = distancesToEnds(edge, distances);
  if (length.n === 0n) return [atomAt(cuts.length > 0 ? EXACT_ZERO : atStart)];
  const stops = [
    { position: EXACT_ZERO, distance: atStart },
    ...cuts.map((position) => ({ position, distance: EXACT_ZERO })),
    { position: EXACT_ONE, distance: atEnd },
  ];
  return stops.slice(1).flatMap((end, index) => {
    const start = stops[index];
    const along = end.position.sub(start.position).mul(length);
    return stretchDensity(
      length,
      density,
      direction === BACKWARD ? { ...start, distance: end.distance.add(along) } : start,
      direction === FORWARD ? { ...end, distance: start.distance.add(along) } : end,
    );
  });
}
