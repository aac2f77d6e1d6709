import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { withMonitor } from '../../../server/src/math/job';
import type { Distribution } from '../../../server/src/math/distributions/distribution';
import { integrand } from '../../../server/src/math/network/integrand';
import { averageOver } from '../../../server/src/math/network/laws/average';
import { DistanceDistribution } from '../../../server/src/math/network/laws/distribution';
import { NetworkLaw } from '../../../server/src/math/network/laws/network-law';
import { graphOf } from '../../../server/src/math/network/network';
import { oracleOf } from '../../../server/src/math/network/paths/oracle';
import { emptyTile, fillTile } from '../../../server/src/math/network/paths/tile';
import { UNIFORM_PHI } from '../../../server/src/math/network/phi/check';
import { ROOT } from '../../worksheet';
import { asEdge, assertClose, town } from './networks';
import { type Road, shortestPaths } from './reference';

function networkOf(roads: Road[]) {
  const edges = roads.map(asEdge);
  const [x, y] = ['x', 'y'].map((column) => {
    const total = roads.reduce((sum, road) => sum + road[column], 0);
    return Float64Array.from(roads, (road) => road[column] / total);
  });
  return { ...graphOf(edges), edges, x, y };
}

describe('the distance oracle', () => {
  const roads = (count: number, ends: (k: number) => number[]) =>
    Array.from({ length: count }, (_, k) => ({
      i: ends(k)[0],
      j: ends(k)[1],
      l: 1 + ((k * 37) % 11) / 7,
      x: 1,
      y: 1,
    }));

  for (const [name, network] of Object.entries({
    town: town(14, 10, 5),
    chain: roads(220, (k) => [k, k + 1]),
    star: roads(220, (k) => [0, k + 1]),
    'bundle of parallel edges and loops': roads(220, (k) => [0, k % 2]),
    tangle: roads(400, (k) => (k < 99 ? [k, k + 1] : [(k * 31) % 100, (k * k) % 97])),
  })) {
    it(`has the shortest paths of a ${name}`, () => {
      const graph = networkOf(network);
      const paths = shortestPaths(network);
      const oracle = oracleOf(graph);
      const tile = emptyTile(oracle);
      const endsOf = ({ edges, leaving: { from, to } }) =>
        [...edges].flatMap((edge, k) => [
          [from[k], Number(graph.names[graph.from[edge]])],
          [to[k], Number(graph.names[graph.to[edge]])],
        ]);
      assert.ok(oracle.cells.length > 1);
      assert.equal(new Set(oracle.cells.flatMap(({ edges }) => [...edges])).size, network.length);
      for (const rows of oracle.cells) {
        for (const columns of oracle.cells) {
          fillTile(tile, oracle, rows, columns);
          const [starts, ends] = [rows, columns].map((cell) => [
            ...new Map(endsOf(cell) as [number, number][]),
          ]);
          const misses = starts.flatMap(([row, u]) =>
            ends.filter(
              ([column, v]) => !(Math.abs(tile[row * columns.vertexCount + column] - paths[u][v]) < 1e-11),
            ),
          );
          assert.deepEqual(misses, []);
        }
      }
    });
  }
});

describe('a pass over a large network', () => {
  const network = networkOf(town(37, 37, 1));
  const square = integrand({ order: 2 });
  const sharedMemory = (bytes) => new SharedArrayBuffer(bytes);
  let alone;
  before(() => (alone = new NetworkLaw({ network, phis: [UNIFORM_PHI] }).expect(square)));

  it('gives the same bits with threads as without', () => {
    const script = `require('tsx/cjs'); require(${JSON.stringify(join(ROOT, 'server/src/host/network-thread.ts'))})`;
    let cellsByHelpers = 0;
    const start = (job) => {
      const worker = new Worker(script, { eval: true, workerData: job });
      // This thread would finish alone before a helper had started.
      for (let waits = 0; waits < 5000 && Atomics.load(job.isDone, 1) === 0; waits++)
        Atomics.wait(job.isDone, 1, 0, 10);
      cellsByHelpers = job.isDone.filter(Boolean).length;
      return { stop: () => worker.terminate() };
    };
    assert.equal(
      new NetworkLaw({ network, phis: [UNIFORM_PHI] }, { count: 3, start, sharedMemory }).expect(square),
      alone,
    );
    assert.ok(cellsByHelpers >= 2);
  });

  it('repeats the share of a thread that has died', () => {
    const start = (job) => {
      Atomics.add(job.counter, 0, 3);
      return { stop() {} };
    };
    assert.equal(
      new NetworkLaw({ network, phis: [UNIFORM_PHI] }, { count: 2, start, sharedMemory }).expect(square),
      alone,
    );
  });

  it('reports its progress, and can be cancelled and asked again', () => {
    let running = 0;
    const start = () => (running++, { stop: () => running-- });
    const law = new NetworkLaw({ network, phis: [UNIFORM_PHI] }, { count: 4, start, sharedMemory });
    const fractions = [];
    const stopHalfWay = (progress) => {
      if (progress) fractions.push(progress.fraction);
      if (progress?.fraction > 0.5) throw new Error(`cancelled with ${running} helpers`);
    };
    assert.throws(() => withMonitor(stopHalfWay, () => law.expect(square)), /cancelled with 3 helpers/);
    assert.equal(running, 0);
    assert.ok(fractions.length > 10);
    assert.deepEqual(
      fractions,
      fractions.toSorted((a, b) => a - b),
    );
    assert.equal(law.expect(square), alone);
  });

  it('finds further points from few pairs, and as the first pass would', () => {
    const counted = (law, x) => {
      let checkpoints = 0;
      const [value] = withMonitor(
        (progress) => void (progress || checkpoints++),
        () => law.at([x]),
      );
      return { ...value, checkpoints };
    };
    const law = new NetworkLaw({ network, phis: [UNIFORM_PHI] });
    const first = counted(law, 140.123);
    const further = counted(law, 140.123 * (1 + Number.EPSILON));
    assertClose(
      [further.cdf, further.sf, further.density],
      [first.cdf, first.sf, first.density],
      'point',
      1e-11,
      0,
    );
    assert.ok(further.checkpoints < first.checkpoints / 3);
    assert.equal(counted(law, law.grid()[7]).checkpoints, 0);
  });
});

describe("a distance's distribution", () => {
  it('still works when it is copied, as other distributions do', () => {
    const network = networkOf([{ i: 1, j: 2, l: 9, x: 1, y: 1 }]);
    const copy = {
      ...new DistanceDistribution(new NetworkLaw({ network, phis: [UNIFORM_PHI] })),
    } as Distribution;
    // The triangular law of two points on one road.
    assertClose([copy.support.max, copy.mean(), copy.quantile(0.75)], [9, 3, 4.5], 'copy');
  });
});

describe('the average of a function over a rough density', () => {
  it('is within its stated error of the closed form', () => {
    const law = new NetworkLaw({ network: networkOf(town(9, 7, 1)), phis: [UNIFORM_PHI] });
    const { max } = law.support();
    for (const [order, low] of [
      [1, 0],
      [2, 5],
      [3, max / 2],
      [1, 0.97 * max],
    ]) {
      const { value, error } = averageOver(law, (x) => (x > low ? x ** order : 0), [low]);
      const exact = law.expect(integrand({ order, low }));
      assert.ok(Math.abs(value - exact) <= error && error < 1e-5 * exact, `${value} ± ${error} for ${exact}`);
    }
  });
});
