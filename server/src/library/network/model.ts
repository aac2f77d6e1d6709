// A network with the density of the positions on it, and the distances that can be asked about there.
import type { Bivariate } from '../../math/network/polynomials/bivariate';
import { type ExactLaw, ExactNetworkLaw } from '../../math/network/exact/exact-law';
import { GivenEdge } from '../../math/network/laws/conditional';
import { DistanceDistribution } from '../../math/network/laws/distribution';
import type { LinearStatistic } from '../../math/network/distance-law';
import { NetworkLaw } from '../../math/network/laws/network-law';
import type { Network } from '../../math/network/network';
import type { Threads } from '../../math/network/threads';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import type { NamedNetwork } from './networks';
import { type NamedEdge, placeOn } from './places';
import type { Positions } from './positions';
import { Recent } from './recent';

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
}

export interface NetworkDistance extends Distance {
  exact(): ExactNetworkLaw;
  coefficients(statistic: LinearStatistic, column: 'x' | 'y'): Float64Array;
}

export class NetworkModel {
  readonly network: Network;

  constructor(
    readonly named: NamedNetwork,
    private readonly positions: Positions,
    private readonly threads: Threads | undefined,
  ) {
    this.network = named.network;
  }

  get facts(): Distance['facts'] {
    const { name, leftOut } = this.named;
    const dropped = leftOut ? ` (${leftOut} more are outside the largest component)` : '';
    return [
      ['network', `${name}, ${counted(this.network.edges.length, 'edge')}${dropped}`],
      ['positions', this.positions.name],
    ];
  }

  betweenEvents(): NetworkDistance {
    const { network, named, facts } = this;
    const { key, phi } = this.positions;
    const law = keptFor(network).laws.get(key, () => new NetworkLaw({ network, phis: [phi] }, this.threads));
    return {
      name: named.name,
      where: `on ${named.name}`,
      facts,
      distribution: new DistanceDistribution(law),
      exact: () => new ExactNetworkLaw({ network, phis: [this.rationalPhi()] }),
      coefficients: (statistic, column) => law.coefficients(statistic, column),
    };
  }

  /** Given that event 1 lies a share of the way along an edge. */
  from(edge: NamedEdge, share: number): NetworkDistance {
    const { network, named } = this;
    const place = placeOn(edge, share);
    const { key, phi } = this.positions;
    const given = keptFor(network)
      .givenEdges.get(`${edge.edge} ${key}`, () => new GivenEdge({ network, phis: [phi] }, edge.edge))
      .at(place.position);
    const spot = `${share} of the way from ${edge.from} to ${edge.to}`;
    return {
      name: named.name,
      where: `on ${named.name}, with event 1 at ${spot}`,
      facts: [...this.facts, ['event 1', spot]],
      distribution: new DistanceDistribution(given.law),
      exact: () => new ExactNetworkLaw({ network, phis: [this.rationalPhi()] }, { place }),
      coefficients: (statistic) => given.coefficients(statistic),
    };
  }

  rationalPhi(): Bivariate {
    const { phi, isRational, name } = this.positions;
    if (phi.kind === 'polynomial' && isRational) return phi.polynomial;
    const message = `Fractions and formulas need a phi that is a polynomial with rational coefficients, and ${name} is not.`;
    throw new Problem('invalid-argument', message, { parameter: 'phi' });
  }
}

/** What has been worked out for each network, which all the lines that use it share. */
const kept = new WeakMap<Network, { laws: Recent<NetworkLaw>; givenEdges: Recent<GivenEdge> }>();

function keptFor(network: Network) {
  const found = kept.get(network) ?? { laws: new Recent(8), givenEdges: new Recent(8) };
  kept.set(network, found);
  return found;
}
