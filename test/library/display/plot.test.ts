import assert from 'node:assert/strict';
import { overlaid } from '../../../server/src/library/display/overlay';
import { expectCases, presented } from '../../worksheet';

const chartOf = (text: string) => presented(text).charts[0];

describe('plot', () => {
  it('draws a series for each value, over a range that holds them all', () => {
    const { x, y, series } = chartOf('plot B(20, 0.5), Po(3), N(40, 2)');
    assert.deepEqual(
      series.map(({ label, style }) => `${label} ${style}`),
      ['B(20, 0.5) bars', 'Po(3) bars', 'N(40, 2) line'],
    );
    assert.ok(x.min < 0 && x.max > 46);
    assert.equal(y.label, 'P(X = x) or Density');
  });

  it('cuts off a pole, and no other series', () => {
    const { y } = chartOf('plot ChiSq(1), ChiSq(2), ChiSq(5)');
    assert.ok(y.max >= 0.5 && y.max < 1.5);
    assert.ok(chartOf('plot ChiSq(1), N(3, 0.1)').y.max > 3.98);
  });

  it('draws a function over the range asked for, with a gap where it has no value', () => {
    const [{ x, y }] = chartOf('f(x) = 1 / x\nplot(f, range=[-2, 2])').series;
    assert.deepEqual([x[0], y[0], y[x.indexOf(0)], y.at(-1)], [-2, -0.5, null, 0.5]);
  });

  it('thins a long list, and keeps its extremes', () => {
    const [{ y }] = chartOf('k = 1..20000\nplot if(k = 12345, 7, 0)').series;
    assert.ok(y.length <= 4000 && y.includes(7));
  });

  const months = (values: number[], first = 1) =>
    values.map((value, index) => `2024-${String(first + index).padStart(2, '0')},${value}`);
  const fileOf = (rows: string[]) => ['month,units', ...rows].join('\n');
  const pointsOf = ({ x: axis }, { x, y }) =>
    x.map((at, index) => `${axis.labels[axis.places?.indexOf(at) ?? at]},${y[index]}`);

  it('draws data against its dates, oldest first', () => {
    const rows = months([3, 5, 8]);
    for (const text of ['read("a.csv")', 'read("a.csv").units', 'read("a.csv").units * 1']) {
      const [chart] = presented(text, { 'a.csv': fileOf(rows.toReversed()) }).charts;
      assert.deepEqual(
        chart.series.map((series) => pointsOf(chart, series)),
        [rows],
        text,
      );
    }
  });

  it('takes 1/2024 and 2015/16 for dates, and spaces uneven ones by their days', () => {
    const chartFor = (...dates: string[]) =>
      presented('read("a.csv")', { 'a.csv': fileOf(dates.map((date) => `${date},7`)) }).charts[0];
    for (const { x, series } of [
      chartFor('1/2024', '2/2024', '3/2024'),
      chartFor('2015/16', '2016/17', '2017/18'),
    ])
      assert.deepEqual([x.label, series.length, series[0].y], ['Date', 1, [7, 7, 7]]);
    const [{ x }] = chartFor('2024-01-01', '2024-01-02', '2024-01-12').series;
    assert.deepEqual(
      x.map((day) => day - x[0]),
      [0, 1, 11],
    );
  });

  it('lines up data and forecasts by their dates', () => {
    const [a, b] = [months([3, 5, 8, 9, 12, 13]), months([20, 21, 23, 22, 25], 4)];
    const text = 'a = read("a.csv").units\nf = forecast simple a\ng = forecast simple b.csv\nplot g, a, f';
    const [chart] = presented(text, { 'a.csv': fileOf(a), 'b.csv': fileOf(b) }).charts;
    const drawn = ['a', 'f: History', 'g: History'].map((name) =>
      pointsOf(
        chart,
        chart.series.find(({ label }) => label === name),
      ),
    );
    assert.deepEqual(drawn, [a, a, b]);
  });

  it('scales a histogram to an area of 1 beside a density', () => {
    const layer = (label, style, y) => ({
      label,
      chart: {
        kind: 'xy',
        title: '',
        x: { label: 'x' },
        y: { label },
        series: [{ label, style, x: [1, 3], y }],
      },
    });
    const { series, y } = overlaid([
      layer('Count', 'histogram', [30, 10]),
      layer('Density', 'line', [0.3, 0.2]),
    ]);
    assert.deepEqual([y.label, series[0].y, series[1].y], ['Density', [0.375, 0.125], [0.3, 0.2]]);
  });

  it('labels a list by what it was mapped over', () => {
    const { report, charts } = presented('P(1d4 >= 3..4)');
    assert.deepEqual(
      [report[0].rows, charts[0].series[0].x],
      [
        [
          ['3', '0.5'],
          ['4', '0.25'],
        ],
        [3, 4],
      ],
    );
  });

  it('draws the posterior below an observation', () => {
    // Beta(2, 2) after 15 of 20 is Beta(17, 7), whose mode is 16/22.
    const { series } = chartOf('p ~ Beta(2, 2)\nobserve B(20, p) = 15\nplot p, N(0, 1)');
    const modes = series.map(({ x, y }) => x[y.indexOf(Math.max(...y))]);
    assert.ok(
      modes.some((mode) => Math.abs(mode - 16 / 22) < 0.01),
      String(modes),
    );
  });

  it('draws a function over the range of a scatter beside it', () => {
    const { x } = chartOf('f(x) = 2 * x\nplot scatter([10, 20, 30], [21, 39, 62]), f');
    assert.deepEqual([x.min, x.max], [10, 30]);
  });

  it('refuses what has no chart', () => {
    expectCases('plot 3  #=> error without a chart\nplot(N(0, 1), range=[2, 1])  #=> error upwards');
  });
});
