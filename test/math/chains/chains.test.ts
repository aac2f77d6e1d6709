// Expected values are closed forms, or come from the equations that define them.
import assert from 'node:assert/strict';
import { firstReached } from '../../../server/src/math/chains/absorption';
import { type Arc, closedClasses, merged, chainPeriodOf } from '../../../server/src/math/chains/chain';
import { hittingTime } from '../../../server/src/math/chains/hitting-time';
import { stationaryShares } from '../../../server/src/math/chains/stationary';
import { Random } from '../../../server/src/math/random';

function close(found: number | undefined, expected: number, tolerance = 1e-11): void {
  assert.ok(
    Math.abs((found ?? NaN) - expected) <= tolerance * Math.abs(expected),
    `${found} is not ${expected}`,
  );
}

function chainOf(size: number, row: (state: number) => [to: number, weight: number][]): Arc[][] {
  return Array.from({ length: size }, (_, state) =>
    merged(row(state).map(([to, weight]) => ({ to, weight }))),
  );
}

function ruin(goal: number, p: number) {
  const arcs = chainOf(goal + 1, (k) =>
    k % goal === 0
      ? [[k, 1]]
      : [
          [k + 1, p],
          [k - 1, 1 - p],
        ],
  );
  return { arcs, isContinuous: false };
}

/** A ring, so that all states lead to each other, with two more arcs from each. */
function tangle(size: number, seed: number): Arc[][] {
  const random = new Random(seed);
  return chainOf(size, (state) => [
    [(state + 1) % size, 0.5],
    [random.below(size), 0.3],
    [random.below(size), 0.2],
  ]);
}

describe('Markov chains', () => {
  it('balance the flows of seeded chains, by elimination and by iteration', () => {
    for (const [size, method] of [
      [2, 'exact'],
      [7, 'exact'],
      [300, 'exact'],
      [4000, 'numeric'],
    ] as const) {
      const arcs = tangle(size, size);
      const found = stationaryShares(arcs);
      const inflows = new Float64Array(size);
      arcs.forEach((row, from) =>
        row.forEach(({ to, weight }) => (inflows[to] += found.shares[from] * weight)),
      );
      found.shares.forEach((share, state) => close(inflows[state], share));
      assert.equal(found.method, method);
    }
  });

  it('keep the digits of tiny shares, along a chain whose shares span more than a double', () => {
    const { shares } = stationaryShares(
      chainOf(10_000, (k) => [
        [Math.min(k + 1, 9999), 2],
        [Math.max(k - 1, 0), 1],
      ]),
    );
    close(shares[9999], 0.5);
    close(shares[9000], 2 ** -1000);
  });

  it("give the gambler's chances and mean time", () => {
    close(
      firstReached(ruin(1000, 0.4), 10, new Set([0, 1000])).shares[1000],
      (1.5 ** 10 - 1) / (1.5 ** 1000 - 1),
    );
    close(hittingTime(ruin(1000, 0.4), 10, new Set([1000])).ever, (1.5 ** 10 - 1) / (1.5 ** 1000 - 1));
    const { law } = hittingTime(ruin(10_000, 0.5), 3000, new Set([0, 10_000]));
    close(law?.mean(), 3000 * 7000);
    close(law?.variance(), (3000 * 7000 * (3000 ** 2 + 7000 ** 2 - 2)) / 3);
    close(hittingTime(ruin(100, 0.5), 30, new Set([100])).law?.mean(), (100 ** 2 - 30 ** 2) / 3);
  });

  it('follow a rare step for a very long time, in both tails', () => {
    const discrete = hittingTime(
      {
        arcs: chainOf(2, (k) =>
          k
            ? [[1, 1]]
            : [
                [0, 1 - 1e-12],
                [1, 1e-12],
              ],
        ),
        isContinuous: false,
      },
      0,
      new Set([1]),
    ).law;
    for (const steps of [5, 1e6, 1e12, 2e14]) {
      close(discrete?.sf(steps), Math.exp(steps * Math.log1p(-1e-12)));
      close(discrete?.cdf(steps), -Math.expm1(steps * Math.log1p(-1e-12)));
    }
    const [fast, slow] = [3, 1e-9];
    const stiff = hittingTime(
      { arcs: chainOf(3, (k) => (k < 2 ? [[k + 1, k ? slow : fast]] : [])), isContinuous: true },
      0,
      new Set([2]),
    ).law;
    for (const time of [0.5, 40, 1e6, 1e11]) {
      close(stiff?.sf(time), (fast * Math.exp(-slow * time) - slow * Math.exp(-fast * time)) / (fast - slow));
      close(
        stiff?.cdf(time),
        (slow * Math.expm1(-fast * time) - fast * Math.expm1(-slow * time)) / (fast - slow),
      );
    }
  });

  it('find closed classes and periods', () => {
    const chain = {
      arcs: chainOf(6, (k) => [
        [[1, 2, 0, 0, 3, 5][k], 0.5],
        [[1, 2, 0, 4, 5, 5][k], 0.5],
      ]),
      isContinuous: false,
    };
    assert.deepEqual(closedClasses(chain), [[0, 1, 2], [5]]);
    assert.deepEqual([chainPeriodOf(chain, [0, 1, 2]), chainPeriodOf(chain, [5])], [3, 1]);
  });
});
