// A Markov chain as circles and arrows.
import type { HeatMapChart, Point, StateChart } from '../../protocol';
import {
  arrowheadPath,
  type Box,
  boxesOverlap,
  type Canvas,
  circlePath,
  type Drawing,
  drawStroke,
  drawText,
  pathThrough,
  POINTED_FIGURES,
  textWidth,
  widestText,
} from '../canvas';
import { markup, type Markup } from '../markup';
import { formatValue } from '../numbers';
import { seriesColour } from '../palette';
import { drawHeatMap } from './heat-map';

/** With more of either, the arrows cannot be followed, and the matrix is drawn instead. */
const MOST = { states: 20, transitions: 60 };
const MOST_MATRIX_STATES = 200;
const CURVE_POINTS = 24;
const POINTER_REACH = 8;

interface Layout {
  centres: Point[];
  radius: number;
  /** The direction in which each state has room for its loop. */
  outwards: number[];
}

export function drawStates(chart: StateChart, canvas: Canvas): Drawing {
  const { states, transitions } = chart;
  if (states.length > MOST.states || transitions.length > MOST.transitions)
    return drawHeatMap(matrixOf(chart), canvas);
  const layout = layoutOf(chart, canvas);
  const { centres, radius } = layout;
  const colour = seriesColour(0, canvas.palette);
  const curves = transitions.map(({ from, to }) => {
    if (from === to) return loopOf(from, layout);
    return arcOf(
      from,
      to,
      layout,
      transitions.some((other) => other.from === to && other.to === from),
    );
  });

  const largest = Math.max(...transitions.map(({ value }) => value));
  const arrows = curves.flatMap((curve, index) => [
    drawStroke(pathThrough(curve.slice(0, -1)), canvas.palette.rule, {
      'stroke-width': 1 + (1.25 * transitions[index].value) / largest,
    }),
    markup('path', {
      d: arrowheadPath(curve[curve.length - 3], curve[curve.length - 1], canvas.thumbnail ? 6 : 10),
      fill: canvas.palette.rule,
    }),
  ]);
  const circles = states.flatMap(({ label, isAbsorbing }, index) => {
    const d = circlePath(centres[index], radius);
    const size = Math.max(
      9,
      Math.min(canvas.fontSize, (canvas.fontSize * 1.8 * radius) / textWidth(canvas, label)),
    );
    return [
      markup('path', { d, fill: colour, 'fill-opacity': 0.18, stroke: colour, 'stroke-width': 2 }),
      ...(isAbsorbing ? [drawStroke(circlePath(centres[index], Math.max(1, radius - 4)), colour)] : []),
      drawText(canvas, label, { ...centres[index], room: 2 * radius, size, strong: true }),
    ];
  });

  const partAt = (point: Point) => {
    const state = centres.findIndex((centre) => distance(centre, point) <= radius);
    if (state >= 0) {
      const { label, isAbsorbing } = states[state];
      return {
        lines: [label, ...(isAbsorbing ? ['absorbing'] : [])],
        outline: circlePath(centres[state], radius),
      };
    }
    const gaps = curves.map((curve) => Math.min(...curve.map((along) => distance(along, point))));
    const nearest = gaps.indexOf(Math.min(...gaps));
    if (!(gaps[nearest] <= POINTER_REACH)) return undefined;
    const { from, to, value } = transitions[nearest];
    const lines = [
      `${states[from].label} → ${states[to].label}`,
      `${chart.label}: ${formatValue(value, POINTED_FIGURES)}`,
    ];
    return { lines, outline: pathThrough(curves[nearest]) };
  };
  return {
    shapes: [...arrows, ...circles, ...(canvas.thumbnail ? [] : drawValues(chart, curves, canvas))],
    partAt,
  };
}

/** A chain that moves only between neighbours, such as a queue, is a row if it fits. Any other is a ring. */
export function isRowOfStates({ states, transitions }: StateChart, width: number): boolean {
  return transitions.every(({ from, to }) => Math.abs(from - to) <= 1) && width / states.length >= 75;
}

