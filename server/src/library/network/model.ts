// A network with the way that events fall on it, and the distances that can be asked about there.
import type { LinearStatistic } from '../../math/network/distance-law';
import { type ExactLaw, ExactNetworkLaw } from '../../math/network/exact/exact-law';
import { lawOfTrips } from '../../math/network/laws/atoms';
import { fromNearestOrigin, GivenEdge } from '../../math/network/laws/conditional';
import { DistanceDistribution } from '../../math/network/laws/distribution';
import { type NearestLaw, lawOfNearest } from '../../math/network/laws/nearest';
import { NetworkLaw } from '../../math/network/laws/network-law';
import { type Network, type Trip, withEventsSwapped } from '../../math/network/network';
import { type EventModel, firstChances, swappedModel } from '../../math/network/phi/events';
import { polynomialDensity } from '../../math/network/phi/sections';
import { type Bivariate, marginal, exchangePQ } from '../../math/network/polynomials/bivariate';
import type { Threads } from '../../math/network/threads';
import { counted } from '../core/plurals';
import { inWords, Problem } from '../core/problems';
import type { PairWeights } from './dependence';
import type { MapMarker } from './map-chart';
import type { NamedNetwork } from './named-network';
import { type NamedEdge, placeOn } from './places';
import type { Positions } from './positions';
import { Recent } from './recent';
import { keyOfTable } from './row-functions';

/** One random distance: between two events on a network, from a given place, or by a loaded formula. */
export interface Distance {
  /** For file names. */
  name: string;
  /** Ends the phrase "the distance…", as in "on g0". */
  where: string;
  /** What it rests on, for reports. */
  facts: [label: string, value: string][];
  distribution: DistanceDistribution;
  /** Throws where fractions cannot be had. */
  exact(): ExactLaw;
  /** For a distance that is a mixture over the edges of a network. */
  edges?: DistanceByEdge;
}

export interface DistanceByEdge {
  named: NamedNetwork;
  markers: readonly MapMarker[];
  /** The events whose edge is random: x for event 1, and y for event 2. */
  columns: readonly ('x' | 'y')[];
  chances(column: 'x' | 'y'): Float64Array;
  /** For each edge, the statistic given that the event is on it. */
  coefficients(statistic: LinearStatistic, column: 'x' | 'y'): Float64Array;
  exact(): ExactNetworkLaw;
}

const SEPARATE_INCIDENTS =
  'Each distance(…) has an event 2 of its own, so these are distances to separate incidents. For one incident and the nearest of several places, write distance(G, from=[…]).';

export class NetworkModel {
  readonly network: Network;
  private readonly events: EventModel;
  private readonly key: string;

  constructor(
    readonly named: NamedNetwork,
    private readonly positions: Positions,
    private readonly pairs: PairWeights | undefined,
    private readonly threads: Threads | undefined,
  ) {
    const { phis, phiIndexes } = positions;
    this.network = pairs?.replacesChances ? withEqualChances(named.network) : named.network;
    this.events = { network: this.network, weights: pairs?.table, phis, phiIndexes };
    this.key = pairs
      ? `${positions.key}\n${pairs.replacesChances} ${keyOfTable(pairs.table)}`
      : positions.key;
    if (pairs && !firstChances(this.events).some((chance) => chance > 0)) {
      const message = 'Every pair of edges has weight 0, so the weights cannot be scaled to 1.';
      throw new Problem('invalid-argument', message, { parameter: 'pairs' });
    }
  }

  get facts(): Distance['facts'] {
    return [
      networkFact(this.named),
      ['positions', this.positions.name],
      ...(this.pairs ? [['pairs', this.pairs.name] as [string, string]] : []),
    ];
  }

  betweenEvents(): Distance {
    const { events, named } = this;
    const law = keptFor(named).laws.get(this.key, () => new NetworkLaw(events, this.threads));
    const exact = () => new ExactNetworkLaw(this.rational());
    return {
      ...this.titled(''),
      distribution: new DistanceDistribution(law),
      exact,
      edges: {
        named,
        markers: [],
        columns: ['x', 'y'],
        chances: (column) => firstChances(column === 'x' ? events : swappedModel(events)),
        coefficients: (statistic, column) => law.coefficients(statistic, column),
        exact,
      },
    };
  }

  /** Given that event 1 lies a share of the way along an edge. */
  at(edge: NamedEdge, share: number): Distance {
    const { events, named } = this;
    const place = placeOn(edge, share);
    const given = keptFor(named)
      .givenEdges.get(`${edge.edge} ${this.key}`, () => new GivenEdge(events, edge.edge))
      .at(place.position);
    const spot = `${share} of the way from ${edge.from} to ${edge.to}`;
    const exact = () => new ExactNetworkLaw(this.rational(), { place });
    return {
      ...this.titled(`, with event 1 at ${spot}`, ['event 1', spot]),
      distribution: new DistanceDistribution(given.law, { warningInExtremes: SEPARATE_INCIDENTS }),
      exact,
      edges: {
        named,
        markers: [{ point: place, label: 'event 1' }],
        columns: ['y'],
        chances: () => given.chances,
        coefficients: (statistic) => given.coefficients(statistic),
        exact,
      },
    };
  }

