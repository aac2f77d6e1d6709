import assert from 'node:assert/strict';
import { boundText, limitsOf, movableBounds } from '../../client/webview/charts/bounds';
import { numberLike, snap, stepped } from '../../client/webview/number-text';
import { placeOf } from '../../server/src/drawing/axes/bars';
import { horizontalSpan, logarithmicSpan } from '../../server/src/drawing/axes/spans';
import { decadeTicks, textsOf, ticksOf } from '../../server/src/drawing/axes/ticks';
import { formatTicks, formatValue } from '../../server/src/drawing/numbers';
import type { Series, XYChart } from '../../server/src/protocol';

const RANGE = { start: { line: 0, character: 6 }, end: { line: 0, character: 7 } };

function chart(series: Partial<Series>[], rest: Partial<XYChart> = {}): XYChart {
  return {
    kind: 'xy',
    title: '',
    x: { label: 'k' },
    y: { label: 'p' },
    series: series.map((own) => ({ label: 'a', style: 'bars', x: [0, 1, 2, 3], y: [1, 3, 3, 1], ...own })),
    ...rest,
  };
}

describe('numbers in charts', () => {
  it('rounds as a lens does', () => {
    const shown = [0.9423408508300781, 12345678901234, 9.5367431640625e-7, 0].map((x) => formatValue(x, 10));
    assert.deepEqual(shown, ['0.9423408508', '12345678901234', '9.536743164e-7', '0']);
  });

  it('does not round a probability up to 1', () => {
    assert.equal(formatValue(0.999999999999, 4), '0.999999999999');
  });

  it('writes ticks short, and apart from each other', () => {
    const written = (...ticks: number[]) => formatTicks(ticks).join(' ');
    assert.equal(written(0.2, 0.1 + 0.2), '0.2 0.3');
    assert.equal(written(0, 5e-5, 1e-4), '0 0.00005 0.0001');
    assert.equal(written(1e-8, 1e-4, 1), '1e-8 1e-4 1');
    assert.equal(written(0, 5e6, 1e7), '0 5e6 1e7');
    assert.equal(written(10_000_000, 10_000_500), '10000000 10000500');
  });
});

describe('axes', () => {
  it('leaves room for the outer bars', () => {
    assert.deepEqual(horizontalSpan(chart([{}])), { min: -0.5, max: 3.5 });
  });

  it("keeps to the server's range", () => {
    assert.deepEqual(horizontalSpan(chart([{ style: 'line' }], { x: { label: '', max: 2 } })), {
      min: 0,
      max: 2,
    });
  });

  it('gives a single value some width', () => {
    assert.deepEqual(horizontalSpan(chart([{ style: 'line', x: [4], y: [1] }])), { min: 3.6, max: 4.4 });
  });

  it('puts ticks on round numbers', () => {
    assert.deepEqual(textsOf(ticksOf({ label: '' }, { min: -0.5, max: 13 }, 4)), ['0', '5', '10']);
    assert.equal(textsOf(ticksOf({ label: '' }, { min: 0, max: 1.6280336268419 }, 4)).at(-1), '1.5');
  });

  it('names the same month of each year', () => {
    const labels = Array.from(
      { length: 36 },
      (_, month) => `${2020 + Math.floor(month / 12)}-${(month % 12) + 1}`,
    );
    assert.deepEqual(textsOf(ticksOf({ label: '', labels }, { min: 0, max: 35 }, 4)), [
      '2020-1',
      '2021-1',
      '2022-1',
    ]);
  });

  it('spans the positive values on a log scale', () => {
    const span = logarithmicSpan(chart([{ y: [0, 1e-3, null, 0.2] }]));
    assert.deepEqual(
      decadeTicks(span).map(({ value }) => value),
      [1e-4, 1e-3, 1e-2, 0.1, 1],
    );
  });

  it('thins out the decades of a far tail', () => {
    assert.deepEqual(textsOf(decadeTicks({ min: 1e-300, max: 1 })).slice(-3), ['1e-76', '1e-38', '1']);
  });
});

