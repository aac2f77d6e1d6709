// Which part of a network each site serves.
import type { Network } from '../network';
import { forEachRamp } from '../paths/profile';
import { arcsOf, distancesFrom } from '../paths/search';

export interface Districts {
  /** For each site, the chance that it is the nearest to event 2. A tie goes to the first. */
  shares: number[];
  /** For each edge, the index of the site that is nearest to its middle. */
  ofEdge: Int32Array;
}

export function districtsOf(network: Network, sites: readonly number[]): Districts {
  const { vertexCount, from, to, lengths, y } = network;
  const distances = new Float64Array(vertexCount).fill(Infinity);
  const nearestSite = new Int32Array(vertexCount);
  sites.forEach((site, index) => {
    distancesFrom(site, arcsOf(network)).forEach((distance, vertex) => {
      if (distance < distances[vertex]) [distances[vertex], nearestSite[vertex]] = [distance, index];
    });
  });
  const shares = sites.map(() => 0);
  const ofEdge = new Int32Array(lengths.length);
  forEachRamp(network, distances, [], (edge, _base, length, start) => {
    const site = nearestSite[start === 0 ? from[edge] : to[edge]];
    const share = lengths[edge] === 0 ? 1 : length / lengths[edge];
    shares[site] += y[edge] * share;
    if (share >= 0.5) ofEdge[edge] = site;
  });
  return { shares, ofEdge };
}
