// What is painted on chart.js's canvas by our own routines: areas and bands, and labelled reference lines.
import type { Chart } from 'chart.js';
import { MARKER_DASHES, placeMarkers } from '../../../server/src/drawing/axes/markers';
import { fillEdges } from '../../../server/src/drawing/axes/outlines';
import { boxPath, pathThrough } from '../../../server/src/drawing/canvas';
import { looksOf, washOf } from '../../../server/src/drawing/palette';
import type { XYChart } from '../../../server/src/protocol';
import { faded, FONT_SIZE, type Theme } from '../theme';

/** chart.js's own filler draws a false triangle where a curve has two points at one x. */
export function drawFills(instance: Chart, chart: XYChart, theme: Theme): void {
  const { ctx } = instance;
  const frame = frameOf(instance);
  const looks = looksOf(chart, theme);
  ctx.save();
  ctx.clip(new Path2D(boxPath(frame.area)));
  chart.series.forEach((series, index) => {
    if (series.style !== 'area' && series.style !== 'band') return;
    const edges = fillEdges(series, frame);
    const shape = new Path2D(
      edges.map(({ lower, upper }) => `${pathThrough([...upper, ...lower.toReversed()])}Z`).join(''),
    );
    ctx.fillStyle = faded(looks[index].colour, washOf(series, theme));
    ctx.fill(shape);
    ctx.strokeStyle = looks[index].colour;
    ctx.lineWidth = theme.highContrast ? 1.25 : 0.75;
    if (series.style === 'band') ctx.stroke(shape);
  });
  ctx.restore();
}

export function drawMarkers(instance: Chart, chart: XYChart, theme: Theme): void {
  const { ctx } = instance;
  const markers = placeMarkers(chart, frameOf(instance), { fontSize: FONT_SIZE });
  ctx.save();
  ctx.strokeStyle = theme.rule;
  ctx.lineWidth = 1.25;
  ctx.setLineDash(MARKER_DASHES);
  for (const { from, to } of markers) ctx.stroke(new Path2D(pathThrough([from, to])));

  ctx.setLineDash([]);
  Object.assign(ctx, { font: `${FONT_SIZE}px ${theme.font}`, textAlign: 'center', textBaseline: 'middle' });
  Object.assign(ctx, { strokeStyle: theme.paper, fillStyle: theme.ink, lineWidth: 3, lineJoin: 'round' });
  for (const { label } of markers) {
    if (!label) continue;
    const { left, top, width, height } = label.box;
    const words = [label.text, left + width / 2, top + height / 2, width] as const;
    ctx.strokeText(...words);
    ctx.fillText(...words);
  }
  ctx.restore();
}

function frameOf({ scales: { x, y }, chartArea: area }: Chart) {
  return {
    area,
    x: (value: number) => x.getPixelForValue(value),
    // On a log scale, an edge at or below 0 runs along under the floor.
    y: (value: number) =>
      y.type === 'logarithmic' && value < y.min ? area.bottom + 2 : y.getPixelForValue(value),
  };
}