describe('bars', () => {
  const places = (series: Partial<Series>[], pixelsPerUnit = 50) =>
    chart(series).series.map((one, _, all) => placeOf(one, all, pixelsPerUnit));

  it('stand side by side where series share an x', () => {
    assert.deepEqual(places([{}, {}]), [
      { offset: -10.5, width: 21 },
      { offset: 10.5, width: 21 },
    ]);
  });

  it('stay on their x, equally wide, where series only follow one another', () => {
    const centred = { offset: 0, width: 42 };
    assert.deepEqual(
      places([
        { x: [0, 1], y: [1, 1] },
        { x: [2], y: [1] },
      ]),
      [centred, centred],
    );
  });

  it('fill the bins of a histogram', () => {
    assert.equal(places([{ style: 'histogram', x: [5, 15], y: [1, 2] }])[0].width, 500);
  });

  it('can be seen when two outcomes are close and a third is far', () => {
    assert.equal(places([{ x: [0, 1, 1000], y: [1, 1, 1] }], 0.4)[0].width, 2);
  });
});

describe('movable bounds', () => {
  const boundsOf = (shaded: boolean[], value = 1) =>
    movableBounds(chart([{ shaded }], { bounds: [{ value: 1, step: 1 }] }), [
      { value, text: '1', range: RANGE },
    ]);

  it('sit on the edge of the shading', () => {
    assert.equal(boundsOf([false, false, true, true])[0].offset, 0.5);
    assert.equal(boundsOf([false, true, true, true])[0].offset, -0.5);
    assert.equal(boundsOf([false, true, false, false])[0].offset, 0);
  });

  it('are only those that the chart and the text both have', () => {
    assert.deepEqual(boundsOf([false, false, true, true], 2), []);
  });

  it('snap to short numbers within the axis', () => {
    const [bound] = movableBounds(chart([], { bounds: [{ value: 1 }] }), [
      { value: 1, text: '1', range: RANGE },
    ]);
    const { step, span } = limitsOf(bound, { min: -4, max: 4 });
    assert.deepEqual(
      [0.31, -0.01, 9].map((value) => snap(value, step, span)),
      [0.3, 0, 4],
    );
  });

  it('stop short of each other, with something left to shade', () => {
    const bounds = [0, 3].map((value) => ({ value, step: 1, text: '', range: RANGE }));
    const [lower, upper] = movableBounds(chart([{ shaded: [false, true, true, false] }], { bounds }), bounds);
    const farthest = (bound, value) => snap(value, 1, limitsOf(bound, { min: -9, max: 9 }).span);
    assert.deepEqual([farthest(lower, 9), farthest(upper, -9)], [1, 2]);
  });

  it('write the number that the text compares with', () => {
    assert.equal(
      boundText({ value: 6, text: '12', range: RANGE, written: { value: 12, factor: 2 } }, 7),
      '14',
    );
  });
});

describe('moving a number', () => {
  it('steps to the next round number, and never backwards', () => {
    const step = (value, steps) => stepped(value, steps, 0.1, { min: -4, max: 4.05 });
    assert.deepEqual(
      [step(1.96, 1), step(1.96, -1), step(0.3, 1), step(4.04, 1), step(0, -Infinity)],
      [2, 1.9, 0.4, 4.04, -4],
    );
  });

  for (const [old, value, text] of [
    ['6', -2.5, '-2.5'],
    ['5%', 0.07, '7%'],
    ['2.5 %', 0.03, '3.0 %'],
    ['0.50', 0.6, '0.60'],
    ['0.5', 0.125, '0.125'],
    ['1e-6', 0.0000025, '2.5e-6'],
    ['2E3', 0, '0'],
    ['50_000', 1250000, '1_250_000'],
    ['-3', 4, '4'],
  ] as const) {
    it(`writes ${value} in the manner of ${old}`, () => assert.equal(numberLike(old, value), text));
  }
});
