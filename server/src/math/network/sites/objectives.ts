// What a choice of sites is judged by. Each objective is a cost to be made least, and an edge's part in it depends
// only on the distances of its two ends from their nearest sites.
import { TIE } from '../integrand';
import { BACKWARD, directionOf, FORWARD, type Network } from '../network';

/** The mean distance to event 2, its greatest distance, or the chance that it is farther than `radius`. */
export type SiteObjective = { kind: 'mean' | 'max' } | { kind: 'within'; radius: number };

/** Costs within this share of each other count as equal. */
export const COST_TIE = 1e-12;

/**
 * The edges that event 2 can fall on. An end is `toStart` or `toEnd` beyond the vertex that it is reached from, which
 * for the head of a one-way edge is its tail. So every edge can be treated as two-way.
 */
export interface Demand {
  starts: Int32Array;
  ends: Int32Array;
  toStart: Float64Array;
  toEnd: Float64Array;
  lengths: Float64Array;
  chances: Float64Array;
}

export function demandOf(network: Network): Demand {
  const { from, to, lengths, y } = network;
  const edges = [...y.keys()].filter((edge) => y[edge] > 0);
  const runs = (edge: number, direction: number) => directionOf(network, edge) === direction;
  return {
    starts: Int32Array.from(edges, (edge) => (runs(edge, BACKWARD) ? to : from)[edge]),
    ends: Int32Array.from(edges, (edge) => (runs(edge, FORWARD) ? from : to)[edge]),
    toStart: Float64Array.from(edges, (edge) => (runs(edge, BACKWARD) ? lengths[edge] : 0)),
    toEnd: Float64Array.from(edges, (edge) => (runs(edge, FORWARD) ? lengths[edge] : 0)),
    lengths: Float64Array.from(edges, (edge) => lengths[edge]),
    chances: Float64Array.from(edges, (edge) => y[edge]),
  };
}

/** The cost of the sites of two groups together, given each vertex's distance from each group. */
export function costOf(
  objective: SiteObjective,
  demand: Demand,
  first: Float64Array,
  second = first,
): number {
  const { starts, ends, toStart, toEnd, lengths, chances } = demand;
  const { kind } = objective;
  const radius = kind === 'within' ? objective.radius : 0;
  let cost = 0;
  for (let edge = 0; edge < lengths.length; edge++) {
    const start = starts[edge];
    const end = ends[edge];
    const a = toStart[edge] + (first[start] < second[start] ? first[start] : second[start]);
    const b = toEnd[edge] + (first[end] < second[end] ? first[end] : second[end]);
    if (kind === 'mean') cost += chances[edge] * meanOnEdge(a, b, lengths[edge]);
    else if (kind === 'within') cost += chances[edge] * shareBeyond(radius, a, b, lengths[edge]);
    else if (a + b + lengths[edge] > 2 * cost) cost = (a + b + lengths[edge]) / 2;
  }
  return cost;
}

/** The mean distance to a point on an edge whose ends are at the distances a and b. */
function meanOnEdge(a: number, b: number, length: number): number {
  return length === 0 ? a : (a + b) / 2 + (length - ((a - b) * (a - b)) / length) / 4;
}

/** The share of such an edge that is farther than the radius. */
export function shareBeyond(radius: number, a: number, b: number, length: number): number {
  if (length === 0) return a * (1 - TIE) <= radius ? 0 : 1;
  const reached = (a < radius ? radius - a : 0) + (b < radius ? radius - b : 0);
  return reached < length ? 1 - reached / length : 0;
}
