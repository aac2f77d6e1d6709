import assert from 'node:assert/strict';
import fc from 'fast-check';
import { graphOf } from '../../../server/src/math/network/network';
import { partition } from '../../../server/src/math/network/paths/partition';
import { Fraction, ratioToNumber } from '../../../server/src/math/rational';
import { evaluate } from '../../worksheet';
import {
  asEdge,
  assertClose,
  fileOf,
  oneWayNetworks,
  POLYNOMIALS,
  smallNetworks,
  town,
  withOneWay,
} from './networks';
import { Reference, type Road, type Statistic } from './reference';

/** For a longer search than the usual one. */
const RUNS = Number(process.env.NETWORK_RUNS ?? 1) / 2;

/** The values of `graph G … --phi f`, for each question. */
function ask(roads: Road[], phi: string, questions: string[]) {
  const lines = questions.map((question) => `graph G ${question} --phi f`);
  const directed = 'oneway' in roads[0] ? ', directed=true' : '';
  const text = [`G = network("g.dat", normalize=true${directed})`, `f(p, q) = ${phi}`, ...lines].join('\n');
  return evaluate(text, { 'g.dat': fileOf(roads) })
    .slice(2)
    .map(({ source, value, diagnostics }) => {
      const errors = diagnostics.filter(({ severity }) => severity === 'error');
      assert.deepEqual(errors, [], source);
      return value;
    });
}

const written = (statistic: Statistic) => Object.entries(statistic)[0].join(' ');
const asNumber = (fraction: string) => {
  const [top, bottom = '1'] = fraction.split('/');
  return ratioToNumber(BigInt(top), BigInt(bottom));
};

/** The distance has more decimals than any length, so that it is at no jump of a density. */
function statisticsFor(mean: number, share: number): Statistic[] {
  const x = Number((2 * share * mean).toFixed(3) + '013');
  return [{ moment: 1 }, { moment: 4 }, { moment: 5 }, { cdf: x }, { pdf: x }];
}

/** The flag for event 1 at p from the smaller vertex, with the edge named from its larger one. */
function placeOf(roads: Road[], edge: number, p?: number): string {
  const ends = ({ i, j }: Road) => `${Math.max(i, j)} ${Math.min(i, j)}`;
  const rank = roads.slice(0, edge + 1).filter((road) => ends(road) === ends(roads[edge])).length;
  if (p === undefined) return `--on ${ends(roads[edge])} --edge ${rank}`;
  return `--at ${ends(roads[edge])} ${shareOf(roads[edge], p).toFixed(2)} --edge ${rank}`;
}

const shareOf = ({ i, j }: Road, p: number) => (i === j ? p : 1 - p);

function forNetworks(
  networks: fc.Arbitrary<Road[]>,
  numRuns: number,
  check: (drawn) => void,
  densities = POLYNOMIALS as object,
  nodes = 6,
) {
  const share = fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100);
  const drawn = fc.tuple(networks, fc.constantFrom(...Object.keys(densities)), share, share, fc.nat());
  const property = fc.property(drawn, ([roads, phi, level, p, pick]) => {
    const reference = new Reference(roads, densities[phi], nodes);
    const statistics = statisticsFor(reference.value({ moment: 1 }), level);
    const edge = pick % roads.length;
    const answers = (flags: string) =>
      ask(
        roads,
        phi,
        statistics.map((statistic) => `${written(statistic)} ${flags}`),
      );
    const expect = (found, expected: (statistic: Statistic) => number | number[], tolerance?: number) =>
      statistics.forEach((each, index) =>
        assertClose(found[index], expected(each), written(each), tolerance),
      );
    check({
      roads,
      phi,
      reference,
      level,
      edge,
      p,
      at: placeOf(roads, edge, p),
      statistics,
      answers,
      expect,
    });
  });
  fc.assert(property, { seed: 4, numRuns: Math.ceil(numRuns * RUNS), endOnFailure: true });
}

const values = (answers) => answers.map(({ value }) => value);
const coefficients = (answers) => answers.map(({ table }) => table.coefficient);

describe('random small networks, against clipped polygons', () => checkSmallNetworks(smallNetworks));
describe('random small networks with one-way streets, against clipped polygons', () =>
  checkSmallNetworks(oneWayNetworks));

