// Expected values come from listing every roll or deal, with the readings worked out here in the plainest way.
import assert from 'node:assert/strict';
import { Pool } from '../../../server/src/math/games/pool';
import type { PoolReading, Statistic, Stock } from '../../../server/src/math/games/readings';
import { Random } from '../../../server/src/math/random';
import { componentsIn } from '../../../server/src/math/games/formulas';

const STATISTICS: Record<Statistic, (values: number[]) => number> = {
  sum: (values) => values.reduce((a, b) => a + b, 0),
  distinct: (values) => new Set(values).size,
  matches: (values) => Math.max(...values.map((x) => values.filter((y) => y === x).length)),
  straight: (values) =>
    Math.max(
      ...values.map(function runFrom(x: number): number {
        return values.includes(x) ? 1 + runFrom(x + 1) : 0;
      }),
    ),
};

function bruteForce({ weights, isDealt }: Stock, size: number, readings: PoolReading[]): Map<string, number> {
  const masses = new Map<string, number>();
  const visit = (drawn: number[], mass: number, left: number[]) => {
    if (drawn.length < size) {
      const total = left.reduce((a, b) => a + b);
      left.forEach(
        (weight, kind) =>
          weight > 0 &&
          visit([...drawn, kind], (mass * weight) / total, left.with(kind, weight - Number(isDealt))),
      );
      return;
    }
    const key = readings.map(({ statistic, values, places, ranks, cap = Infinity, floor = -Infinity }) => {
      const chosen = places.map((place) => drawn[place]);
      const kept = ranks
        ? chosen.sort((a, b) => ranks.key[b] - ranks.key[a]).slice(ranks.from, ranks.to)
        : chosen;
      return Math.max(floor, Math.min(cap, STATISTICS[statistic](kept.map((kind) => values[kind]))));
    });
    masses.set(key.join(), (masses.get(key.join()) ?? 0) + mass);
  };
  visit([], 1, [...weights]);
  return masses;
}

function randomCase(random: Random) {
  const [kinds, size, isDealt] = [3 + random.below(4), 2 + random.below(3), random.below(2) === 1];
  const column = (make: () => number) => Float64Array.from({ length: kinds }, make);
  const isFair = random.below(3) === 0;
  const counts = column(() => (isFair ? 2 : 2 + random.below(3)));
  const stock = {
    weights: isDealt ? counts : counts.map((count) => count / counts.reduce((a, b) => a + b)),
    isDealt,
  };
  const attributes = [column(() => random.below(7) - 1), column(() => random.below(3))];
  const readings = Array.from({ length: 1 + random.below(3) }, (): PoolReading => {
    const [statistic, key] = [
      (['sum', 'sum', 'distinct', 'matches', 'straight'] as const)[random.below(5)],
      attributes[random.below(2)],
    ];
    const places = [...Array(size).keys()].filter(() => random.below(4) > 0);
    if (places.length === 0) places.push(0);
    const from = random.below(places.length);
    const ranks = random.below(2)
      ? { key, from, to: from + 1 + random.below(places.length - from) }
      : undefined;
    const values = statistic === 'sum' && random.below(2) ? key.map((x) => (x * x) % 3) : key;
    return {
      statistic,
      values,
      places,
      ranks,
      cap: statistic !== 'sum' && random.below(3) === 0 ? 2 + random.below(2) : undefined,
      floor: (statistic === 'matches' || statistic === 'straight') && random.below(3) === 0 ? 2 : undefined,
    };
  });
  const pool = new Pool(stock, size);
  const indexes = componentsIn(readings.map((reading) => pool.component({ law: pool }, reading))).map(
    ({ index }) => index,
  );
  return { pool, indexes, expected: bruteForce(stock, size, readings) };
}

function massesOf(columns: readonly Float64Array[], massOf: (row: number) => number): Map<string, number> {
  const masses = new Map<string, number>();
  for (const row of columns[0].keys()) {
    const key = columns.map((column) => column[row]).join();
    masses.set(key, (masses.get(key) ?? 0) + massOf(row));
  }
  return masses;
}

describe('pools and deals', () => {
  it('give the joint law that brute force does, for 500 seeded cases', () => {
    for (let seed = 0; seed < 500; seed++) {
      const { pool, indexes, expected } = randomCase(new Random(seed));
      const table = pool.table(indexes);
      assert.ok(table, `seed ${seed}`);
      const found = massesOf(table.columns, (row) => table.masses[row]);
      assert.deepEqual([...found.keys()].sort(), [...expected.keys()].sort(), `seed ${seed}`);
      for (const [key, mass] of expected)
        assert.ok(Math.abs((found.get(key) ?? 0) / mass - 1) < 1e-12, `seed ${seed}: ${key}`);
    }
  });

  it('draw from that law', () => {
    const trials = 4000;
    for (let seed = 0; seed < 30; seed++) {
      const { pool, indexes, expected } = randomCase(new Random(seed));
      const found = massesOf(pool.draw(indexes, trials, new Random(`draws ${seed}`)), () => 1 / trials);
      for (const key of found.keys()) assert.ok(expected.has(key), `seed ${seed}: ${key}`);
      for (const [key, mass] of expected)
        assert.ok(
          Math.abs((found.get(key) ?? 0) - mass) < 5 * Math.sqrt(mass / trials),
          `seed ${seed}: ${key}`,
        );
    }
  });
});
