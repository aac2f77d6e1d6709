// Draws a chart's labelled reference lines, which chart.js has no notion of.
import type { Chart } from 'chart.js';
import type { XYChart } from '../../../server/src/protocol';
import { faded, type Theme } from '../theme';

const LINE_HEIGHT = 16;
const GAP = 4;

interface Label {
  text: string;
  left: number;
  top: number;
  width: number;
}

export function drawMarkers({ ctx, chartArea: area, scales }: Chart, chart: XYChart, theme: Theme): void {
  const labels: Label[] = [];
  ctx.save();
  ctx.font = `11px ${theme.font}`;
  ctx.strokeStyle = theme.muted;
  ctx.lineWidth = 1;
  ctx.setLineDash([4, 4]);

  for (const { axis, value, label: text } of chart.markers ?? []) {
    const scale = scales[axis];
    if (value < scale.min || value > scale.max) continue;
    const at = scale.getPixelForValue(value);
    const width = ctx.measureText(text).width + 2 * GAP;
    ctx.beginPath();
    if (axis === 'x') {
      ctx.moveTo(at, area.top);
      ctx.lineTo(at, area.bottom);
      const left = at + 1 + width > area.right ? at - 1 - width : at + 1;
      labels.push(clearOf(labels, { text, width, left, top: area.top }));
    } else {
      ctx.moveTo(area.left, at);
      ctx.lineTo(area.right, at);
      const top = at - 1 - LINE_HEIGHT < area.top ? at + 1 : at - 1 - LINE_HEIGHT;
      labels.push(clearOf(labels, { text, width, left: area.left + 1, top }));
    }
    ctx.stroke();
  }

  for (const label of labels) drawLabel(ctx, label, theme);
  ctx.restore();
}

/** Moves a label down until it covers none of the others. */
function clearOf(others: Label[], label: Label): Label {
  const covers = ({ left, top, width }: Label) =>
    left < label.left + label.width && label.left < left + width && Math.abs(top - label.top) < LINE_HEIGHT;
  return others.some(covers) ? clearOf(others, { ...label, top: label.top + LINE_HEIGHT }) : label;
}

function drawLabel(context: CanvasRenderingContext2D, { text, left, top, width }: Label, theme: Theme): void {
  if (text === '') return;
  context.fillStyle = faded(theme.background, 0.8);
  context.fillRect(left, top, width, LINE_HEIGHT);
  context.fillStyle = theme.foreground;
  context.textAlign = 'left';
  context.textBaseline = 'middle';
  context.fillText(text, left + GAP, top + LINE_HEIGHT / 2);
}
