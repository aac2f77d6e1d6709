import type { Point, TornadoChart } from '../../protocol';
import { categoryAxis, plotFrame } from '../axes/frame';
import { spanAround } from '../axes/spans';
import {
  boxPath,
  type Canvas,
  type Drawing,
  drawRule,
  drawStroke,
  drawText,
  pathThrough,
  widestText,
} from '../canvas';
import { markup } from '../markup';
import { formatValue } from '../numbers';
import { seriesColour } from '../palette';

const THICKEST_BAR = 26;

export function drawTornado({ label, isShare, bars: all }: TornadoChart, canvas: Canvas): Drawing {
  const fitting = Math.max(
    2,
    Math.floor((canvas.height - canvas.top - (canvas.thumbnail ? 26 : 56)) / (canvas.fontSize + 3)),
  );
  const bars = all.length > fitting ? all.slice(0, fitting - 1) : all;
  const names = [
    ...bars.map((bar) => bar.label),
    ...(bars === all ? [] : [`and ${all.length - bars.length} more`]),
  ];
  // The axis counts from the bottom, and the first bar is at the top.
  const rowOf = (index: number) => names.length - 1 - index;
  const [scale, unit] = isShare ? [100, '%'] : [1, ''];
  const written = (value: number, figures: number) => formatValue(scale * value, figures) + unit;
  const texts = bars.map(({ value }) => written(value, 3));

  const ends = bars.flatMap(({ value, error = 0 }) => [value, value + Math.sign(value) * error]);
  const span = spanAround([0, ...ends.map((end) => scale * end)]);
  const frame = plotFrame(
    canvas,
    { axis: { label: isShare ? `${label} (%)` : label }, span },
    categoryAxis('', names),
    {
      grid: 'x',
      beside: widestText(canvas, texts) + 12,
      yTicks: names.map((text, index) => ({ value: rowOf(index), text })),
    },
  );
  const { top, height } = frame.area;
  const pitch = height / names.length;
  const thickness = Math.min(0.7 * pitch, THICKEST_BAR);
  const x = (value: number) => frame.x(scale * value);
  const barOf = (index: number) => {
    const [zero, end] = [x(0), x(bars[index].value)];
    const box = { left: Math.min(zero, end), width: Math.abs(end - zero), height: thickness };
    return boxPath({ ...box, top: frame.y(rowOf(index)) - thickness / 2 });
  };

  const shapes = bars.flatMap(({ value, error = 0 }, index) => {
    const y = frame.y(rowOf(index));
    const whisker = pathThrough(
      [value - error, value + error].map((end) => ({ x: Math.max(x(end), frame.area.left), y })),
    );
    return [
      markup('path', {
        d: barOf(index),
        fill: seriesColour(value < 0 ? 1 : 0, canvas.palette),
        'fill-opacity': 0.9,
      }),
      ...(error > 0 ? [drawStroke(whisker, canvas.palette.rule, { 'stroke-width': 2 })] : []),
      drawText(canvas, texts[index], {
        x: Math.max(x(0), x(value + error)) + 5,
        y,
        anchor: 'start',
        halo: true,
      }),
    ];
  });
  const partAt = ({ y }: Point) => {
    const index = Math.floor((y - top) / pitch);
    if (!(index >= 0 && index < bars.length)) return undefined;
    const { value, error } = bars[index];
    const number = error ? `${written(value, 3)} ± ${written(error, 2)}` : written(value, 6);
    return { lines: [names[index], `${label}: ${number}`], outline: barOf(index) };
  };
  const zeroLine = drawRule(canvas, { x: x(0), y: top }, { x: x(0), y: top + height });
  return { shapes: [...frame.axes, ...shapes, zeroLine], partAt };
}
