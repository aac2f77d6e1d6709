// Dependent events, fixed places, edges of length 0 and the nearest of several events, against reference.ts.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Random } from '../../../server/src/math/random';
import { evaluate } from '../../worksheet';
import { assertClose, fileOf, oneWayNetworks, POLYNOMIALS, town, withOneWay } from './networks';
import { Reference, type Road, shortestPaths, type Statistic } from './reference';

const RUNS = Number(process.env.NETWORK_RUNS ?? 1);
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const written = (statistic: Statistic) => Object.entries(statistic)[0].join(' ');

/** The values of the questions, below some definitions. */
function ask(roads: Road[], questions: string[], above: string[] = [], files = {}) {
  const text = ['G = network("g.dat", normalize=true, directed=true)', ...above, ...questions].join('\n');
  const results = evaluate(text, { 'g.dat': fileOf(roads), ...files });
  for (const { source, diagnostics } of results)
    assert.deepEqual(
      diagnostics.filter(({ severity }) => severity === 'error'),
      [],
      source,
    );
  return results.slice(-questions.length).map(({ value }) => value);
}

function forNetworks(numRuns: number, check: (roads: Road[], pick: number, statistics: Statistic[]) => void) {
  const property = fc.property(oneWayNetworks, fc.nat(1000), (roads, pick) => {
    const x = Number(
      ((0.3 + (pick % 10) / 8) * new Reference(roads).value({ moment: 1 })).toFixed(3) + '013',
    );
    check(roads, pick, [{ moment: 1 }, { moment: 3 }, { cdf: x }, { pdf: x }]);
  });
  fc.assert(property, { seed: 7, numRuns: numRuns * RUNS, endOnFailure: true });
}

/** Event 1 at 0.3 from the edge's smaller vertex. */
function atFlag(roads: Road[], edge: number): string {
  const ends = ({ i, j }: Road) => `${Math.min(i, j)} ${Math.max(i, j)}`;
  const rank = roads.slice(0, edge + 1).filter((road) => ends(road) === ends(roads[edge])).length;
  return `--at ${ends(roads[edge])} 0.3 --edge ${rank}`;
}

describe('weights and densities for each pair of edges', () => {
  const [flat, leaning] = ['1', '6*p*q^2'];
  const definitions = [
    'w(e, f) = if(e.oneway, 1, 2) + e.x * f.y',
    `g(p, q, e, f) = if(e.x > f.y or f.oneway, ${leaning}, ${flat})`,
  ];
  const weightOf = (e: Road, f: Road) => (e.oneway ? 1 : 2) + e.x * f.y;
  const pairsOf = (roads: Road[]) => {
    const references = [flat, leaning].map((phi) => new Reference(roads, POLYNOMIALS[phi], 4));
    return roads.flatMap((e, first) =>
      roads.map((f, second) => ({
        e,
        f,
        first,
        second,
        reference: references[Number(e.x > f.y || f.oneway)],
      })),
    );
  };
  const average = (pairs: ReturnType<typeof pairsOf>, weigh, valueOf) =>
    sum(pairs.map((pair) => (weigh(pair) ? weigh(pair) * valueOf(pair) : 0))) / sum(pairs.map(weigh));
  const overPairs = (pairs, weigh, statistic) =>
    average(pairs, weigh, ({ reference, first, second }) => reference.ofPair(first, second, statistic));

  it('give the right statistics, fractions and coefficients, also given a place', () =>
    forNetworks(3, (roads, pick, statistics) => {
      const edge = pick % roads.length;
      const pairs = pairsOf(roads);
      const at = atFlag(roads, edge);
      const forms = ['', '--exact', '--coeff x', '--coeff y', '--coeff y --exact', at, `${at} --exact`];
      for (const statistic of statistics) {
        const found = ask(
          roads,
          forms.map((form) => `graph G ${written(statistic)} --pairs w --phi g ${form}`),
          definitions,
        );
        const whole = overPairs(pairs, ({ e, f }) => e.x * f.y * weightOf(e, f), statistic);
        const given = average(
          pairs.filter(({ first }) => first === edge),
          ({ e, f, reference }) => f.y * weightOf(e, f) * reference.marginal(0.3),
          ({ reference, second }) => reference.coefficientsGiven(edge, 0.3, statistic)[second],
        );
        assertClose(
          found.map(({ value }) => value),
          [whole, whole, whole, whole, whole, given, given],
          written(statistic),
        );
        const onEdge = overPairs(
          pairs.filter(({ second }) => second === edge),
          ({ e, f }) => e.x * weightOf(e, f),
          statistic,
        );
        assertClose(
          [3, 4].map((form) => found[form].table.coefficient[edge]),
          [onEdge, onEdge],
          'coefficient',
        );
      }
    }));

  it('are right in a town of many cells, from a function and from a table', () => {
    const roads = withOneWay(town(11, 6, 5, 1), (edge) => edge % 3 === 0);
    const pairs = pairsOf(roads);
    const isAlone = ({ i, j }: Road) =>
      roads.filter((road) => road.i + road.j === i + j && road.i * road.j === i * j).length === 1;
    const listedWeight = ({ e, f, first, second }) =>
      (first * 31 + second * 17) % 101 === 0 && isAlone(e) && isAlone(f) ? 1 + (first % 3) : 0;
    const rows = pairs
      .filter(listedWeight)
      .map((pair) => [pair.e.i, pair.e.j, pair.f.j, pair.f.i, listedWeight(pair)].join());
    const files = { 'p.csv': ['i1,j1,i2,j2,weight', ...rows].join('\n') };
    for (const statistic of [{ moment: 2 }, { cdf: 14.0003 }]) {
      const found = ask(
        roads,
        ['w', 'p.csv'].map((source) => `graph G ${written(statistic)} --pairs ${source} --phi g`),
        definitions,
        files,
      );
      const expected = [({ e, f }) => e.x * f.y * weightOf(e, f), listedWeight].map((weigh) =>
        overPairs(pairs, weigh, statistic),
      );
      assertClose(
        found.map(({ value }) => value),
        expected,
        written(statistic),
      );
    }
  });
});