  /** From the nearest of the places to event 2, or from event 1 to the nearest of them. */
  nearestOf(places: readonly MapMarker[], side: 'from' | 'to'): Distance {
    const [phi] = this.events.phis;
    if (phi.kind !== 'polynomial' || this.events.phiIndexes) {
      const message =
        'With fixed places there is only one event, and phi must be a polynomial in p and q alone.';
      throw new Problem('conflicting-arguments', message, { parameter: 'phi' });
    }
    // The way to a place is the way from it, on the network with every one-way street turned round.
    const network = side === 'from' ? this.network : withEventsSwapped(this.network);
    const facing = (joint: Bivariate) => (side === 'from' ? joint : exchangePQ(joint));
    const origins = places.map(({ point }) => point);
    const known = fromNearestOrigin(
      network,
      origins,
      polynomialDensity(marginal(exchangePQ(facing(phi.polynomial)))),
    );
    const exact = () => new ExactNetworkLaw({ network, phis: this.rational().phis.map(facing) }, { origins });
    const which = `${places.length > 1 ? 'the nearest of ' : ''}${inWords(places.map(({ label }) => label))}`;
    return {
      ...this.titled(`, ${side} ${which}`, [side, which]),
      distribution: new DistanceDistribution(known.law, { warningInExtremes: SEPARATE_INCIDENTS }),
      exact,
      edges: {
        named: this.named,
        markers: places,
        columns: [side === 'from' ? 'y' : 'x'],
        chances: () => known.chances,
        coefficients: (statistic) => known.coefficients(statistic),
        exact,
      },
    };
  }

  /** From the nearest of several independent events 1. */
  nearestOfEvents(count: number): Distance {
    const { law, rougher } = keptFor(this.named).nearest.get(String(count), () =>
      lawOfNearest(this.network, count),
    );
    return {
      ...this.titled(`, from the nearest of ${count} events`, ['event 1', `the nearest of ${count}`]),
      distribution: new DistanceDistribution(law, { rougher }),
      exact() {
        const message =
          'The nearest of several events is found numerically, so it has no fraction or formula.';
        throw new Problem('conflicting-arguments', message, { parameter: 'nearest' });
      },
    };
  }

  ofTrips(trips: readonly Trip[], file: string): Distance {
    const { name } = this.named;
    return {
      name,
      where: `of a trip on ${name}`,
      facts: [networkFact(this.named), ['trips', `${counted(trips.length, 'row')} of ${file}`]],
      distribution: new DistanceDistribution(lawOfTrips(this.network, trips)),
      exact: () => new ExactNetworkLaw(this.rational(), { trips }),
    };
  }

  /** The events, for exact arithmetic. */
  rational(): EventModel<Bivariate> {
    const { phis, isRational, name } = this.positions;
    if (isRational)
      return {
        ...this.events,
        phis: phis.flatMap((phi) => (phi.kind === 'polynomial' ? [phi.polynomial] : [])),
      };
    const message = `Fractions and formulas need a phi that is a polynomial with rational coefficients, and ${name} is not.`;
    throw new Problem('invalid-argument', message, { parameter: 'phi' });
  }

  private titled(condition: string, ...facts: Distance['facts']) {
    const { name } = this.named;
    return { name, where: `on ${name}${condition}`, facts: [...this.facts, ...facts] };
  }
}

export function networkFact({ name, network, leftOut }: NamedNetwork): [string, string] {
  const oneWay = network.directions
    ? `, ${network.edges.filter(({ isOneWay }) => isOneWay).length} of them one-way`
    : '';
  const dropped = leftOut.length > 0 ? ` (${leftOut.length} more are outside the largest component)` : '';
  return ['network', `${name}, ${counted(network.edges.length, 'edge')}${oneWay}${dropped}`];
}

function withEqualChances(network: Network): Network {
  const chances = network.x.map(() => 1 / network.x.length);
  return {
    ...network,
    x: chances,
    y: chances,
    edges: network.edges.map((edge) => ({ ...edge, x: 1, y: 1 })),
  };
}

/** What has been worked out for each network, which all the lines that use it share. */
const kept = new WeakMap<
  NamedNetwork,
  { laws: Recent<NetworkLaw>; givenEdges: Recent<GivenEdge>; nearest: Recent<NearestLaw> }
>();

function keptFor(named: NamedNetwork) {
  const found = kept.get(named) ?? { laws: new Recent(8), givenEdges: new Recent(8), nearest: new Recent(8) };
  kept.set(named, found);
  return found;
}
