// Small tables, whose answers can be checked by eye. test/cases/table-verbs.prob has R's answers for a larger one.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { sortedRows } from '../../../server/src/data/groups';
import { numberColumn } from '../../../server/src/data/made-columns';
import { matchRows } from '../../../server/src/data/matching';
import { expectCases, last, presented } from '../../worksheet';

const files = {
  'a.csv': `date,shop,units,code
2024-01-01,north,4,007
2024-01-20,south,1,8
2024-02-10,north,,8
2024-03-02,north,7,9
2024-03-03,east,2,9`,
  'typo.csv': 'shop,units\nnorth,1\nsouth,1O\nnorth,3',
};
const cases = (text: string) => expectCases(`t = read("a.csv")\n${text}`, files);
const said = (source: string) =>
  last(`t = read("a.csv")\n${source}`, files)
    .diagnostics.map(({ severity, message }) => `${severity}: ${message}`)
    .join('\n');

describe('tables', () => {
  it('names bad input', () => {
    cases(`mean(t.shop, by=t.date)  #=> error row 2, column "shop": "north" is not a number
      mean(["a", "b"], by=[1, 2])  #=> error item 1 is "a"
      mean(read("typo.csv").units, by="shop")  #=> error row 3.*"1O"
      sum(read("typo.csv")[shop == "north"].units)  #=> 4
      mean(t[shop == "north"].code, by=t.shop)  #=> error 5 items.*3 rows
      mean(t.code, by="shpo")  #=> error Did you mean shop
      mean([N(0, 1), 2], by=[1, 2])  #=> error not a random variable
      t[shop]  #=> error no condition
      t[date > 2024-02-01]  #=> error double quotes
      month(t.units)  #=> error not dates
      sort(t)  #=> error which column
      table(x=[1, 2], y=[3])  #=> error y has 1 item
      table(t.shop)  #=> error crosstab
      join(t, table(id=[1]))  #=> error share no column
      join(table(k=0*(1..4000)), table(k=0*(1..4000)), "k")  #=> error limit
      crosstab(1..600, 1..600)  #=> error 600 different
      hist(N(0, 1))  #=> error plot N\\(0, 1\\)
      boxplot(t.code, t.shop)  #=> error by=t.shop
      hist([])  #=> error no values
      scatter([1, 2], [1])  #=> error 1 item`);
  });

  it('says what it left out, and what was probably not meant', () => {
    assert.match(said('t[shop == "nroth"]'), /^warning: .*Did you mean "north"/);
    assert.match(said('t[weekday(date) == "Sunday"]'), /^warning: .*"Sun"/);
    assert.match(
      said('mean(t.units, by=t.shop)'),
      /^warning: Left out row 4 of a.csv, where units is missing/,
    );
    assert.match(
      said('table(s=["yes", "Yes.", "no"])[s == "yes"]'),
      /^warning: s holds both "yes" and "Yes."/,
    );
    assert.match(said('sum([1, 2, 3], by=["No", "yes", "no"])'), /^warning: group holds both "No" and "no"/);
    assert.equal(said('crosstab(["Aa", "aa", "AA"])'), '');
    assert.match(said('sd(t.code, by=t.shop)'), /missing for 2 groups/);
    assert.match(said('count(t.code > 7, by=t.shop)'), /^warning: .*write sum/);
    assert.match(
      said('sum(sort(t, by=shop).code, by=t.shop)'),
      /^warning: This pairs row 6 of a.csv with row 2/,
    );
    assert.match(said('sort(t, by=shop)[t.code > 7]'), /^warning: This pairs/);
    assert.match(
      said('sum(t.code, by=month(t.date))'),
      /end on 2024-03-03, so the last month is not complete/,
    );
    assert.match(said('describe(read("typo.csv"))'), /^warning: .*"1O"/);
  });

  it('says how the rows of a join matched', () => {
    assert.match(
      said('join(t, table(shop=["north", "west"]), "shop")'),
      /^info.*2 of the 5 rows of t .*"south".*1 of the 2/,
    );
    assert.match(
      said('join(t, table(shop=["North", "east"]), "shop")'),
      /^warning: .*"north" is not "North"/,
    );
    assert.match(said('join(t, t, "shop")'), /^warning: Both tables have the key "north"/m);
    cases(`join(t, table(code=[7], units=[5]), "code")  #=> {"units": [4], "units_2": [5]}
      join(t, table(date=["20 Jan 2024"], x=[1]), "date").shop  #=> ["south"]`);
  });

  it('builds on its own results', () => {
    cases(`m = mean([1, 2, 4, 9], by=["b", "a", "b", "a"])  #=> shows a: 5.5 · b: 2.5
      sort(m, by=value).group  #=> ["b", "a"]
      m.a - m["b"]  #=> 3
      quantile([1, 2, 4, 9], [0, 0.5], by=[1, 2, 1, 2])  #=> {"group": [1, 2], "0%": [1, 2], "50%": [2.5, 5.5]}
      boxplot([1, 2, 6], t.code)  #=> {"list": ["list 1", "code"], "median": [2, 8]}
      m[value > 3].group  #=> ["a"]
      table(t, units=1, big=code > 7)[big].units  #=> [1, 1, 1, 1]
      sort(t.shop)  #=> ["east", "north", "north", "north", "south"]
      sum(t.code, by=shop).north  #=> 24
      t[2].shop  #=> "south"
      count(t[code > 99], by=shop)  #=> {"shop": [], "value": []}
      max(t.date) - min(t.date)  #=> 62
      u = table(day=["2024-01-05", "2024-02-05", "2024-02-09", "2024-03-30"], n=[10, 5, 15, 30])
      forecast("double", sum(u.n, by=month(u.day))).table  #=> {"date": ["2024-04-01"], "forecast": [40]}
      table(from=["a"], to=["b"], p=[1]).to  #=> ["b"]`);
  });

  it('draws a histogram by counts alone, and with an area of 1 under a distribution', () => {
    const data = '[0.1, 0.3, 0.3, 0.35, 0.7]';
    assert.deepEqual(presented(`hist(${data}, width=0.1)`).charts[0].series[0].y, [1, 0, 3, 0, 0, 0, 1]);
    const [bars] = presented(`plot hist(${data}, width=0.5), U(0, 1)`).charts[0].series;
    assert.deepEqual(
      [bars.x, bars.y],
      [
        [0.25, 0.75],
        [1.6, 0.4],
      ],
    );
    assert.deepEqual(presented(`hist(${data})`, undefined, 'cdf').charts[0].series[0].y, [0.2, 0.6, 0.8, 1]);
    cases('hist([1, 2, 2, 4])  #=> {"breaks": [0.5, 1.5, 2.5, 3.5, 4.5], "counts": [1, 2, 0, 1]}');
  });

  it('draws boxes and points by group', () => {
    const [box] = presented('boxplot([1, 2, 3, 4, 20])').charts[0].boxes;
    assert.deepEqual([box.summary, box.outliers], [[1, 2, 3, 4, 4], [20]]);
    const { series } = presented('t = read("a.csv")\nscatter(t.code, t.units, by=t.shop)', files).charts[0];
    assert.deepEqual(
      series.map(({ label, x, y }) => [label, x, y]),
      [
        ['east', [9], [2]],
        ['north', [7, 9], [4, 7]],
        ['south', [8], [1]],
      ],
    );
  });

  const cells = fc.array(fc.constantFrom(-1, 0, 2.5, 7, NaN), { maxLength: 20 });
  const column = (values: number[]) => numberColumn('x', Float64Array.from(values));

  it('matches the rows that comparing every pair does', () => {
    const agrees = (left: number[], right: number[]) => {
      const [leftRows, rightRows] = matchRows([[column(left), column(right)]]).pairs();
      const expected = left.flatMap((key, row) =>
        right.flatMap((other, partner) => (key === other ? [[row, partner]] : [])),
      );
      assert.deepEqual(
        [...leftRows].map((row, pair) => [row, rightRows[pair]]),
        expected,
      );
    };
    fc.assert(fc.property(cells, cells, agrees), { seed: 16 });
  });

  it('sorts many different numbers as the language does', () => {
    const values = Array.from({ length: 20_000 }, (_, row) =>
      row % 97 === 0 ? NaN : ((row * 7919) % 15_013) - 7000,
    );
    const size = (row: number) => (Number.isNaN(values[row]) ? 1e9 : values[row]);
    assert.deepEqual(
      [...sortedRows([column(values)], () => false)],
      [...values.keys()].sort((a, b) => size(a) - size(b)),
    );
  });
});