function checkSmallNetworks(networks: fc.Arbitrary<Road[]>) {
  const forSmallNetworks = forNetworks.bind(undefined, networks);

  it('have the right moments, CDF and PDF, also given a place', () =>
    forSmallNetworks(40, ({ reference, edge, p, at, answers, expect }) => {
      expect(values(answers('')), (statistic) => reference.value(statistic));
      expect(values(answers(at)), (statistic) => reference.given(edge, p, statistic));
    }));

  it('have the right coefficients', () =>
    forSmallNetworks(25, ({ reference, edge, p, at, answers, expect }) => {
      for (const column of ['x', 'y'])
        expect(coefficients(answers(`--coeff ${column}`)), (each) => reference.coefficients(each, column));
      expect(coefficients(answers(`${at} --coeff y`)), (each) => reference.coefficientsGiven(edge, p, each));
    }));

  it('have the right fractions', () =>
    forSmallNetworks(10, ({ reference, edge, p, at, answers, expect }) => {
      const fractions = (flags) => answers(`${flags} --exact`).map(({ fraction }) => asNumber(fraction));
      expect(fractions(''), (statistic) => reference.value(statistic));
      expect(fractions(at), (statistic) => reference.given(edge, p, statistic));
      expect(
        answers(`${at} --coeff y --exact`).map(({ table }) => table.fraction.map(asNumber)),
        (statistic) => reference.coefficientsGiven(edge, p, statistic),
      );
    }));

  it('have formulas whose text gives the right values', () =>
    forSmallNetworks(10, ({ roads, phi, reference, edge, p, at, statistics: [, , , { cdf: x }] }) => {
      const questions = ['cdf', 'pdf', `cdf ${at}`, `pdf ${at}`, `moment 2 ${placeOf(roads, edge)}`];
      const found = ask(
        roads,
        phi,
        questions.map((question) => `${question} --formula`),
      ).map(({ pieces }, index) => {
        const point = index < 4 ? x : Number(shareOf(roads[edge], p).toFixed(2));
        const piece = pieces.to.findIndex((to) => point < to);
        if (point < pieces.from[0]) return 0;
        return piece < 0 ? 1 - (index % 2) : exactValue(pieces.formula[piece], point);
      });
      const wanted: Statistic[] = [{ cdf: x }, { pdf: x }];
      const given = [...wanted, { moment: 2 }].map((statistic) => reference.given(edge, p, statistic));
      assertClose(found, [...wanted.map((statistic) => reference.value(statistic)), ...given], 'formulas');
    }));

  it('have quantiles at which the CDF has the right value', () =>
    forSmallNetworks(25, ({ roads, phi, reference, level, edge, p, at }) => {
      const [anywhere, given] = values(ask(roads, phi, [`quantile ${level}`, `quantile ${level} ${at}`]));
      assertClose(reference.value({ cdf: anywhere }), level, 'quantile');
      assertClose(reference.given(edge, p, { cdf: given }), level, 'conditional quantile');
    }));

  it('have the right curves along an edge', () =>
    forSmallNetworks(5, ({ roads, phi, reference, edge }) => {
      const [{ table }] = ask(roads, phi, [`moment 2 ${placeOf(roads, edge)}`]);
      const inner = table.p.slice(1, -1);
      const expected = inner.map((share) =>
        reference.given(edge, shareOf(roads[edge], share), { moment: 2 }),
      );
      assertClose(table.value.slice(1, -1), expected, 'curve');
    }));

  it('are within the stated error for a density that is no polynomial', () => {
    const smooth = {
      'exp(p - 2*q) * 2 / (e - 1) / (1 - exp(-2))': (p, q) =>
        (2 * Math.exp(p - 2 * q)) / (Math.E - 1) / (1 - Math.exp(-2)),
      '1 + cos(pi*p) * cos(pi*q)': (p, q) => 1 + Math.cos(Math.PI * p) * Math.cos(Math.PI * q),
    };
    const check = ({ reference, edge, p, at, answers, expect }) => {
      expect(values(answers('')), (statistic) => reference.value(statistic), 1e-9);
      expect(values(answers(at)), (statistic) => reference.given(edge, p, statistic), 1e-9);
      expect(coefficients(answers('--coeff y')), (each) => reference.coefficients(each, 'y'), 1e-9);
    };
    forSmallNetworks(4, check, smooth, 14);
  });
}

describe('towns of many cells, against clipped polygons', () => {
  for (const [phi, decimals, oneWay] of [
    ['1', 3, ''],
    ['1', 0, ''],
    ['36*p*(1-p)*q*(1-q)', 1, ''],
    ['p + 1.5*q^2', 3, ''],
    ['1', 0, ', with one-way streets'],
    ['p + 1.5*q^2', 2, ', with one-way streets'],
  ] as const) {
    it(`have the right statistics for phi = ${phi} and lengths of ${decimals} decimals${oneWay}`, () => {
      const twoWay = town(20, 6, decimals, decimals);
      const roads = oneWay ? withOneWay(twoWay, (edge) => edge % 5 < 3) : twoWay;
      assert.ok(partition(graphOf(roads.map(asEdge))).cells.length > 3);
      const reference = new Reference(roads, POLYNOMIALS[phi], 5);
      // The second distance is found from the tiles that the first one surveyed.
      const statistics: Statistic[] = [{ moment: 3 + decimals }, { cdf: 14.0003 }, { pdf: 21.0007 }];
      const questions = statistics.flatMap((each) => [written(each), `${written(each)} --coeff y`]);
      const found = ask(roads, phi, questions);
      const total = roads.reduce((sum, { y }) => sum + y, 0);
      const sampled = [...roads.keys()].filter((edge) => edge % 30 === 0);
      statistics.forEach((statistic, index) => {
        const { coefficient } = found[2 * index + 1].table;
        const expected = reference.coefficients(statistic, 'y', sampled);
        assertClose(
          sampled.map((edge) => coefficient[edge]),
          expected,
          questions[2 * index + 1],
        );
        // The statistic itself takes another way: by symmetry, and with both sides in bundles.
        const value = coefficient.reduce((sum, each, edge) => sum + (each * roads[edge].y) / total, 0);
        assertClose(found[2 * index].value, value, written(statistic));
      });
    });
  }
});

/** Reads `3/4 - 2*x^2`, or one such sum over another, in rational numbers: in doubles it would cancel. */
function exactValue(formula: string, point: number): number {
  const sumOf = (text: string) =>
    text
      .replaceAll(' - ', ' + -')
      .split(' + ')
      .reduce((sum, term) => {
        const [, sign, size = '1', variable, power = '1'] = /^(-?)([\d/]+)?\*?([xp])?(?:\^(\d+))?$/.exec(
          term,
        );
        return sum.add(new Fraction(String(point)).pow(variable ? Number(power) : 0).mul(sign + size));
      }, new Fraction(0));
  const [top, bottom = '1'] = formula.replace(/[()]/g, '').split(' / ');
  return asNumber(sumOf(top).div(sumOf(bottom)).toFraction());
}
