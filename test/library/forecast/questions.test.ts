// The series follow exact rules, or nearly, so the expected values come from those rules and from arithmetic.
import assert from 'node:assert/strict';
import { diagnosed, expectCases, last, presented } from '../../worksheet';

const day = (index: number) => new Date(Date.UTC(2024, 0, 1 + index)).toISOString().slice(0, 10);
const wobble = (index: number) => ((index * index * 7) % 11) / 5 - 1;
const days = (count: number, row: (index: number) => string[]) =>
  Array.from({ length: count }, (_, index) => row(index).map((cells) => `${day(index)},${cells}`)).flat();
const isPromo = (index: number) => index % 9 === 4;

const FILES = {
  'gaps.csv': [
    'date,units',
    ...days(40, (at) => (at === 9 || at === 10 ? [] : [`${at % 7 > 4 ? 20 : 50}`])),
  ].join('\n'),
  'sparse.csv': ['date,units', ...days(40, (at) => (at % 4 === 2 ? [] : ['4']))].join('\n'),
  'shops.csv': [
    'date,shop,promo,weather,units',
    ...days(60, (at) =>
      Object.entries({ north: 100, south: 300 }).map(([shop, level]) => {
        const units = level + (isPromo(at) ? 40 : 0) + wobble(at);
        return `${shop},${Number(isPromo(at))},${at % 13 === 2 ? 'rain' : 'dry'},${at < 58 ? units : ''}`;
      }),
    ),
  ].join('\n'),
  'new-shop.csv': 'year,shop,units\n2021,a,1\n2022,a,2\n2023,a,3\n2023,b,9',
};
const SPIKED = '[31, 29, 30, 32, 28, 30, 520, 31, 29, 30, 31, 29]';

describe('a forecast’s path', () => {
  it('answers questions about one sum exactly', () => {
    // The one error is 2 and α = 1, so the path is a random walk from 12 with steps N(0, 2).
    // Its total over three periods is N(36, 2√14). The normal values are from R's pnorm and qnorm.
    expectCases(`
      f = forecast simple 10,12 --alpha 1 --periods 3
      P(f.path[1] < 14)  #=> 0.841344746068543
      Var(sum(f.path))  #=> 56
      P(f.path[3] > f.path[2] + 2)  #=> 0.158655253931457
      P(sum(f.path) - f.path[1] - f.path[2] < 12 + 2 * sqrt(3))  #=> 0.841344746068543
      solve P(sum(f.path) <= stock) >= 0.95 for stock  #=> 48.30896 ± 0.0001`);
  });

  it('simulates other questions with the same dependence', () => {
    // Two normals with correlation 1/√2 are both above their means with chance 3/8.
    const source = 'f = forecast simple 10,12 --alpha 1 --periods 2\nP(min(f.path) > 12)';
    assert.ok(Math.abs(last(source).value - 0.375) < 0.005);
  });

  it('agrees with the intervals of auto, and is never negative for intermittent demand', () => {
    expectCases(`
      f = forecast("auto", ${SPIKED}, periods=2)
      P(f.path[2] < f.upper[2])  #=> 0.975
      g = forecast auto 0,0,3,0,0,0,1,0,0,2,0,0,0,0,4,0 --periods 2
      quantile(g.path[2], 0.0001)  #=> 0
      E(g.path[1]) - g.values[1]  #=> 0 ± 1e-9`);
  });
});

describe('a forecast of real rows', () => {
  it('takes skipped dates as missing, or as 0', () => {
    expectCases(
      `forecast("auto", "gaps.csv", periods=3).table  #=> {"date": ["2024-02-10", "2024-02-11", "2024-02-12"], "forecast": [20, 20, 50]}
      forecast("auto", "gaps.csv")  #=> notes 2 periods of 40 lack a value, first 2024-01-10
      forecast("auto", "sparse.csv", periods=4, zero_gaps=true).values  #=> [4, 4, 0, 4]`,
      FILES,
    );
  });

  it('points from repeated dates to a total, and to groups', () => {
    const { message } = diagnosed('forecast auto shops.csv --column units', FILES);
    assert.match(message, /sum\(t\.units, by=t\.date\).*each shop with --by/);
  });

  it('names and marks a spike, and warns of one at the end', () => {
    assert.match(diagnosed(`forecast("auto", ${SPIKED})`).message, /520 at item 7/);
    const [{ series }] = presented(`forecast("auto", ${SPIKED})`).charts;
    const { x, y } = series.find(({ label }) => label.startsWith('Spike'));
    assert.deepEqual([x, y], [[7], [520]]);
    const { severity, mended } = diagnosed('forecast auto 31,29,30,32,28,30,31,29,30,31,520');
    assert.deepEqual([severity, last(mended[0]).value.spikes], ['warning', []]);
  });

  it('forecasts each group with its regressors, over the rows that are planned', () => {
    expectCases(
      `f = forecast auto shops.csv --by shop --regressors promo,weather
      f.values  #=> [140, 100, 340, 300] ± 2
      f.table  #=> {"shop": ["north", "north", "south", "south"], "period": [1, 2, 1, 2]}
      E(sum(f["south"].path))  #=> 640 ± 3
      f["nort"]  #=> error north
      forecast("double", "new-shop.csv", by="shop").values  #=> [4] warning`,
      FILES,
    );
  });

  it('scores several cut-offs beside the naive forecast', () => {
    // With α = 1 the forecast is the last value. From 4 it misses by 3 and 7, and from 7 by 4 and 9.
    expectCases(`forecast simple 1,2,4,7,11,16 --alpha 1 --backtest 2 --origins 2  #=> {"backtest_mae": 5.75, "naive_mae": 5.75}
      forecast holt-winters 1,5,2,6,3,7,4,8 --seasonal-period 2 --backtest 2 --origins 3  #=> {"naive_mae": 1}`);
  });

  it('says what bad options need', () => {
    expectCases(
      `forecast auto shops.csv --by shop --regressors promo --periods 3  #=> error future values of promo.*2024-03-01
      forecast auto shops.csv --by shop --regressors prom  #=> error promo
      forecast double shops.csv --regressors promo  #=> error method auto
      forecast("auto", 1..12, regressors=0 * (1..13))  #=> error never changes
      forecast("auto", 1..12, regressors=[1, 2])  #=> error one for each
      forecast auto 1..9 --origins 3  #=> error --backtest
      forecast auto 1..9 --backtest 3 --origins 6  #=> error from 6 cut-offs leaves 1
      forecast auto 1..9 --backtest 1 --origins 201  #=> error limit`,
      FILES,
    );
  });
});
