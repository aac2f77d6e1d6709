// A packed list must give, bit for bit, what its items give one by one. The single forms are tested elsewhere,
// against exact arithmetic and mpmath.
import assert from 'node:assert/strict';
import { numberFunctions } from '../../server/src/library/arithmetic/number-functions';
import {
  arithmetic,
  chooseBranch,
  compare,
  connect,
  not,
} from '../../server/src/library/arithmetic/operators';
import { Formatter } from '../../server/src/library/core/formatter';
import { Problem } from '../../server/src/library/core/problems';
import { asNumber, itemAt, list, type ListValue, truthList } from '../../server/src/library/core/values';
import { textOf } from '../../server/src/library/display/views';
import { Random } from '../../server/src/math/random';
import { evaluate, expectCases } from '../worksheet';

const random = new Random('packed lists');
const pick = (items) => items[Math.floor(random.uniform() * items.length)];
const digits = (count) => Math.floor(random.uniform() * 10 ** count);

/** Every kind of number that has a rule of its own. */
const KINDS = [
  () => random.uniform() * 10 ** (digits(1) - 4),
  () => digits(2) - 20,
  () => digits(pick([2, 4, 9, 13])) / 10 ** pick([1, 2, 5, 12]),
  () => 1 + (random.uniform() - 0.5) * 10 ** -digits(1),
  () => digits(1) / pick([3, 7]),
  () => -random.uniform() * 800,
  () => digits(15),
  () => pick([0, 1, -1, 2, 0.5, 0.1, 0.9995, 1e-200, 1e-310, 1e200, 2 ** 53, Math.PI, Infinity, NaN]),
];
const anyNumber = () => pick(KINDS)();
const format = new Formatter(17);

