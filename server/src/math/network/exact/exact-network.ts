// A network and its events in rational numbers.
import { checkpoint } from '../../job';
import { type Fraction, toFraction } from '../../rational';
import { BACKWARD, directionOf, FORWARD, type NetworkPoint } from '../network';
import { valuesByEdge } from '../pair-table';
import { type EventModel, partnerPhis } from '../phi/events';
import type { Bivariate } from '../polynomials/bivariate';
import { EXACT_ONE, EXACT_ZERO } from '../polynomials/polynomial';
import { lesserFraction } from './piecewise';

export interface ExactEdge {
  from: number;
  to: number;
  direction: number;
  length: Fraction;
  /** In proportion to the chances. */
  x: Fraction;
  y: Fraction;
}

/** What a first edge has with each second edge. */
export interface Partners {
  /** What x · y is multiplied by. */
  weights: Fraction[];
  phiIndexes: Float64Array;
}

export class ExactNetwork {
  readonly edges: ExactEdge[];
  readonly phis: readonly Bivariate[];
  private readonly arcs: { target: number; length: Fraction }[][];
  private readonly searches = new Map<number, Fraction[]>();

  constructor(readonly model: EventModel<Bivariate>) {
    const { network } = model;
    this.phis = model.phis;
    this.edges = network.edges.map(({ length, x, y }, edge) => ({
      from: network.from[edge],
      to: network.to[edge],
      direction: directionOf(network, edge),
      length: toFraction(length),
      x: toFraction(x),
      y: toFraction(y),
    }));
    this.arcs = network.names.map(() => []);
    for (const { from, to, direction, length } of this.edges) {
      if (direction !== BACKWARD) this.arcs[from].push({ target: to, length });
      if (direction !== FORWARD) this.arcs[to].push({ target: from, length });
    }
  }

  partnersOf(edge: number): Partners {
    const { weights } = this.model;
    return {
      weights: weights
        ? Array.from(valuesByEdge(weights, edge), (weight) => toFraction(weight))
        : this.edges.map(() => EXACT_ONE),
      phiIndexes: partnerPhis(this.model, edge),
    };
  }

  distancesFrom(source: number): Fraction[] {
    const distances = this.searches.get(source) ?? this.search(source);
    this.searches.set(source, distances);
    return distances;
  }

  /** To each vertex, from the nearest of the points. */
  distancesFromPoints(points: readonly NetworkPoint[]): Fraction[] {
    return points
      .map((point) =>
        'vertex' in point
          ? this.distancesFrom(point.vertex)
          : this.distancesAlong(point.edge, toFraction(point.position)),
      )
      .reduce((nearest, each) => nearest.map((distance, vertex) => lesserFraction(distance, each[vertex])));
  }

  /** To each vertex, from a position on an edge. */
  distancesAlong(edge: number, position: Fraction): Fraction[] {
    const { from, to, direction, length } = this.edges[edge];
    const behind = position.mul(length);
    const by = (end: number, gone: Fraction) => this.distancesFrom(end).map((distance) => distance.add(gone));
    if (direction === FORWARD) return by(to, length.sub(behind));
    if (direction === BACKWARD) return by(from, behind);
    const byEnd = by(to, length.sub(behind));
    return by(from, behind).map((distance, vertex) => lesserFraction(distance, byEnd[vertex]));
  }

  /** Bellman, Ford and Moore's method, which on small networks compares fewer fractions than a heap does. */
  private search(source: number): Fraction[] {
    const distances: Fraction[] = [];
    distances[source] = EXACT_ZERO;
    const waiting = new Set([source]);
    for (const vertex of waiting) {
      checkpoint();
      waiting.delete(vertex);
      for (const { target, length } of this.arcs[vertex]) {
        const distance = distances[vertex].add(length);
        if (distances[target]?.lte(distance)) continue;
        distances[target] = distance;
        waiting.add(target);
      }
    }
    return distances;
  }
}

/** The distances to an edge's start and end, where a one-way edge's head is reached only along the edge. */
export function distancesToEnds(
  { from, to, direction, length }: ExactEdge,
  distances: Fraction[],
): Fraction[] {
  return [
    direction === BACKWARD ? distances[to].add(length) : distances[from],
    direction === FORWARD ? distances[from].add(length) : distances[to],
  ];
}
