// A network in rational numbers.
import { checkpoint } from '../../job';
import { type Fraction, toFraction } from '../../rational';
import type { Network } from '../network';
import { FractionSum } from './piecewise';
import { ZERO } from './polynomial';

export interface ExactEdge {
  from: number;
  to: number;
  length: Fraction;
  x: Fraction;
  y: Fraction;
}

export class ExactNetwork {
  readonly edges: ExactEdge[];
  private readonly arcs: { target: number; length: Fraction }[][];
  private readonly searches = new Map<number, Fraction[]>();

  constructor({ edges, from, to, names }: Network) {
    const [x, y] = (['x', 'y'] as const).map((column) =>
      shares(edges.map((edge) => toFraction(edge[column]))),
    );
    this.edges = edges.map(({ length }, edge) => ({
      from: from[edge],
      to: to[edge],
      length: toFraction(length),
      x: x[edge],
      y: y[edge],
    }));
    this.arcs = names.map(() => []);
    for (const { from, to, length } of this.edges) {
      this.arcs[from].push({ target: to, length });
      this.arcs[to].push({ target: from, length });
    }
  }

  distancesFrom(source: number): Fraction[] {
    const distances = this.searches.get(source) ?? this.search(source);
    this.searches.set(source, distances);
    return distances;
  }

  /** Bellman, Ford and Moore's method, which on small networks compares fewer fractions than a heap does. */
  private search(source: number): Fraction[] {
    const distances: Fraction[] = [];
    distances[source] = ZERO;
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

function shares(weights: Fraction[]): Fraction[] {
  const sum = new FractionSum();
  weights.forEach((weight) => sum.add(weight));
  const total = sum.value;
  return weights.map((weight) => weight.div(total));
}
