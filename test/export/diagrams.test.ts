import assert from 'node:assert/strict';
import fc from 'fast-check';
import { drawChart } from '../../server/src/drawing/charts';
import { MapDrawing } from '../../server/src/drawing/map/map';
import { writeMarkup } from '../../server/src/drawing/markup';
import { PAGE_PALETTE } from '../../server/src/drawing/palette';
import { chartRows } from '../../server/src/export/chart-data';
import { chartToSvg } from '../../server/src/export/svg';
import type { Chart, HeatMapChart } from '../../server/src/protocol';
import { gridMap } from '../client/maps';

const CANVAS = { width: 500, height: 400, top: 0, thumbnail: false, fontSize: 12, palette: PAGE_PALETTE };

describe('diagrams', () => {
  it('are drawn with finite coordinates, and their labels as text, whatever the data and the width', () => {
    const number = fc.oneof(
      fc.double({ min: -1e300, max: 1e300, noNaN: true }),
      fc.integer({ min: -2, max: 2 }),
    );
    const label = fc.constantFrom('', 'a', '<script>', 'long '.repeat(40));
    const some = <T>(item: fc.Arbitrary<T>) => fc.array(item, { minLength: 1, maxLength: 5 });
    const head = { title: 't', label: 'v' };
    const charts = fc.oneof(
      some(fc.record({ label, value: number })).map((bars) => ({ ...head, kind: 'tornado', bars })),
      some(fc.tuple(label, fc.array(number, { minLength: 5, maxLength: 7 }))).map((groups) => ({
        ...head,
        kind: 'box',
        groupLabel: 'g',
        boxes: groups.map(([label, values]) => ({
          label,
          count: 9,
          summary: values.slice(0, 5).sort((a, b) => a - b),
          outliers: values.slice(5),
        })),
      })),
      some(fc.tuple(label, fc.option(number))).map((cells) => ({
        ...head,
        kind: 'heatmap',
        x: { label: 'x', values: cells.map(([name]) => name) },
        y: { label: 'y', values: [1] },
        cells: [cells.map(([, value]) => value)],
      })),
      some(fc.tuple(label, fc.nat(9))).map((states) => ({
        ...head,
        kind: 'states',
        states: states.map(([label]) => ({ label })),
        transitions: states.map(([, to], from) => ({ from, to: to % states.length, value: 1 })),
      })),
      fc.integer({ min: 1, max: 3 }).map(gridMap),
    );
    const property = fc.property(
      charts,
      fc.constantFrom(180, 680),
      fc.boolean(),
      (chart, width, thumbnail) => {
        assert.doesNotMatch(
          chartToSvg(chart as Chart, { width, thumbnail }),
          /NaN|Infinity|undefined|<script/,
        );
      },
    );
    fc.assert(property, { seed: 7, numRuns: 500 });
  });

  it("puts a heat map's first row at the bottom, in the picture and its table alike", () => {
    const [x, y] = [
      { label: 'p', values: [0.1, 0.2] },
      { label: 'n', values: [5, 9] },
    ];
    const chart: HeatMapChart = {
      kind: 'heatmap',
      title: '',
      label: 'v',
      x,
      y,
      cells: [
        [1, 2],
        [3, 4],
      ],
    };
    assert.deepEqual(drawChart(chart, CANVAS).partAt({ x: 450, y: 330 }).lines, ['p = 0.2, n = 5', 'v: 2']);
    assert.deepEqual(chartRows(chart), [
      ['p', 'n', 'v'],
      [0.1, 5, 1],
      [0.1, 9, 3],
      [0.2, 5, 2],
      [0.2, 9, 4],
    ]);
  });
});

describe('maps', () => {
  const map = new MapDrawing(gridMap(3), CANVAS);

  it('name the site, the vertex or the street under the pointer', () => {
    const linesAt = (x: number, y: number) => map.whole().partAt(map.project().toPixels({ x, y }))?.lines;
    assert.deepEqual(
      [linesAt(0, 0), linesAt(100, 100)[0], linesAt(105, 50), linesAt(50, 50)],
      [['Depot'], 'Vertex v4', ['Street 3', 'distance: 100', 'one-way'], undefined],
    );
  });

  it('have north at the top, and keep the point under the pointer in place as they zoom', () => {
    const [whole, place] = [map.project(), { x: 30, y: 170 }];
    const [before, after] = [whole, map.project(whole.zoomed(8, whole.toPixels(place)))].map((view) =>
      view.toPixels(place),
    );
    assert.ok(whole.y(200) < whole.y(0));
    assert.ok(Math.hypot(after.x - before.x, after.y - before.y) < 1e-9);
  });

  it('have a scale bar as long as it says', () => {
    const [, end, metres] = /d="M8 [\d.]+v7H(\d+)v-7".*?>(\d+) m</.exec(
      map.surround(map.project()).map(writeMarkup).join(''),
    );
    assert.ok(Math.abs(Number(end) - 8 - (map.project().x(Number(metres)) - map.project().x(0))) <= 0.5);
  });
});