function outcome(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

function expectSame(label, columns: number[][], apply) {
  const rows = columns[0].map((_, row) => columns.map((column) => column[row]));
  // One long whole number would unpack the list, so those are tried apart.
  for (const kind of [/number|object|boolean/, /bigint/]) {
    const good = rows.filter((row) => kind.test(typeof outcome(() => apply(...row))));
    const whole = apply(...columns.map((_, place) => list(Float64Array.from(good, (row) => row[place]))));
    good.forEach((row, index) => {
      const [batch, single] = [itemAt(whole, index), apply(...row)];
      assert.equal(asNumber(batch), asNumber(single), `${label} of ${row}`);
      if (!Number.isNaN(single))
        assert.equal(textOf(batch, format), textOf(single, format), `${label} of ${row}`);
    });
  }
}

const column = (length = 1500) => Array.from({ length }, anyNumber);

describe('packed lists', () => {
  it('calculate as their items do', () => {
    for (const operator of ['+', '-', '*', '/', 'mod'] as const)
      expectSame(operator, [column(), column()], (x, y) => arithmetic(operator, x, y));
    const exponents = column().map(() => pick([2, 3, -1, 0.5, 0, 1e-5, 40, random.uniform()]));
    expectSame('^', [column(), exponents], (x, y) => arithmetic('^', x, y));
  });

  it('calculate as their items do where a whole list is of one kind, or one operand is a single number', () => {
    const constants = [1, 0, 2, 3, -1, 7, 0.5, 1.5, 0.9995, 1.0002, 1e-4, 1e-20, 1e15, Math.PI / 1e4];
    const decimals = [0, 1, 2, 4, 6].map((places) => () => (digits(places + 1) - 3) / 10 ** places);
    const nearOne = () => (99_800 + digits(2) * 4) / 1e5;
    const kinds = [...KINDS, ...decimals, nearOne];
    // The items after the first few break the pattern that those set.
    const columnOf = (kind) => [...Array.from({ length: 14 }, kind), ...column(4)];
    for (const operator of ['+', '-', '*', '/', 'mod', '^'] as const) {
      const apply = (x, y) => arithmetic(operator, x, y);
      for (const kind of kinds) {
        const xs = columnOf(kind);
        for (const constant of constants) {
          if (operator !== '^' || constant < 10)
            expectSame(`x ${operator} ${constant}`, [xs], (x) => apply(x, constant));
          if (operator !== '^') expectSame(`${constant} ${operator} x`, [xs], (x) => apply(constant, x));
        }
        if (operator !== '^') for (const other of kinds) expectSame(operator, [xs, columnOf(other)], apply);
      }
    }
  });

  it('carry hidden digits from one step to the next', () => {
    const twice = (x, y) => arithmetic('-', 1, arithmetic('^', arithmetic('-', 1, x), y));
    const small = column(500).map(() => random.uniform() * 10 ** -digits(1) * 1e-8);
    expectSame('1 - (1 - x)^y', [small, small.map(() => digits(3))], twice);
  });

  it('compare as their items do', () => {
    const xs = column();
    const ys = xs.map((x) => pick([x, x * (1 + 2e-16), x * (1 + 2e-15), anyNumber()]));
    for (const operator of ['<', '<=', '==', '!=', '>=', '>'] as const)
      expectSame(operator, [xs, ys], (x, y) => compare(operator, x, y));
  });

  it('take functions as their items do', () => {
    for (const { name, run } of numberFunctions)
      expectSame(name, [column(400)], (x) => run({ x, places: 0, figures: 3 }, undefined));
    const round = numberFunctions.find(({ name }) => name === 'round');
    for (const places of [2, -1, 20])
      expectSame(`round to ${places}`, [[2.675, -0.125, ...column(200)]], (x) =>
        round.run({ x, places }, undefined),
      );
  });

  it('follow the three-valued logic of R', () => {
    const left = truthList(Uint8Array.of(0, 0, 0, 1, 1, 1, 2, 2, 2));
    const right = truthList(Uint8Array.of(0, 1, 2, 0, 1, 2, 0, 1, 2));
    const [F, T, NA] = [false, true, NaN];
    for (const sides of [
      [left, right],
      [list(left.items), list(right.items)],
    ]) {
      assert.deepEqual((connect('and', sides) as ListValue).items, [F, F, F, F, T, NA, F, NA, NA]);
      assert.deepEqual((connect('or', sides) as ListValue).items, [F, T, NA, T, T, T, NA, T, NA]);
      assert.deepEqual((not(sides[0]) as ListValue).items, [T, T, T, F, F, F, NA, NA, NA]);
      assert.deepEqual((chooseBranch(sides[1], 5, 7) as ListValue).items, [7, 5, NA, 7, 5, NA, 7, 5, NA]);
    }
  });

  it('get from a distribution what their items get', () => {
    for (const law of ['N(1, 2)', 'Gamma(2.5, 3)', 'Po(4)']) {
      const setup = `X ~ ${law}\nxs = (-100..199)^3 / 1000\nps = ((0..299) / 299)^9`;
      const questions = [
        'pdf(X, xs)',
        'cdf(X, xs)',
        'sf(X, xs)',
        '1 - cdf(X, xs)',
        '1 - sf(X, xs)^2',
        'quantile(X, ps)',
        'isf(X, ps)',
      ];
      for (const question of questions) {
        const oneByOne = `[${question.replace(/xs|ps/, 'at')} for at in ${/xs|ps/.exec(question)[0]}]`;
        // Sorting reads the packed doubles, and the list itself shows each item in full.
        const [batch, single, batchDoubles, singleDoubles] = evaluate(
          [setup, `batch = ${question}`, `single = ${oneByOne}`, 'sort(batch)', 'sort(single)'].join('\n'),
        ).slice(-4);
        assert.equal(batch.value.length, 300, `${law}: ${question}`);
        assert.deepEqual(batch.value, single.value, `${law}: ${question}`);
        assert.deepEqual(batchDoubles.value, singleDoubles.value, `${law}: ${question}`);
      }
    }
  });

  it('are not spoilt by tiny items', () => {
    // From mpmath.
    expectCases(`
ps = pmf(B(2000, 0.5), 0..2000)
max(ps) #=> 0.01783901114585432
ln(min(ps)) #=> -1386.2943611198906
sum(ps) #=> 1
sum((1..1000000)^2) == 333333833333500000 #=> true
sum(ps == max(ps)) #=> 1
ps[1] == ps[2001] #=> true
-sum(ps * log2(ps)) #=> 6.529987697423
max(pmf(B(2000, 0.5), [0, 1, 1000])) #=> 0.01783901114585432
max(cdf(N(0, 1), [-60, -50, 0])) #=> 0.5
ln(pmf(B(5000, 0.5), 10)) #=> -3395.677389165
ln(pdf(N(0, 1), 100)) #=> -5000.918938533205
`);
  });
});
