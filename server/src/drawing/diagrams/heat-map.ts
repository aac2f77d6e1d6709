import type { HeatMapChart, Point } from '../../protocol';
import { categoryAxis, plotFrame } from '../axes/frame';
import { extremesOf, shareOf, spanAround } from '../axes/spans';
import { ticksOf } from '../axes/ticks';
import {
  type Box,
  boxHolds,
  boxPath,
  type Canvas,
  type Drawing,
  drawText,
  POINTED_FIGURES,
  widestText,
} from '../canvas';
import { drawRampLegend } from '../legend';
import { markup, type Markup } from '../markup';
import { formatValue } from '../numbers';
import { AREA_RAMP, rampColour } from '../palette';

/** Cells of one shade share a path. The eye tells no more shades apart. */
const SHADES = 64;
const MOST_NUMBERED_CELLS = 400;

export function drawHeatMap(chart: HeatMapChart, canvas: Canvas): Drawing {
  const { x, y, cells } = chart;
  const [columns, rows] = [x, y].map(({ values }) =>
    values.map((value) => (typeof value === 'string' ? value : formatValue(value, POINTED_FIGURES))),
  );
  const span = spanAround(Object.values(extremesOf(cells.flat()) ?? {}));
  const legend = drawRampLegend(canvas, chart.label, span, AREA_RAMP);
  const up = categoryAxis(y.label, rows);
  const yTicks = ticksOf(
    up.axis,
    up.span,
    Math.max(2, (canvas.height - canvas.top - 130) / (canvas.fontSize + 3)),
  );
  const frame = plotFrame(canvas, categoryAxis(x.label, columns), up, {
    grid: 'none',
    above: legend.height,
    yTicks,
  });
  const [width, height] = [frame.area.width / columns.length, frame.area.height / rows.length];
  const boxOf = (row: number, column: number): Box => ({
    left: frame.x(column - 0.5),
    top: frame.y(row + 0.5),
    width,
    height,
  });

  const shades = new Map<number, string[]>();
  cells.forEach((values, row) =>
    values.forEach((value, column) => {
      if (value === null) return;
      const shade = Math.round((SHADES - 1) * shareOf(span, value));
      if (!shades.has(shade)) shades.set(shade, []);
      shades.get(shade)?.push(boxPath(boxOf(row, column)));
    }),
  );
  const fills = [...shades].map(([shade, boxes]) =>
    markup('path', {
      d: boxes.join(''),
      fill: rampColour(AREA_RAMP, shade / (SHADES - 1)),
      'shape-rendering': 'crispEdges',
    }),
  );

  /** Each cell carries its number only if all of them have the room. */
  const numbers = (): Markup[] => {
    if (rows.length * columns.length > MOST_NUMBERED_CELLS || height < canvas.fontSize + 2) return [];
    const texts = cells.map((values) =>
      values.map((value) => (value === null ? '–' : formatValue(value, 3))),
    );
    if (widestText(canvas, texts.flat()) > width - 2) return [];
    return cells.flatMap((values, row) =>
      values.map((value, column) => {
        const colour = value === null ? undefined : shareOf(span, value) < 0.5 ? '#ffffff' : '#000000';
        return drawText(canvas, texts[row][column], { x: frame.x(column), y: frame.y(row), colour });
      }),
    );
  };

  const partAt = (point: Point) => {
    const column = Math.floor((point.x - frame.area.left) / width);
    const row = rows.length - 1 - Math.floor((point.y - frame.area.top) / height);
    const value = cells[row]?.[column];
    if (value === undefined || !boxHolds(frame.area, point)) return undefined;
    const lines = [
      `${x.label} = ${columns[column]}, ${y.label} = ${rows[row]}`,
      `${chart.label}: ${value === null ? 'no value' : formatValue(value, POINTED_FIGURES)}`,
    ];
    return { lines, outline: boxPath(boxOf(row, column)) };
  };
  return { shapes: [...legend.shapes, ...frame.axes, ...fills, ...numbers()], partAt };
}
