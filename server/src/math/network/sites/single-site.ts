// The cost of every vertex as the only site. The oracle's tiles give all the distances without a search.
import { checkpoint } from '../../job';
import type { Network } from '../network';
import { oracleOf } from '../paths/oracle';
import { emptyTile, fillTile } from '../paths/tile';
import type { Threads } from '../threads';
import { costOf, type Demand, type SiteObjective } from './objectives';

export function singleSiteCosts(network: Network, objective: SiteObjective, threads?: Threads): Float64Array {
  const oracle = oracleOf(network, threads);
  const { cells } = oracle;
  const tile = emptyTile(oracle);
  const demands = cells.map(({ edges, entering, lengths }): Demand => {
    const used = [...edges.keys()].filter((edge) => network.y[edges[edge]] > 0);
    // A cell has its own dummy vertex for the head of a one-way edge, so no end lies beyond its vertex.
    const none = new Float64Array(used.length);
    return {
      starts: Int32Array.from(used, (edge) => entering.from[edge]),
      ends: Int32Array.from(used, (edge) => entering.to[edge]),
      toStart: none,
      toEnd: none,
      lengths: Float64Array.from(used, (edge) => lengths[edge]),
      chances: Float64Array.from(used, (edge) => network.y[edges[edge]]),
    };
  });
  const costs = new Float64Array(network.vertexCount);
  const isDone = new Uint8Array(network.vertexCount);
  cells.forEach((cell, index) => {
    // A portal is in several cells, and is worked out in the first.
    const rows = [...cell.vertices.keys()].filter((row) => !isDone[cell.vertices[row]]);
    for (const row of rows) isDone[cell.vertices[row]] = 1;
    cells.forEach((other, column) => {
      if (column % 16 === 0) checkpoint(index / cells.length, 'Sites');
      fillTile(tile, oracle, cell, other);
      for (const row of rows) {
        const vertex = cell.vertices[row];
        const cost = costOf(objective, demands[column], tile.subarray(row * other.vertexCount));
        costs[vertex] = objective.kind === 'max' ? Math.max(costs[vertex], cost) : costs[vertex] + cost;
      }
    });
  });
  return costs;
}
