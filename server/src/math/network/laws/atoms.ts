// Distances that have a probability of their own: those between vertices, and between edges of length 0.
import type { Distribution } from '../../distributions/distribution';
import { finite } from '../../distributions/finite';
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { sum } from '../../summation';
import { type DistanceAtom, type DistanceLaw, mergedAtoms } from '../distance-law';
import { integrandAtAtom, TIE } from '../integrand';
import { BACKWARD, directionOf, reversedGraph, type Trip, type WeightedGraph } from '../network';
import { distancesFromPoints } from '../paths/profile';
import { arcsOf, distancesFrom } from '../paths/search';
import { type EventModel, firstChances, partnerWeights } from '../phi/events';
import { UNIFORM_POSITION } from '../phi/sections';
import { SegmentLaw } from './segment-law';
import { Segments } from './segments';

/** Searches times edges. At the limit, the searches take a few minutes. */
const MOST_SEARCH_WORK = 2e9;
const MOST_ATOMS = 1_000_000;

/** The length of a trip that is chosen by its weight. */
export function lawOfTrips(graph: WeightedGraph, trips: readonly Trip[]): SegmentLaw {
  const lengths = tripLengths(graph, trips);
  const segments = new Segments(trips.length, () => UNIFORM_POSITION);
  lengths.forEach((length, trip) => segments.add(trip, length, 0, 0, 0));
  const total = sum(trips.map(({ weight }) => weight));
  return new SegmentLaw(
    segments,
    trips.map(({ weight }) => weight / total),
    0,
  );
}

/** One search from each origin or, where the destinations are fewer, one back from each of those. */
function tripLengths(graph: WeightedGraph, trips: readonly Trip[]): Float64Array {
  const [byOrigin, byDestination] = (['origin', 'destination'] as const).map((end) => {
    const groups = new Map<number, number[]>();
    trips.forEach((trip, index) => groups.get(trip[end])?.push(index) ?? groups.set(trip[end], [index]));
    return groups;
  });
  const isBackwards = byDestination.size < byOrigin.size;
  const groups = isBackwards ? byDestination : byOrigin;
  if (groups.size * graph.lengths.length > MOST_SEARCH_WORK) {
    throw new MathError(
      'limit',
      `On this network, trips are limited to ${Math.floor(MOST_SEARCH_WORK / graph.lengths.length)} different origins or as many destinations, and these have ${groups.size}. Use a sample of them.`,
      'trips',
    );
  }
  const arcs = arcsOf(isBackwards ? reversedGraph(graph) : graph);
  const lengths = new Float64Array(trips.length);
  [...groups].forEach(([source, indexes], done) => {
    checkpoint(done / groups.size, 'Shortest paths');
    const distances = distancesFrom(source, arcs);
    for (const index of indexes)
      lengths[index] = distances[trips[index][isBackwards ? 'origin' : 'destination']];
  });
  return lengths;
}

/** Where both events fall on edges of length 0. */
export function atomsBetweenEvents(model: EventModel): DistanceAtom[] {
  const { network } = model;
  const chances = firstChances(model);
  const points = [...network.lengths.keys()].filter((edge) => network.lengths[edge] === 0);
  const [firsts, seconds] = [chances, network.y].map((all) => points.filter((edge) => all[edge] > 0));
  if (firsts.length * seconds.length > MOST_ATOMS) {
    throw new MathError(
      'limit',
      `This is limited to ${MOST_ATOMS} pairs of edges that have length 0 and a chance of an event. Give those edges a length, or no weight.`,
    );
  }
  const atoms = (seconds.length > 0 ? firsts : []).flatMap((edge) => {
    checkpoint();
    const distances = distancesFromPoints(network, [{ edge, position: 0 }]);
    const partners = partnerWeights(model, edge);
    const scale = chances[edge] / sum(partners);
    return seconds.map((other) => ({
      x:
        other === edge
          ? 0
          : distances[network[directionOf(network, other) === BACKWARD ? 'to' : 'from'][other]],
      mass: scale * partners[other],
    }));
  });
  return mergedAtoms(atoms);
}

/** The law given that the distance is one of its atoms, and the chance of that. Nothing where it has none. */
export function atomicPart(law: DistanceLaw): { distribution: Distribution; chance: number } | undefined {
  const atoms = law.atoms();
  if (atoms.length === 0) return undefined;
  const total = sum(atoms.map(({ mass }) => mass));
  const distribution = finite(
    atoms.map(({ x }) => x),
    atoms.map(({ mass }) => mass / total),
  );
  return { distribution, chance: total > 1 - 1e-13 ? 1 : total };
}

/** The law given that the distance is none of its atoms, which must leave it some probability. */
export function continuousPart(law: DistanceLaw): DistanceLaw {
  const atoms = law.atoms();
  const rest = 1 - sum(atoms.map(({ mass }) => mass));
  const upTo = (point: number) => sum(atoms.map(({ x, mass }) => (x * (1 - TIE) <= point ? mass : 0)));
  return {
    error: law.error,
    isSlow: law.isSlow,
    support: () => law.support(),
    at: (points) =>
      law.at(points).map(({ cdf, density }, index) => ({
        cdf: Math.max(0, cdf - upTo(points[index])) / rest,
        density: density / rest,
      })),
    expect: (question) =>
      (law.expect(question) - sum(atoms.map(({ x, mass }) => mass * integrandAtAtom(question, x)))) / rest,
    atoms: () => [],
    grid: () => law.grid(),
    hasSlowGrid: () => law.hasSlowGrid(),
    knots: () => law.knots(),
  };
}