function layoutOf(chart: StateChart, canvas: Canvas): Layout {
  const count = chart.states.length;
  const middle = { x: canvas.width / 2, y: (canvas.top + canvas.height) / 2 };
  const height = canvas.height - canvas.top;
  const names = chart.states.map(({ label }) => label);
  const wanted = Math.min(Math.max(18, widestText(canvas, names) / 2 + 6), 40, height / 8);
  if (isRowOfStates(chart, canvas.width)) {
    const pitch = Math.min(canvas.width / count, 200);
    const centres = names.map((_, index) => ({
      x: middle.x + (index - (count - 1) / 2) * pitch,
      y: middle.y + 16,
    }));
    return { centres, radius: Math.min(wanted, 0.26 * pitch), outwards: names.map(() => -Math.PI / 2) };
  }
  const hasLoops = chart.transitions.some(({ from, to }) => from === to);
  const radius = Math.min(
    wanted,
    Math.max(6, (0.55 * Math.min(height, canvas.width)) / Math.max(count, 4) + 4),
  );
  const margin = hasLoops ? loopReach(radius) + (canvas.thumbnail ? 2 : 14) : radius + 6;
  const tall = Math.max(1, height / 2 - margin);
  const wide = Math.max(1, Math.min(canvas.width / 2 - margin, 1.8 * tall));
  const outwards = names.map((_, index) => -Math.PI / 2 + (2 * Math.PI * index) / count);
  const centres = outwards.map((angle) => ({
    x: middle.x + wide * Math.cos(angle),
    y: middle.y + tall * Math.sin(angle),
  }));
  return { centres, radius, outwards };
}

/** From rim to rim. It bows to its left if another arrow comes back, so that the two stay apart. */
function arcOf(from: number, to: number, { centres, radius }: Layout, hasReturn: boolean): Point[] {
  const [start, end] = [centres[from], centres[to]];
  const angle = Math.atan2(end.y - start.y, end.x - start.x);
  const middle = { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 };
  const bend = pointFrom(middle, angle - Math.PI / 2, hasReturn ? 22 + 0.06 * distance(start, end) : 0);
  const rim = (centre: Point) =>
    pointFrom(centre, Math.atan2(bend.y - centre.y, bend.x - centre.x), radius + 1);
  return bezier([rim(start), bend, rim(end)]);
}

function loopOf(state: number, { centres, radius, outwards }: Layout): Point[] {
  const at = (turn: number, length: number) => pointFrom(centres[state], outwards[state] + turn, length);
  const handle = 1.25 * loopReach(radius);
  return bezier([at(-0.45, radius + 1), at(-0.5, handle), at(0.5, handle), at(0.45, radius + 1)]);
}

/** How far a loop goes from the centre of its state. */
function loopReach(radius: number): number {
  return radius + Math.min(30, 1.6 * radius);
}

/** Each value sits on its arrow, as near the middle as the others allow. */
function drawValues({ transitions }: StateChart, curves: Point[][], canvas: Canvas): Markup[] {
  const taken: Box[] = [];
  return transitions.map(({ from, to, value }, index) => {
    const text = formatValue(value, 3);
    const [width, height] = [textWidth(canvas, text) + 2, canvas.fontSize + 2];
    const boxAt = ({ x, y }: Point) => ({ left: x - width / 2, top: y - height / 2, width, height });
    const shares = from === to ? [0.5] : [0.5, 0.38, 0.62, 0.27, 0.73, 0.17];
    const places = shares.map((share) => curves[index][Math.round(share * CURVE_POINTS)]);
    const place = places.find((point) => !taken.some((box) => boxesOverlap(box, boxAt(point)))) ?? places[0];
    taken.push(boxAt(place));
    const label = drawText(canvas, text, { ...place, halo: true });
    return { ...label, attributes: { ...label.attributes, 'stroke-width': 6 } };
  });
}

/** The first state is in the top row, as in a written matrix. */
function matrixOf({ title, label, states, transitions }: StateChart): HeatMapChart {
  const names = states.slice(0, MOST_MATRIX_STATES).map((state) => state.label);
  const cells = names.map(() => names.map((): number | null => null));
  for (const { from, to, value } of transitions) {
    if (from < names.length && to < names.length) cells[names.length - 1 - from][to] = value;
  }
  const part = names.length < states.length ? ` (the first ${names.length} of ${states.length} states)` : '';
  const [x, y] = [
    { label: `to${part}`, values: names },
    { label: 'from', values: names.toReversed() },
  ];
  return { kind: 'heatmap', title, label, x, y, cells };
}

/** Points along the curve with these control points, by de Casteljau's method. */
function bezier(controls: Point[]): Point[] {
  const at = (points: Point[], share: number): Point => {
    if (points.length === 1) return points[0];
    const between = points.slice(1).map(({ x, y }, index) => ({
      x: points[index].x + share * (x - points[index].x),
      y: points[index].y + share * (y - points[index].y),
    }));
    return at(between, share);
  };
  return Array.from({ length: CURVE_POINTS + 1 }, (_, step) => at(controls, step / CURVE_POINTS));
}

function pointFrom({ x, y }: Point, angle: number, length: number): Point {
  return { x: x + length * Math.cos(angle), y: y + length * Math.sin(angle) };
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
