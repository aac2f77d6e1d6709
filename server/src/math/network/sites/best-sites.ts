// The vertices from which event 2 is best reached: the p-median, p-centre and maximal covering problems, with the
// demand spread evenly along each edge.
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import type { Network } from '../network';
import { arcsOf, distancesFrom } from '../paths/search';
import type { Threads } from '../threads';
import { boundByCovering } from './covering';
import { boundByRelaxation } from './lagrangian';
import { COST_TIE, demandOf, type SiteObjective } from './objectives';
import { singleSiteCosts } from './single-site';
import { SiteSearch, type Siting } from './swaps';

export interface BestSites extends Siting {
  /** No sites cost less. It equals `cost` where these are proven best. */
  bound: number;
}

const MOST_EDGES_FOR_ONE = 200_000;
const MOST_FOR_SEVERAL = { sites: 50, vertices: 3000, edges: 6000 };
/** In edges costed, of which a core does about 200 million a second. */
const WORK = { swaps: 3e8, proof: 2e8 };

export function bestSites(
  network: Network,
  count: number,
  objective: SiteObjective,
  threads?: Threads,
): BestSites {
  requireSize(network, count);
  if (count === 1) {
    const costs = singleSiteCosts(network, objective, threads);
    const least = costs.reduce((a, b) => Math.min(a, b));
    const site = costs.findIndex((cost) => cost <= least * (1 + COST_TIE));
    return { sites: [site], cost: costs[site], bound: costs[site] };
  }
  const distances = Array.from({ length: network.vertexCount }, (_, site) => {
    checkpoint(site / network.vertexCount, 'Shortest paths');
    return distancesFrom(site, arcsOf(network));
  });
  const search = new SiteSearch(distances, demandOf(network), objective, count);
  search.improve([], Infinity);
  const work = { ...WORK, swaps: search.work + WORK.swaps };
  const bound = objective.kind === 'max' ? boundByCovering(search, work) : boundByRelaxation(search, work);
  return { sites: search.best.sites.toSorted((a, b) => a - b), cost: search.best.cost, bound };
}

function requireSize({ vertexCount, lengths }: Network, count: number): void {
  const { sites, vertices, edges } = MOST_FOR_SEVERAL;
  if (count > vertexCount)
    throw new MathError(
      'invalid-argument',
      `This network has only ${vertexCount} vertices, so it cannot have ${count} sites.`,
      'sites',
    );
  if (count > sites)
    throw new MathError('limit', `The search is limited to ${sites} sites, not ${count}.`, 'sites');
  if (count > 1 && (vertexCount > vertices || lengths.length > edges)) {
    throw new MathError(
      'limit',
      `The search for several sites is limited to ${vertices} vertices and ${edges} edges, and this network has ${vertexCount} and ${lengths.length}. Keep one district or the main roads, or ask for one site.`,
      'sites',
    );
  }
  if (lengths.length > MOST_EDGES_FOR_ONE)
    throw new MathError(
      'limit',
      `The search for a site is limited to ${MOST_EDGES_FOR_ONE} edges, and this network has ${lengths.length}.`,
    );
}
