// The distance from a known place: given where event 1 is, or from the nearest of some fixed points. It needs
// only a search or two, however large the network.
import { checkpoint } from '../../job';
import { sum } from '../../summation';
import type { LinearStatistic } from '../distance-law';
import { integrand } from '../integrand';
import type { Network, NetworkPoint } from '../network';
import { distancesFromPoints, exitsFrom, forEachRamp } from '../paths/profile';
import { arcsOf, distancesFrom } from '../paths/search';
import { type EventModel, modelError, partnerPhis, partnerWeights } from '../phi/events';
import { type PositionDensity, sectionsAt } from '../phi/sections';
import { SegmentLaw } from './segment-law';
import { Segments } from './segments';

/** The distance to event 2 from known points. */
class KnownStart {
  readonly law: SegmentLaw;
  private readonly segments: Segments;

  /** `distances` are from the origins to each vertex, and `chances` those of event 2 on each edge. */
  constructor(
    network: Network,
    origins: readonly NetworkPoint[],
    distances: Float64Array,
    readonly chances: Float64Array,
    positionOn: (edge: number) => PositionDensity,
    error: number,
  ) {
    const segments = new Segments(2 * (network.lengths.length + origins.length), positionOn);
    forEachRamp(network, distances, origins, (edge, base, length, start, slope) =>
      segments.add(edge, base, length, start, slope),
    );
    this.segments = segments;
    this.law = new SegmentLaw(segments, chances, error);
  }

  /** For each edge, the statistic given that event 2 is on it. */
  coefficients(statistic: LinearStatistic): Float64Array {
    const { segments } = this;
    const coefficients = new Float64Array(this.chances.length);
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
}

/** From the nearest of the origins, with event 2 spread along each edge in the same way. */
export function fromNearestOrigin(
  network: Network,
  origins: readonly NetworkPoint[],
  position: PositionDensity,
): KnownStart {
  return new KnownStart(
    network,
    origins,
    distancesFromPoints(network, origins),
    network.y,
    () => position,
    0,
  );
}

/** Event 1 on one edge of a network. The searches from its two ends serve every position on it. */
export class GivenEdge {
  private readonly searches: Map<number, Float64Array>;
  private readonly weights: Float64Array;
  private readonly phiOfEdge: Float64Array;

  constructor(
    private readonly model: EventModel,
    private readonly edge: number,
  ) {
    const exits = exitsFrom(model.network, { edge, position: 0 });
    this.searches = new Map(
      exits.map(({ vertex }) => [vertex, distancesFrom(vertex, arcsOf(model.network))]),
    );
    this.weights = partnerWeights(model, edge);
    this.phiOfEdge = partnerPhis(model, edge);
  }

  /** With event 1 the share `position` of the way along the edge. */
  at(position: number): KnownStart {
    const { model, weights, phiOfEdge } = this;
    const { network } = model;
    const point = { edge: this.edge, position };
    const distances = new Float64Array(network.vertexCount).fill(Infinity);
    for (const { vertex, distance } of exitsFrom(network, point)) {
      const onwards = this.searches.get(vertex) ?? distances;
      for (let other = 0; other < distances.length; other++)
        distances[other] = Math.min(distances[other], distance + onwards[other]);
    }

    // Where phi depends on the edges, the position of event 1 is evidence of which edge event 2 is on.
    const masses = new Map<number, number>();
    for (let edge = 0; edge < weights.length; edge++)
      masses.set(phiOfEdge[edge], (masses.get(phiOfEdge[edge]) ?? 0) + weights[edge]);
    const sections = sectionsAt(model.phis, masses, position);
    let chances = weights;
    if (model.weights || model.phiIndexes) {
      const unscaled = weights.map((weight, edge) => weight * sections[phiOfEdge[edge]].likelihood);
      const total = sum(unscaled);
      chances = unscaled.map((chance) => chance / total);
    }
    const positionOn = (edge: number) => sections[phiOfEdge[edge]].density;
    return new KnownStart(network, [point], distances, chances, positionOn, modelError(model));
  }
}
