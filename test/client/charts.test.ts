import assert from 'node:assert/strict';
import { placeOf } from '../../client/webview/charts/bars';
import { movableBounds, snap, stepOf } from '../../client/webview/charts/bounds';
import { chartTable } from '../../client/webview/charts/chart-table';
import { formatTick, formatValue } from '../../client/webview/charts/numbers';
import {
  calendarStride,
  decadeTicks,
  horizontalSpan,
  logarithmicSpan,
  multiplesWithin,
  roundStep,
} from '../../client/webview/charts/ranges';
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
    const written = (...ticks: number[]) => ticks.map((tick) => formatTick(tick, ticks)).join(' ');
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
    assert.deepEqual(horizontalSpan(chart([{ style: 'line', x: [4], y: [1] }])), { min: 3, max: 5 });
  });

  it('puts ticks on round numbers', () => {
    assert.deepEqual(multiplesWithin({ min: -0.5, max: 13 }, roundStep(3.1)), [0, 5, 10]);
  });

  it('names the same month of each year', () => {
    assert.deepEqual([0.5, 4, 9, 30].map(calendarStride), [1, 6, 12, 60]);
  });

  it('spans the positive values on a log scale', () => {
    const span = logarithmicSpan(chart([{ y: [0, 1e-3, null, 0.2] }]));
    assert.deepEqual(decadeTicks(span), [1e-4, 1e-3, 1e-2, 0.1, 1]);
  });

  it('thins out the decades of a far tail', () => {
    assert.deepEqual(decadeTicks({ min: 1e-300, max: 1 }).slice(-3), [1e-76, 1e-38, 1]);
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
    movableBounds(chart([{ shaded }], { bounds: [{ value: 1, step: 1 }] }), [{ value, range: RANGE }]);

  it('sit on the edge of the shading', () => {
    assert.equal(boundsOf([false, false, true, true])[0].offset, 0.5);
    assert.equal(boundsOf([false, true, true, true])[0].offset, -0.5);
    assert.equal(boundsOf([false, true, false, false])[0].offset, 0);
  });

  it('are only those that the chart and the text both have', () => {
    assert.deepEqual(boundsOf([false, false, true, true], 2), []);
  });

  it('snap to short numbers within the axis', () => {
    const span = { min: -4, max: 4 };
    const step = stepOf({ value: 1, range: RANGE, offset: 0 }, span);
    assert.deepEqual(
      [0.31, -0.01, 9].map((value) => snap(value, step, span)),
      [0.3, 0, 4],
    );
  });
});

describe("a chart's table", () => {
  it('rounds numbers, keeps names and leaves gaps empty', () => {
    const { columns, rows } = chartTable(
      [
        ['day', 'a', 'b'],
        ['Mo', 2 / 3, null],
      ],
      3,
    );
    assert.deepEqual(
      [columns, ...rows],
      [
        ['day', 'a', 'b'],
        ['Mo', '0.667', ''],
      ],
    );
  });

  it('counts the rows that it leaves out', () => {
    const { rows, rowCount } = chartTable([['x'], ...Array.from({ length: 2500 }, (_, x) => [x])], 3);
    assert.deepEqual([rows.length, rowCount], [2000, 2500]);
  });
});
