// The keys that say what colours mean: rows of named samples, or a ramp with numbers along it.
import type { Point } from '../protocol';
import { shareOf, type AxisSpan } from './axes/spans';
import { horizontalTicks } from './axes/ticks';
import { boxPath, type Canvas, drawRule, drawText, textWidth } from './canvas';
import { markup, type Markup } from './markup';
import { rampColour } from './palette';

export interface LegendEntry {
  label: string;
  /** Draws the sample, `SAMPLE_WIDTH` wide, to the right of a point. */
  sample(start: Point): Markup[];
}

/** It lies just below `Canvas.top`. */
export interface Legend {
  shapes: Markup[];
  height: number;
}

export const SAMPLE_WIDTH = 24;
const NO_LEGEND: Legend = { shapes: [], height: 0 };
const MOST_ROWS = 6;
const ROW_HEIGHT = 18;
const LONGEST_LABEL = 280;
const RAMP = { width: 260, height: 9, steps: 32 };

export function drawLegend(canvas: Canvas, entries: readonly LegendEntry[]): Legend {
  if (canvas.thumbnail || entries.length < 2) return NO_LEGEND;
  const room = Math.min(LONGEST_LABEL, canvas.width - 64);
  const widthOf = (row: readonly LegendEntry[]) =>
    row.reduce((sum, { label }) => sum + SAMPLE_WIDTH + 18 + Math.min(room, textWidth(canvas, label)), 0);
  const rows: LegendEntry[][] = [[]];
  for (const entry of entries) {
    if (widthOf([...rows[rows.length - 1], entry]) > canvas.width - 16) rows.push([]);
    rows[rows.length - 1].push(entry);
  }
  const middleOf = (row: number) => canvas.top + (row + 0.5) * ROW_HEIGHT;
  const shapes = rows.slice(0, MOST_ROWS).flatMap((row, index) =>
    row.flatMap(({ label, sample }, place) => {
      const [x, y] = [(canvas.width - widthOf(row)) / 2 + 7 + widthOf(row.slice(0, place)), middleOf(index)];
      return [
        ...sample({ x, y }),
        drawText(canvas, label, { x: x + SAMPLE_WIDTH + 5, y, anchor: 'start', room }),
      ];
    }),
  );
  const rest = rows.slice(MOST_ROWS).flat().length;
  if (rest > 0)
    shapes.push(drawText(canvas, `and ${rest} more`, { x: canvas.width / 2, y: middleOf(MOST_ROWS) }));
  return { shapes, height: Math.min(rows.length, MOST_ROWS + 1) * ROW_HEIGHT };
}

export function drawRampLegend(
  canvas: Canvas,
  label: string,
  span: AxisSpan,
  ramp: readonly string[],
): Legend {
  if (canvas.thumbnail) return NO_LEGEND;
  const width = Math.min(RAMP.width, canvas.width - 48);
  const [left, top] = [(canvas.width - width) / 2, canvas.top + ROW_HEIGHT];
  const steps = Array.from({ length: RAMP.steps }, (_, step) => {
    // Each runs on under the next, which leaves no seams.
    const start = (width * step) / RAMP.steps;
    const d = boxPath({ left: left + start, top, width: width - start, height: RAMP.height });
    return markup('path', { d, fill: rampColour(ramp, (step + 0.5) / RAMP.steps) });
  });
  const ticks = horizontalTicks({ label }, span, width, canvas).ticks.flatMap(({ value, text }) => {
    const [x, y] = [left + width * shareOf(span, value), top + RAMP.height];
    return [drawRule(canvas, { x, y }, { x, y: y + 3 }), drawText(canvas, text, { x, y: y + 11 })];
  });
  const title = drawText(canvas, label, { x: canvas.width / 2, y: canvas.top + 8, room: canvas.width - 16 });
  return { shapes: [title, ...steps, ...ticks], height: ROW_HEIGHT + RAMP.height + 22 };
}
