import assert from 'node:assert/strict';
import type { XYChart } from '../../../server/src/protocol';
import { presented } from '../../worksheet';

const wordsOf = (line) =>
  presented(line)
    .report.flatMap((block) => (block.kind === 'text' ? [block.text] : []))
    .join(' ');
const chartsOf = (line) => presented(line).charts as XYChart[];
const chartOf = (line) => chartsOf(line)[0];
const total = (values) => values.reduce((left, right) => left + right, 0);

describe('statistics reports', () => {
  const readings: [string, RegExp][] = [
    ['pearson 1,2,3,4,5 2,4,5,4,5', /strong positive linear.*Not significant at the 0.05 level/],
    ['pearson 1..9 9,8,7,5,6,4,3,1,2', /very strong negative.* Significant/],
    ['pearson 1..9 9,8,7,5,6,4,3,1,2 --sided one', /Not significant.*a positive correlation/],
    // Two of the 24 pairings match perfectly, so the exact p-value is 1/12.
    ['spearman 1..4 1,4,9,16', /perfect positive monotonic.*Not significant.*exact p-value/],
    ['linreg 1..5 2,4,5,4,5 --predict 9', /explains 60% .*not significant.*beyond them/],
    ['sample mean --delta 1 --std 3', /One sample, or one set of paired differences/],
    ['sample comparison --p1 0.1 --p2 0.2 --sided one', /Two independent groups.*one-sided/],
    ['bootci 1 2 4 mean', /too narrow/],
  ];
  for (const [line, words] of readings) it(`read ${line}`, () => assert.match(wordsOf(line), words));

  it('split the bar and the chart below, at and above k', () => {
    const line = 'binom -n 4 -k 1 -p 0.5 --target 3';
    const bar = presented(line).report.find((block) => block.kind === 'bar');
    const charts = chartsOf(line);
    const inSixteenths = (shares) => shares.map((share) => Math.round(16e9 * share) / 1e9);
    assert.deepEqual(inSixteenths(bar.parts.map(({ share }) => share)), [1, 4, 11]);
    assert.deepEqual(inSixteenths(charts[0].series.map(({ y }) => total(y))), [1, 4, 11]);
    assert.deepEqual(charts[0].markers, [{ axis: 'x', value: 3, label: 'Target 3' }]);
  });

  it('draw the prediction band around the confidence band, and the residuals', () => {
    const [fit, residuals] = chartsOf('linreg 1..5 2,4,5,4,5');
    const [inner, outer] = fit.series.filter(({ style }) => style === 'band');
    assert.ok(inner.x.every((_, at) => outer.y[at] < inner.y[at] && inner.upper[at] < outer.upper[at]));
    assert.deepEqual(
      residuals.series[0].y.map((y) => Number(y.toFixed(9))),
      [-0.8, 0.6, 1, -0.6, -0.2],
    );
  });

  it('thin a large scatter, but keep its extremes', () => {
    const [points] = chartOf('pearson 1..20000 ((1..20000) mod 997)').series;
    assert.match(points.label, /2000 of 20000/);
    assert.deepEqual([points.x[0], points.x.at(-1), Math.max(...points.y)], [1, 20000, 996]);
  });

  it('count every resample in the histogram', () => {
    for (const line of ['bootci 1 2 4 8 mean', 'bootci 3 3 median', 'bootci (sqrt(1..99)) stdev'])
      assert.equal(total(chartOf(line).series[0].y), 10_000);
  });

  it('show no comb where the resamples fall on a grid', () => {
    const { y } = chartOf('bootci 1..12 mean --n-bootstrap 200000').series[0];
    const rising = y.slice(0, y.indexOf(Math.max(...y))).filter((count) => count > 100);
    assert.ok(rising.length > 5);
    assert.deepEqual(
      rising,
      rising.toSorted((a, b) => a - b),
    );
  });

  it('end the convergence chart at the last trial, beside the exact value', () => {
    const [estimate, , exact] = chartOf('simulate binom n=2 k=1 p=0.5 -t 1234').series;
    assert.deepEqual([estimate.x.at(-1), exact.y[0]], [1234, 0.75]);
  });

  const extremes = [
    'binom -n 1e15 -k 3 -p 0.5',
    'binom -n 0 -k 0 -p 0',
    'poisson -l 1e-300 -k 0',
    'poisson -l 1e12 -t 0.5',
    'poisson -l 3 -r 500 500',
    'normal -x 1e300 -s 1e-5',
    'normal --between -inf inf',
    'normal -q 1e-300',
    'expected -o 5 -p 1',
    'bayes -p 1 -l 1 -e 1',
    'birthday -n 0',
    'birthday -n 1e200 -p 1e300',
    'birthday -t 1 -p (2^128)',
    'birthday -t 0 -w 1,0,2',
    'streak -n 0 -p 0.5 --longest',
    'streak -n 1e18 -k 3 -p 1',
    'pythag -s 0 -a 9 -m both',
    'pythag -s 9 -a 0 -m pythagorean',
    'spearman 1,2,3 3,2,1 --show-ranks',
    'linreg 1,2,3 2,4,6 --predict 1e300',
    'linreg 1e-200,2e-200,4e-200 1,3,2',
    'sample comparison --p1 0 --p2 1',
    'sample mean --delta 1e-6 --std 1 --sweep 5 5',
    'simulate streak n=5 k=9 p=1 -t 1',
    'bootci 1e300 -1e300 0 stdev --n-bootstrap 20',
    'linreg 1,2,3 1,1e12,1e12 --alpha 1e-300',
    'sample mean --delta 1 --std 1 --power 0.9999999999999999',
  ];
  for (const line of extremes) {
    it(`hold only real numbers for ${line}`, () => {
      const { status, text, report, charts } = presented(line);
      assert.equal(status, 'done', text);
      assert.ok(report.length > 0 && charts.length > 0);
      assert.doesNotMatch(JSON.stringify([text, report, charts]), /NaN|missing|undefined|Infinity|null/);
    });
  }
});
