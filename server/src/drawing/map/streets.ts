// The streets of a map, as one path for each colour: a browser is slow with 50,000 elements, but not with one long path.
import type { MapChart, Point } from '../../protocol';
import { extremesOf, shareOf, type AxisSpan, spanAround } from '../axes/spans';
import { arrowheadPath, type Box, type Canvas, drawStroke, pathThrough } from '../canvas';
import { markup, type Markup } from '../markup';
import { GREY, LINE_RAMP, rampColour, seriesColour } from '../palette';
import type { MapProjection } from './viewport';

const SHADES = 16;

/** In pixels. A shorter street has no room for an arrow. */
const SHORTEST_WITH_ARROW = 18;

/** The kinds of street that have no value to be coloured by. */
const [NO_VALUE, LEFT_OUT] = [-1, -2];

/** The range of the streets' values, unless they are categories or there are none. */
export function valueSpan({ streets, legend }: MapChart): AxisSpan | undefined {
  const extremes = legend?.categories ? undefined : extremesOf(streets.values ?? []);
  return extremes && spanAround([extremes.min, extremes.max]);
}

/** Draws the streets that reach into `region`. */
export function drawStreets(
  chart: MapChart,
  canvas: Canvas,
  projection: MapProjection,
  region: Box,
): Markup[] {
  const { paths, values, oneWay, faint } = chart.streets;
  const span = valueSpan(chart);
  const leftOut = new Set(faint);
  const groupOf = (street: number) => {
    const value = values ? values[street] : 0;
    if (leftOut.has(street)) return LEFT_OUT;
    if (value === null) return NO_VALUE;
    return span ? Math.min(SHADES - 1, Math.floor(SHADES * shareOf(span, value))) : value;
  };
  const colourOf = (group: number) => {
    if (group < 0) return GREY;
    return span ? rampColour(LINE_RAMP, (group + 0.5) / SHADES) : seriesColour(group, canvas.palette);
  };

  const groups = new Map<number, { pen: Pen; arrows: string[] }>();
  let inView = 0;
  paths.forEach((path, street) => {
    if (!reaches(path, projection, region)) return;
    inView++;
    const key = groupOf(street);
    let group = groups.get(key);
    if (!group) groups.set(key, (group = { pen: new Pen(canvas.thumbnail ? 2 : 0.5), arrows: [] }));
    const length = group.pen.trace(path, projection);
    if (oneWay?.[street] && length >= SHORTEST_WITH_ARROW && !canvas.thumbnail)
      group.arrows.push(arrowAlong(streetPoints(path, projection), length));
  });

  const width = Math.max(0.8, Math.min(3, Math.sqrt((region.width * region.height) / inView) / 8));
  return [...groups]
    .sort(([a], [b]) => a - b)
    .flatMap(([key, { pen, arrows }]) => {
      const colour = colourOf(key);
      const look = key === LEFT_OUT && { 'stroke-opacity': 0.7, 'stroke-dasharray': '3 3' };
      // Round ends cost more to paint than the lines themselves, and show only on wide ones.
      const ends = width > 2 && !look ? { 'stroke-linecap': 'round' } : {};
      const lines = drawStroke(pen.path(), colour, {
        'stroke-width': width,
        'stroke-linejoin': 'bevel',
        ...ends,
        ...look,
      });
      return arrows.length > 0 ? [lines, markup('path', { d: arrows.join(''), fill: colour })] : [lines];
    });
}

export function streetPath(path: number[], projection: MapProjection): string {
  return pathThrough(streetPoints(path, projection));
}

/** Writes lines on a grid of `grain` pixels, in relative steps, and skips those that would not show. */
class Pen {
  private readonly steps: string[] = [];
  private x = 0;
  private y = 0;

  constructor(private readonly grain: number) {}

  /** Gives the street's length in pixels. */
  trace(path: number[], projection: MapProjection): number {
    const { grain } = this;
    let [lastX, lastY, length] = [0, 0, 0];
    for (let at = 0; at < path.length; at += 2) {
      const x = grain * Math.round(projection.x(path[at]) / grain);
      const y = grain * Math.round(projection.y(path[at + 1]) / grain);
      if (at > 0 && (x !== lastX || y !== lastY)) {
        const isThere = lastX === this.x && lastY === this.y && this.steps.length > 0;
        const move = isThere ? '' : `m${lastX - this.x} ${lastY - this.y}`;
        this.steps.push(`${move} ${x - lastX} ${y - lastY}`);
        length += Math.hypot(x - lastX, y - lastY);
        this.x = x;
        this.y = y;
      }
      lastX = x;
      lastY = y;
    }
    return length;
  }

  path(): string {
    return this.steps.join('');
  }
}

function reaches(path: number[], projection: MapProjection, { left, top, width, height }: Box): boolean {
  // A bit for each side of the region that every point so far lies beyond.
  let beyond = 0b1111;
  for (let at = 0; at < path.length && beyond !== 0; at += 2) {
    const [x, y] = [projection.x(path[at]) - left, projection.y(path[at + 1]) - top];
    beyond &= Number(x < 0) | (Number(x > width) << 1) | (Number(y < 0) << 2) | (Number(y > height) << 3);
  }
  return beyond === 0;
}

function streetPoints(path: number[], projection: MapProjection): Point[] {
  return Array.from({ length: path.length / 2 }, (_, at) =>
    projection.toPixels({ x: path[2 * at], y: path[2 * at + 1] }),
  );
}

/** An arrowhead whose middle is half way along the street. */
function arrowAlong(points: Point[], length: number): string {
  const size = Math.min(14, 0.4 * length);
  let remaining = (length + size) / 2;
  for (let at = 1; at < points.length; at++) {
    const [from, to] = [points[at - 1], points[at]];
    const piece = Math.hypot(to.x - from.x, to.y - from.y);
    if (remaining <= piece) {
      const share = remaining / piece;
      return arrowheadPath(
        from,
        { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) },
        size,
      );
    }
    remaining -= piece;
  }
  return '';
}
