import assert from 'node:assert/strict';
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

  it('refuses what has no chart', () => {
    expectCases('plot 3  #=> error without a chart\nplot(N(0, 1), range=[2, 1])  #=> error upwards');
  });
});
