import type { BoxChart, Point } from '../../protocol';
import { categoryAxis, plotFrame } from '../axes/frame';
import { HEIGHT_MARGIN, spanAround } from '../axes/spans';
import {
  boxHolds,
  boxPath,
  type Canvas,
  drawDots,
  type Drawing,
  drawStroke,
  pathThrough,
  POINTED_FIGURES,
} from '../canvas';
import { markup } from '../markup';
import { formatValue } from '../numbers';
import { seriesColour } from '../palette';

export const BOX_SUMMARY_NAMES = [
  'lower whisker',
  'lower quartile',
  'median',
  'upper quartile',
  'upper whisker',
];
const WIDEST_BOX = 90;

export function drawBoxPlot({ label, groupLabel, boxes }: BoxChart, canvas: Canvas): Drawing {
  const values = boxes.flatMap(({ summary, outliers }) => [...summary, ...outliers]);
  const names = boxes.map((box) => box.label);
  const up = { axis: { label }, span: spanAround(values, HEIGHT_MARGIN) };
  const frame = plotFrame(canvas, categoryAxis(groupLabel, names), up, { grid: 'y' });
  const slot = frame.area.width / boxes.length;
  const width = Math.min(0.6 * slot, WIDEST_BOX);
  const colour = seriesColour(0, canvas.palette);
  const bodyOf = (index: number) => {
    const [, lower, , upper] = boxes[index].summary.map(frame.y);
    return boxPath({ left: frame.x(index) - width / 2, top: upper, width, height: lower - upper });
  };

  const shapes = boxes.flatMap(({ summary, outliers }, index) => {
    const x = frame.x(index);
    const [lowest, lower, median, upper, highest] = summary.map(frame.y);
    const level = (y: number, length: number) =>
      pathThrough([-1, 1].map((side) => ({ x: x + (side * length) / 2, y })));
    const whisker = (from: number, to: number) =>
      pathThrough([from, to].map((y) => ({ x, y }))) + level(to, width / 2);
    const dots = outliers.map((value) => ({ x, y: frame.y(value) }));
    return [
      markup('path', {
        d: bodyOf(index),
        fill: colour,
        'fill-opacity': 0.3,
        stroke: colour,
        'stroke-width': 1.5,
      }),
      drawStroke(whisker(lower, lowest) + whisker(upper, highest), colour, { 'stroke-width': 1.5 }),
      drawStroke(level(median, width), colour, { 'stroke-width': 3.5 }),
      ...drawDots(dots, colour, canvas.thumbnail ? 3 : 5),
    ];
  });

  const partAt = (point: Point) => {
    const index = Math.floor((point.x - frame.area.left) / slot);
    if (!boxHolds(frame.area, point) || index >= boxes.length) return undefined;
    const { summary, count, outliers } = boxes[index];
    const numbers = summary.map(
      (value, place) => `${BOX_SUMMARY_NAMES[place]}: ${formatValue(value, POINTED_FIGURES)}`,
    );
    const lines = [
      names[index] || label,
      ...numbers.reverse(),
      `values: ${count}`,
      `outliers: ${outliers.length}`,
    ];
    return { lines, outline: bodyOf(index) };
  };
  return { shapes: [...frame.axes, ...shapes], partAt };
}