describe('fixed places', () => {
  it('give what a hub that is joined to each of them by a short one-way edge does', () =>
    forNetworks(8, (roads, pick, statistics) => {
      const places = [roads[pick % roads.length].i, roads[(pick >> 3) % roads.length].j];
      const turned = roads.map((road) => ({ ...road, i: road.j, j: road.i, y: road.x }));
      for (const [flag, graph] of [
        ['from', roads],
        ['to', turned],
      ] as const) {
        const spokes = places.map((j) => ({ i: 1, j, l: 0, x: 0, y: 0, oneway: true }));
        const reference = new Reference([
          { i: 0, j: 1, l: 1, x: 1, y: 0, oneway: true },
          ...spokes,
          ...graph,
        ]);
        const fromHub = (statistic) =>
          sum(
            reference
              .coefficientsGiven(0, 1, statistic)
              .slice(3)
              .map((each, edge) => each * graph[edge].y),
          ) / sum(graph.map(({ y }) => y));
        for (const exact of ['', '--exact']) {
          const found = ask(
            roads,
            statistics.map((each) => `graph G ${written(each)} --${flag} ${places.join(' ')} ${exact}`),
          );
          assertClose(
            found.map(({ value }) => value),
            statistics.map(fromHub),
            flag,
          );
        }
      }
      const [path] = ask(roads, [`distance(G, from=${places[0]}, to=${places[1]})`]);
      assertClose(path.value ?? path, shortestPaths(roads)[places[0]][places[1]], 'path');
    }));
});

describe('edges of length 0', () => {
  it('are the limit of short ones', () =>
    forNetworks(10, (drawn, pick, statistics) => {
      const isPoint = (edge: number) => edge > 0 && (pick >> edge) % 2 === 1;
      // On a short one-way edge, half of the pairs must go round, which two events at one point need not.
      const shrunk = (l: number) =>
        drawn.map((road, edge) => (isPoint(edge) ? { ...road, l, y: road.oneway ? 0 : road.y } : road));
      const roads = shrunk(0);
      fc.pre(roads.some(({ y }) => y > 0));
      fc.pre(
        !roads.some((a, edge) => roads.slice(0, edge).some((b) => a.i === b.j && a.j === b.i && a.l === b.l)),
      );
      const phi = pick % 2 === 0 ? '1' : 'p + 1.5*q^2';
      const reference = new Reference(shrunk(1e-7), POLYNOMIALS[phi]);
      const wanted = statistics.slice(0, 3);
      const edge = pick % roads.length;
      for (const flags of ['', '--exact', atFlag(roads, edge), `${atFlag(roads, edge)} --exact`]) {
        const found = ask(
          roads,
          wanted.map((each) => `graph G ${written(each)} --phi f ${flags}`),
          [`f(p, q) = ${phi}`],
        );
        const expected = wanted.map((each) =>
          flags.includes('--at') ? reference.given(edge, 0.3, each) : reference.value(each),
        );
        assertClose(
          found.map(({ value }) => value),
          expected,
          flags,
          1e-4,
          1,
        );
      }
    }));
});

describe('the nearest of several events', () => {
  it('agrees with a simulation', () => {
    const roads = withOneWay(town(4, 4, 2), (edge) => edge % 2 === 0);
    const paths = shortestPaths(roads);
    const random = new Random('nearest');
    const draw = (column: 'x' | 'y') => {
      let rest = random.uniform() * sum(roads.map((road) => road[column]));
      const road = roads.find((each) => (rest -= each[column]) < 0);
      return { road, gone: random.uniform() * road.l };
    };
    const between = (a, b) => {
      const exits = [[a.road.j, a.road.l - a.gone], ...(a.road.oneway ? [] : [[a.road.i, a.gone]])];
      const entries = [[b.road.i, b.gone], ...(b.road.oneway ? [] : [[b.road.j, b.road.l - b.gone]])];
      const isDirect = a.road === b.road && (a.gone < b.gone || !a.road.oneway);
      const round = exits.flatMap(([u, out]) => entries.map(([v, into]) => out + paths[u][v] + into));
      return Math.min(isDirect ? Math.abs(a.gone - b.gone) : Infinity, ...round);
    };
    const sample = Array.from({ length: 20_000 }, () => {
      const incident = draw('y');
      return Math.min(...[1, 2, 3].map(() => between(draw('x'), incident)));
    });
    const [mean, cdf] = ask(roads, ['graph G mean --nearest 3', 'graph G cdf 4 --nearest 3']).map(
      ({ value }) => value.value ?? value,
    );
    // Four standard errors.
    assertClose(mean, sum(sample) / sample.length, 'mean', 0.018);
    assertClose(cdf, sample.filter((each) => each <= 4).length / sample.length, 'cdf', 0.014, 1);
  });
});
