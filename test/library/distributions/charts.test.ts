import assert from 'node:assert/strict';
import { Formatter } from '../../../server/src/library/core/formatter';
import type { ChartRequest } from '../../../server/src/library/core/view';
import { distributionCharts } from '../../../server/src/library/distributions/charts';
import type { Distribution } from '../../../server/src/math/distributions/distribution';
import { empirical, finite } from '../../../server/src/math/distributions/finite';
import { sum } from '../../../server/src/math/summation';
import type { Series } from '../../../server/src/protocol';
import { FAMILIES } from '../../math/distributions/families';

const { B, Po, N, U, T, Beta, ChiSq, LogNormal } = FAMILIES;

/** The event is a list of open intervals. */
function charts(law: Distribution, event?: [number, number][], request: Partial<ChartRequest> = {}) {
  const intervals = event?.map(([low, high]) => ({ low, high, lowClosed: false, highClosed: false }));
  return distributionCharts(
    law,
    'X',
    { format: new Formatter(), ...request },
    intervals && { intervals, label: 'A' },
  );
}

function area({ x, y }: Series): number {
  return sum(
    x.slice(1).map((end, index) => {
      const [left, right] = [y[index], y[index + 1]];
      return left === null || right === null ? 0 : ((end - x[index]) * (left + right)) / 2;
    }),
  );
}

describe('charts of a distribution', () => {
  it('gives bars with the event shaded, and then true steps', () => {
    const [mass, cdf] = charts(B(3, 0.5), [[1, Infinity]]);
    assert.deepEqual(mass.series, [
      {
        label: 'X',
        style: 'bars',
        x: [0, 1, 2, 3],
        y: [1 / 8, 3 / 8, 3 / 8, 1 / 8],
        shadedLabel: 'A',
        shaded: [false, false, true, true],
      },
    ]);
    assert.deepEqual(mass.bounds, [{ value: 1, step: 1 }]);
    assert.equal(cdf.series[0].style, 'steps');
    assert.deepEqual(cdf.series[0].y, [0, 1 / 8, 1 / 2, 7 / 8, 1, 1]);
  });

  it('gives only the view that is asked for, over the range that is asked for', () => {
    const all = charts(N(0, 1), undefined, { view: 'survival', range: { min: -10, max: 0 } });
    assert.deepEqual(
      all.map(({ y }) => y.label),
      ['P(X > x)'],
    );
    assert.deepEqual([all[0].series[0].x[0], all[0].series[0].y.at(-1)], [-10, 0.5]);
  });

  it('shades an area that equals the probability', () => {
    const [density] = charts(N(0, 1), [
      [-Infinity, -1.96],
      [1.96, Infinity],
    ]);
    assert.ok(Math.abs(area(density.series[1]) - 0.05) < 0.001);
  });

  it('draws the jumps of a uniform density upright', () => {
    assert.ok(Math.abs(area(charts(U(1, 3))[0].series[0]) - 1) < 1e-6);
  });

  it('breaks a density where it is infinite', () => {
    const [{ series }] = charts(ChiSq(1));
    assert.equal(series[0].y[0], null);
    assert.ok(Math.max(...series[0].y.map(Number)) < 5);
  });

  it('is not squashed by a long tail', () => {
    assert.ok(Number(charts(T(1))[0].x.max) < 12);
    assert.ok(Number(charts(LogNormal(0, 2))[0].x.max) < 40);
  });

  it('widens to a bound that is near, and not to one that is far', () => {
    assert.ok(Number(charts(N(0, 1), [[9, Infinity]])[0].x.max) > 9);
    assert.ok(Number(charts(N(0, 1), [[900, Infinity]])[0].x.max) < 4);
  });

  it('thins very many bars, and says so', () => {
    const [{ series, y }] = charts(B(1e7, 0.5));
    assert.match(y.label, /one x in every 100$/);
    assert.ok(Math.abs(100 * sum(series[0].y.map(Number)) - 1) < 0.001);
  });

  it('bins very many outcomes, with as many in each bin', () => {
    const [{ series }] = charts(empirical(Array.from({ length: 5000 }, (_, index) => index / 10)));
    assert.equal(series[0].style, 'histogram');
    assert.deepEqual(new Set(series[0].y), new Set([0.02]));
  });

  it('keeps a narrow law in sight in a wide range', () => {
    const range = { min: -1e5, max: 1e5 };
    assert.ok(Math.abs(sum(charts(Po(3), undefined, { range })[0].series[0].y.map(Number)) - 1) < 1e-9);
    assert.ok(Math.max(...charts(N(7, 1), undefined, { range })[0].series[0].y.map(Number)) > 0.39);
  });

  it('asks little of a slow law', () => {
    let calls = 0;
    const law = N(0, 1);
    charts({ ...law, method: 'numeric', density: (x) => (calls++, law.density(x)) });
    assert.ok(calls < 120);
  });

  it('has finite, ascending points at extreme parameters', () => {
    const laws = [B(0, 0.5), Po(1e15), N(1e20, 1), T(0.001), Beta(1e-6, 1e-6), finite([0, 1e9], [1, 1e-12])];
    laws.push(N(0, 1e-320), finite([1.7e308], [1]), finite([-1.7e308, 1.7e308], [0.5, 0.5]));
    for (const { x, y } of laws.flatMap((law) => charts(law)).flatMap(({ series }) => series)) {
      assert.ok(x.length > 0 && x.every((at, index) => Number.isFinite(at) && !(at <= x[index - 1])));
      assert.ok(y.every((value) => value === null || Number.isFinite(value)));
    }
  });
});
