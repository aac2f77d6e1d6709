// How the distance from some origins runs along each edge. It rises from both ends of a two-way edge to a peak,
// and along a one-way edge it only rises. An origin on an edge cuts it into stretches that each behave so.
import { TIE } from '../integrand';
import { BACKWARD, directionOf, FORWARD, type NetworkPoint, type WeightedGraph } from '../network';
import { arcsOf, distancesFromSeeds, type Seed } from './search';

/**
 * How much of an edge is nearer by way of its start, when its end is `excess` farther away than its start.
 * A part that is no more than rounding noise goes to the other.
 */
export function nearerByStart(length: number, excess: number, noise: number): number {
  if (Math.abs(excess) < length - noise) return (length + excess) / 2;
  return excess < 0 ? 0 : length;
}

/** The vertices that one can go to first from a point, and how far each is. */
export function exitsFrom(graph: WeightedGraph, point: NetworkPoint): Seed[] {
  if ('vertex' in point) return [{ vertex: point.vertex, distance: 0 }];
  const { edge, position } = point;
  const direction = directionOf(graph, edge);
  const behind = position * graph.lengths[edge];
  return [
    ...(direction === FORWARD ? [] : [{ vertex: graph.from[edge], distance: behind }]),
    ...(direction === BACKWARD ? [] : [{ vertex: graph.to[edge], distance: graph.lengths[edge] - behind }]),
  ];
}

/** To each vertex, from the nearest of the origins. */
export function distancesFromPoints(graph: WeightedGraph, origins: readonly NetworkPoint[]): Float64Array {
  return distancesFromSeeds(
    origins.flatMap((origin) => exitsFrom(graph, origin)),
    arcsOf(graph),
  );
}

/**
 * Hears of a part of an edge on which the distance grows steadily from `base` to `base + length`. The position
 * on the edge is `start` at the base, and changes by `slope` for each unit of distance.
 */
export type RampVisitor = (edge: number, base: number, length: number, start: number, slope: number) => void;

/** `distances` are those of the vertices. An edge of length 0 is one ramp of length 0. */
export function forEachRamp(
  graph: WeightedGraph,
  distances: Float64Array,
  origins: readonly NetworkPoint[],
  visit: RampVisitor,
): void {
  const { from, to, lengths } = graph;
  const stretch = (edge: number, start: number, end: number, atStart: number, atEnd: number) => {
    const length = end * lengths[edge] - start * lengths[edge];
    const direction = directionOf(graph, edge);
    const excess = direction === FORWARD ? length : direction === BACKWARD ? -length : atEnd - atStart;
    const rise = nearerByStart(length, excess, TIE * atEnd);
    if (rise > 0) visit(edge, atStart, rise, start, 1 / lengths[edge]);
    if (rise < length) visit(edge, atEnd, length - rise, end, -1 / lengths[edge]);
  };
  const cuts = cutsByEdge(origins);
  const isCut = new Uint8Array(lengths.length);
  for (const edge of cuts.keys()) isCut[edge] = 1;
  for (let edge = 0; edge < lengths.length; edge++) {
    let start = 0;
    let atStart = distances[from[edge]];
    const atEnd = distances[to[edge]];
    if (lengths[edge] === 0) {
      visit(edge, isCut[edge] ? 0 : directionOf(graph, edge) === BACKWARD ? atEnd : atStart, 0, 0, 0);
      continue;
    }
    if (isCut[edge]) {
      for (const position of cuts.get(edge) ?? []) {
        stretch(edge, start, position, atStart, 0);
        [start, atStart] = [position, 0];
      }
    }
    stretch(edge, start, 1, atStart, atEnd);
  }
}

/** The positions of the origins that lie on each edge, ascending. */
export function cutsByEdge(origins: readonly NetworkPoint[]): Map<number, number[]> {
  const cuts = new Map<number, number[]>();
  for (const origin of origins) {
    if ('edge' in origin) cuts.set(origin.edge, [...(cuts.get(origin.edge) ?? []), origin.position]);
  }
  for (const positions of cuts.values()) positions.sort((a, b) => a - b);
  return cuts;
}
