// A plot area with its two axes, for every SVG chart that has them.
import type { Axis } from '../../protocol';
import { type Box, type Canvas, drawRule, drawText, textWidth, widestText } from '../canvas';
import type { Markup } from '../markup';
import { shareOf, type AxisSpan } from './spans';
import { axisTitle, horizontalTicks, LONGEST_TICK, textsOf, type Tick, verticalTicks } from './ticks';

export interface ScaledAxis {
  axis: Axis;
  span: AxisSpan;
}

export interface PlotFrame {
  area: Box;
  /** From values to pixels. */
  x(value: number): number;
  y(value: number): number;
  axes: Markup[];
}

interface FrameOptions {
  /** Which ticks send faint lines across the area. */
  grid: 'x' | 'y' | 'none';
  /** Pixels that are kept free above and to the right, for a legend. */
  above?: number;
  beside?: number;
  /** For an axis that names every row. */
  yTicks?: Tick[];
}

/** Renderers lose precision on coordinates far outside the picture. */
const FARTHEST = 1e5;
const SLANT = 40;

export function plotFrame(
  canvas: Canvas,
  across: ScaledAxis,
  up: ScaledAxis,
  options: FrameOptions,
): PlotFrame {
  const { thumbnail, fontSize } = canvas;
  const top = canvas.top + (options.above ?? 0) + (thumbnail ? 6 : 8);
  const titleRoom = ({ axis }: ScaledAxis) => (thumbnail || axis.label === '' ? 0 : 24);
  const tallest = Math.max(10, canvas.height - top - fontSize - 10 - titleRoom(across));
  const yTicks = options.yTicks ?? verticalTicks(up.axis, up.span, tallest);
  const yRoom = Math.min(0.35 * canvas.width, widestText(canvas, textsOf(yTicks)));
  const left = Math.round(yRoom + 12 + titleRoom(up));
  const width = Math.max(10, canvas.width - left - (options.beside ?? (thumbnail ? 12 : 24)));
  const { ticks: xTicks, isSlanted } = horizontalTicks(across.axis, across.span, width, canvas);
  const slantRoom = Math.min(LONGEST_TICK, 0.3 * canvas.height, widestText(canvas, textsOf(xTicks)));
  const height = Math.max(10, tallest - (isSlanted ? slantRoom * Math.sin((SLANT * Math.PI) / 180) : 0));
  const [right, bottom] = [left + width, top + height];

  const near = (pixels: number) => Math.max(-FARTHEST, Math.min(FARTHEST, pixels));
  const x = (value: number) => near(left + width * shareOf(across.span, value));
  const y = (value: number) => near(bottom - height * shareOf(up.span, value));
  const xLabel = ({ value, text }: Tick) => {
    if (isSlanted)
      return drawText(canvas, text, {
        x: x(value),
        y: bottom + 10,
        room: slantRoom,
        anchor: 'end',
        turn: SLANT,
      });
    const half = Math.min(LONGEST_TICK, textWidth(canvas, text)) / 2;
    const middle = Math.max(half, Math.min(x(value), canvas.width - half));
    return drawText(canvas, text, { x: middle, y: bottom + fontSize + 1, room: LONGEST_TICK });
  };
  const grid = {
    x: xTicks.map(({ value }) => drawRule(canvas, { x: x(value), y: top }, { x: x(value), y: bottom }, true)),
    y: yTicks.map(({ value }) => drawRule(canvas, { x: left, y: y(value) }, { x: right, y: y(value) }, true)),
    none: [],
  };
  const titles = [
    [across, { x: left + width / 2, y: canvas.height - 12, room: width }],
    [up, { x: 14, y: top + height / 2, room: height, turn: 90 }],
  ] as const;
  const axes = [
    ...grid[options.grid],
    ...yTicks.map(({ value, text }) =>
      drawText(canvas, text, { x: left - 6, y: y(value), anchor: 'end', room: yRoom }),
    ),
    drawRule(canvas, { x: left, y: bottom }, { x: right, y: bottom }),
    ...xTicks.map(({ value }) =>
      drawRule(canvas, { x: x(value), y: bottom }, { x: x(value), y: bottom + 4 }),
    ),
    ...xTicks.map(xLabel),
    ...titles
      .filter(([scaled]) => titleRoom(scaled) > 0)
      .map(([{ axis, span }, placement]) => drawText(canvas, axisTitle(axis, span), placement)),
  ];
  return { area: { left, top, width, height }, x, y, axes };
}

/** An axis with a slot for each name. */
export function categoryAxis(label: string, labels: string[]): ScaledAxis {
  return { axis: { label, labels }, span: { min: -0.5, max: Math.max(labels.length, 1) - 0.5 } };
}
