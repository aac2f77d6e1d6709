import type { Point, VennChart } from '../../protocol';
import { boxHolds, boxPath, type Canvas, circlePath, type Drawing, drawStroke, drawText } from '../canvas';
import { hundredths, markup } from '../markup';
import { seriesColour } from '../palette';

interface Circle extends Point {
  radius: number;
}

const SHADE_WORDS = { question: 'in the question', condition: 'in the condition', none: '' };

export function drawVenn(chart: VennChart, canvas: Canvas): Drawing {
  const { palette } = canvas;
  const margin = canvas.thumbnail ? 1 : 8;
  const room = { width: canvas.width - 2 * margin, height: canvas.height - canvas.top - 2 * margin };
  const zoom = Math.max(0, Math.min(room.width / chart.width, room.height / chart.height));
  const [width, height] = [zoom * chart.width, zoom * chart.height];
  const box = {
    left: (canvas.width - width) / 2,
    top: canvas.top + margin + (room.height - height) / 2,
    width,
    height,
  };
  const place = ({ x, y }: Point) => ({ x: box.left + zoom * x, y: box.top + zoom * y });
  const circles = chart.sets.map(({ centre, radius }) => ({ ...place(centre), radius: zoom * radius }));
  const size = Math.min(canvas.fontSize, Math.max(9, 15 * zoom));
  /** Centred text may reach as far as the nearer side of the box, and half way to a name on its line. */
  const within = (point: Point) => {
    const beside = chart.sets.filter(({ labelAt }) => labelAt !== point && labelAt.y === point.y);
    const gaps = beside.map(({ labelAt }) => 0.85 * Math.abs(labelAt.x - point.x));
    return {
      ...place(point),
      size,
      room: zoom * Math.min(2 * point.x, 2 * (chart.width - point.x), ...gaps),
    };
  };

  const shades = {
    question: { fill: seriesColour(0, palette), 'fill-opacity': palette.highContrast ? 0.5 : 0.35 },
    condition: { fill: palette.rule, 'fill-opacity': 0.2 },
  };
  const fills = chart.regions.flatMap(({ shade }, region) => {
    if (shade === 'none') return [];
    const d = (region === 0 ? boxPath(box) : '') + outlineOf(region, circles);
    return markup('path', { d, 'fill-rule': 'evenodd', ...shades[shade] });
  });
  const shapes = [
    ...fills,
    drawStroke(boxPath(box), palette.rule),
    ...circles.map((circle, index) =>
      drawStroke(circlePath(circle, circle.radius), seriesColour(index, palette), { 'stroke-width': 2 }),
    ),
    ...chart.sets.map(({ label, labelAt }) => drawText(canvas, label, { ...within(labelAt), strong: true })),
    ...chart.regions.map(({ label, labelAt, shade }) =>
      drawText(canvas, label, { ...within(labelAt), strong: shade === 'question' }),
    ),
  ];
  const partAt = (point: Point) => {
    const inside = circles.map(({ x, y, radius }) => Math.hypot(point.x - x, point.y - y) < radius);
    const region = chart.regions.at(inside.reduce((bits, isIn, bit) => bits | (Number(isIn) << bit), 0));
    if (!region || !boxHolds(box, point)) return undefined;
    return { lines: [region.name, region.label, SHADE_WORDS[region.shade]].filter(Boolean), outline: '' };
  };
  return { shapes, partAt };
}

/**
 * The crossings cut each circle into arcs, and each arc divides two regions. Those of one region, each closed
 * into a wedge from a common point, fill it under the even-odd rule in whatever order they come.
 */
function outlineOf(region: number, circles: readonly Circle[]): string {
  const hub = circles[0];
  const wedges = circles.flatMap((circle, index) => {
    const pointAt = (angle: number) => ({
      x: circle.x + circle.radius * Math.cos(angle),
      y: circle.y + circle.radius * Math.sin(angle),
    });
    const write = ({ x, y }: Point) => `${hundredths(x)} ${hundredths(y)}`;
    const cuts = [0, Math.PI, ...circles.flatMap((other) => crossingsOf(circle, other)), 2 * Math.PI].sort(
      (a, b) => a - b,
    );
    return cuts.slice(1).flatMap((end, arc) => {
      const middle = pointAt((cuts[arc] + end) / 2);
      const borders = circles.every((other, bit) => {
        const isInside = Math.hypot(middle.x - other.x, middle.y - other.y) < other.radius;
        return bit === index || isInside === Boolean((region >> bit) & 1);
      });
      const radius = hundredths(circle.radius);
      const curve = `A${radius} ${radius} 0 0 1 ${write(pointAt(end))}`;
      return borders ? [`M${write(hub)}L${write(pointAt(cuts[arc]))}${curve}Z`] : [];
    });
  });
  return wedges.join('');
}

/** The angles on a circle, from 0 to 2π, at which another crosses it. */
function crossingsOf(circle: Circle, other: Circle): number[] {
  const distance = Math.hypot(other.x - circle.x, other.y - circle.y);
  const cosine = (distance ** 2 + circle.radius ** 2 - other.radius ** 2) / (2 * distance * circle.radius);
  if (!(Math.abs(cosine) < 1)) return [];
  const towards = Math.atan2(other.y - circle.y, other.x - circle.x) + 2 * Math.PI;
  return [towards - Math.acos(cosine), towards + Math.acos(cosine)].map((angle) => angle % (2 * Math.PI));
}
