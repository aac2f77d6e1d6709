// The best sites, against trying every choice with a cost that samples points along each edge.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { graphOf } from '../../../server/src/math/network/network';
import { arcsOf, distancesFrom } from '../../../server/src/math/network/paths/search';
import { bestSites } from '../../../server/src/math/network/sites/best-sites';
import { boundByRelaxation } from '../../../server/src/math/network/sites/lagrangian';
import { demandOf, type SiteObjective } from '../../../server/src/math/network/sites/objectives';
import { SiteSearch } from '../../../server/src/math/network/sites/swaps';
import { asEdge, assertClose, oneWayNetworks, town, withOneWay } from './networks';
import { type Road, shortestPaths } from './reference';

const RUNS = Number(process.env.NETWORK_RUNS ?? 1);

function networkOf(roads: Road[]) {
  const edges = roads.map((road) => ({ ...asEdge(road), isOneWay: road.oneway }));
  const total = roads.reduce((sum, { y }) => sum + y, 0);
  const y = Float64Array.from(roads, (road) => road.y / total);
  return { ...graphOf(edges), edges, x: y, y };
}

/** With whole lengths, the distance is linear on each half unit, so the midpoints of those give exact costs. */
function costBySampling(roads: Road[], paths: number[][], sites: number[], objective: SiteObjective): number {
  const total = roads.reduce((sum, { y }) => sum + y, 0);
  let cost = 0;
  for (const { i, j, l, y, oneway } of roads.filter((road) => road.y > 0)) {
    const [toI, toJ] = [i, j].map((end) => Math.min(...sites.map((site) => paths[site][end])));
    for (let gone = 0.25; gone < l; gone += 0.5) {
      const distance = Math.min(toI + gone, oneway ? Infinity : toJ + l - gone);
      if (objective.kind === 'max') cost = Math.max(cost, distance + 0.25);
      else
        cost +=
          (y / total / (2 * l)) *
          (objective.kind === 'within' ? Number(distance > objective.radius) : distance);
    }
  }
  return cost;
}

const subsets = (items: number[], size: number): number[][] =>
  size === 0
    ? [[]]
    : items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]));

function check(roads: Road[], count: number, objective: SiteObjective) {
  const network = networkOf(roads);
  const vertices = network.names.map(Number);
  const paths = shortestPaths(roads);
  const least = subsets(vertices, count).reduce(
    (best, sites) => Math.min(best, costBySampling(roads, paths, sites, objective)),
    Infinity,
  );
  const { sites, cost, bound } = bestSites(network, count, objective);
  assert.equal(new Set(sites).size, count);
  const ofSites = costBySampling(
    roads,
    paths,
    sites.map((site) => vertices[site]),
    objective,
  );
  assertClose([cost, bound, ofSites], [least, least, least], `${count} sites, ${objective.kind}`);
  if (count === 1 || objective.kind === 'max') return;

  // From a poor start and with no room for a proof, the relaxation alone must not pass the optimum.
  const distances = vertices.map((_, site) => distancesFrom(site, arcsOf(network)));
  const search = new SiteSearch(distances, demandOf(network), objective, count);
  search.improve([...vertices.keys()].slice(0, count), 0);
  assert.ok(boundByRelaxation(search, { swaps: 0, proof: -1 }) <= least + 1e-12);
}

const OBJECTIVES: SiteObjective[] = [{ kind: 'mean' }, { kind: 'max' }, { kind: 'within', radius: 5 }];

describe('the best sites', () => {
  it('are proven on small networks with loops, parallel edges and one-way streets', () => {
    const property = fc.property(
      oneWayNetworks,
      fc.nat(2),
      fc.constantFrom(...OBJECTIVES),
      (drawn, more, objective) => {
        const roads = drawn.map((road) => ({ ...road, l: Math.ceil(road.l) }));
        check(roads, Math.min(1 + more, networkOf(roads).vertexCount), objective);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 60 * RUNS });
  });

  for (const objective of OBJECTIVES) {
    it(`are proven in towns, for the objective ${objective.kind}`, () => {
      for (let seed = 0; seed < RUNS; seed++) {
        check(
          withOneWay(town(15, 6, seed, 0), (edge) => edge % 3 === 0),
          1,
          objective,
        );
        check(
          withOneWay(town(5, 4, seed, 0), (edge) => edge % 3 === 0),
          3,
          objective,
        );
      }
    });
  }
});
