// Random networks of discrete draws with random parameters, against a list of every case.
import assert from 'node:assert/strict';
import { Random } from '../../../server/src/math/random';
import { evaluate } from '../../worksheet';
import { pick } from './random-questions';

type Table = [outcome: number, mass: number][];

function binomial(n: number, p: number): Table {
  return sumOf(n, [
    [0, 1 - p],
    [1, p],
  ]);
}

function uniform(low: number, high: number): Table {
  return Array.from({ length: high - low + 1 }, (_, index) => [low + index, 1 / (high - low + 1)]);
}

function combined(count: number, one: Table, start: number, join: (a: number, b: number) => number): Table {
  let table: Table = [[start, 1]];
  for (let copy = 0; copy < count; copy++) {
    const masses = new Map<number, number>();
    for (const [a, first] of table)
      for (const [b, second] of one) masses.set(join(a, b), (masses.get(join(a, b)) ?? 0) + first * second);
    table = [...masses];
  }
  return table;
}

function sumOf(count: number, one: Table): Table {
  return combined(count, one, 0, (a, b) => a + b);
}

/** Each draw's text, in two earlier variables, and its table given their values. All outcomes are whole, and 0 or more. */
const DRAWS: [string, (a: number, b: number) => Table][] = [
  ['B($a, 0.3)', (a) => binomial(a, 0.3)],
  ['B(3, 1 / ($a + 1))', (a) => binomial(3, 1 / (a + 1))],
  ['B($a, 1 / ($b + 2))', (a, b) => binomial(a, 1 / (b + 2))],
  ['Bernoulli(if($a > $b, 0.9, 0.2))', (a, b) => binomial(1, a > b ? 0.9 : 0.2)],
  ['DiscreteUniform(0, min($a, 3))', (a) => uniform(0, Math.min(a, 3))],
  ['sum_of($a, 1d2)', (a) => sumOf(a, uniform(1, 2))],
  ['sum_of(2, DiscreteUniform(0, $a))', (a) => sumOf(2, uniform(0, a))],
  ['sum_of($a, Bernoulli(1 / ($b + 1)))', (a, b) => binomial(a, 1 / (b + 1))],
  ['max_of($a + 1, B(2, 1 / ($b + 2)))', (a, b) => combined(a + 1, binomial(2, 1 / (b + 2)), 0, Math.max)],
];

function network(seed: number) {
  const random = new Random(seed);
  const names = ['A', 'D', 'G', 'H', 'K'].slice(0, 3 + random.below(3));
  const lines = ['A ~ B(3, 0.6)', 'D ~ Discrete([0, 2], [0.25, 0.75])'];
  let cases = binomial(3, 0.6).flatMap(([a, mass]) =>
    [0, 2].map((d) => ({ values: [a, d], mass: mass * (d ? 0.75 : 0.25) })),
  );
  for (let index = 2; index < names.length; index++) {
    const [[text, tableAt], a, b] = [pick(random, DRAWS), random.below(index), random.below(index)];
    lines.push(`${names[index]} = ${text.replaceAll('$a', names[a]).replaceAll('$b', names[b])}`);
    cases = cases.flatMap(({ values, mass }) =>
      tableAt(values[a], values[b]).flatMap(([x, own]) =>
        own > 0 ? { values: [...values, x], mass: mass * own } : [],
      ),
    );
  }
  return { names, setup: lines.join('\n'), cases, random };
}

describe('random models of discrete draws', () => {
  it('agree with a list of every case', () => {
    for (let seed = 0; seed < Number(process.env.ROUNDS ?? 15); seed++) {
      const { names, setup, cases, random } = network(seed);
      const [x, y] = [names.length - 1, random.below(names.length - 1)];
      const [X, Y, seen] = [names[x], names[y], pick(random, cases).values[x]];
      const mean = (f: (values: number[]) => number) =>
        cases.reduce((total, { values, mass }) => total + mass * f(values), 0);
      const [meanX, meanY, chance] = [
        mean((v) => v[x]),
        mean((v) => v[y]),
        mean((v) => Number(v[x] === seen)),
      ];
      const questions = Object.entries({
        [`P(${X} = ${seen})`]: chance,
        [`P(${X} + ${Y} > 2)`]: mean((v) => Number(v[x] + v[y] > 2)),
        [`E(${X})`]: meanX,
        [`Var(${X})`]: mean((v) => (v[x] - meanX) ** 2),
        [`Cov(${X}, ${Y})`]: mean((v) => (v[x] - meanX) * (v[y] - meanY)),
        [`E(${X}^2 * ${Y})`]: mean((v) => v[x] ** 2 * v[y]),
        [`E(${Y} | ${X} = ${seen})`]: mean((v) => v[y] * Number(v[x] === seen)) / chance,
        [`cdf(${Y} | ${X} >= ${seen}, 1)`]:
          mean((v) => Number(v[y] <= 1 && v[x] >= seen)) / mean((v) => Number(v[x] >= seen)),
      });
      const results = evaluate([setup, ...questions.map(([text]) => text)].join('\n')).slice(
        -questions.length,
      );
      questions.forEach(([text, truth], index) => {
        const { value, method, text: shown } = results[index];
        assert.ok(
          Math.abs(value - truth) <= 1e-11 * (1 + Math.abs(truth)),
          `${setup}\n${text}\ngave ${shown}, not ${truth}`,
        );
        assert.equal(method, 'exact', `${setup}\n${text}`);
      });
    }
  });
});
