import type { Point, VennChart } from '../../protocol';
import { seriesColour } from '../palette';
import { type Canvas, element, GREY, label, round } from './elements';

const SHADES = {
  question: { fill: seriesColour(0), 'fill-opacity': 0.3 },
  condition: { fill: GREY, 'fill-opacity': 0.18 },
};

interface Circle extends Point {
  radius: number;
}

export function drawVenn(chart: VennChart, canvas: Canvas): string[] {
  const margin = canvas.thumbnail ? 1 : 12;
  const room = { width: canvas.width - 2 * margin, height: canvas.height - canvas.top - 2 * margin };
  const zoom = Math.min(room.width / chart.width, room.height / chart.height);
  const [width, height] = [zoom * chart.width, zoom * chart.height];
  const corner = { x: (canvas.width - width) / 2, y: canvas.top + margin + (room.height - height) / 2 };
  const place = ({ x, y }: Point) => ({ x: corner.x + zoom * x, y: corner.y + zoom * y });
  const circles = chart.sets.map(({ centre, radius }) => ({ ...place(centre), radius: zoom * radius }));
  /** Centred text may reach as far as the nearer side of the box, and half way to a name on its line. */
  const within = (point: Point) => {
    const beside = chart.sets.filter(({ labelAt }) => labelAt !== point && labelAt.y === point.y);
    const gaps = beside.map(({ labelAt }) => 0.85 * Math.abs(labelAt.x - point.x));
    return { ...place(point), room: zoom * Math.min(2 * point.x, 2 * (chart.width - point.x), ...gaps) };
  };

  const box = `M${round(corner.x)} ${round(corner.y)}h${round(width)}v${round(height)}h${round(-width)}Z`;
  const fills = chart.regions.map(({ shade }, region) => {
    if (shade === 'none') return '';
    const d = (region === 0 ? box : '') + outlineOf(region, circles);
    return element('path', { d, 'fill-rule': 'evenodd', ...SHADES[shade] });
  });
  const outlines = circles.map(({ x, y, radius }, index) =>
    element('circle', {
      cx: x,
      cy: y,
      r: radius,
      fill: 'none',
      stroke: seriesColour(index),
      'stroke-width': 2,
    }),
  );
  return [
    ...fills,
    element('path', { d: box, fill: 'none', stroke: GREY }),
    ...outlines,
    ...chart.sets.map((set, index) =>
      label(canvas, set.label, { ...within(set.labelAt), strong: true, colour: seriesColour(index) }),
    ),
    ...chart.regions.map((region) =>
      label(canvas, region.label, { ...within(region.labelAt), strong: region.shade === 'question' }),
    ),
  ];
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
    const write = ({ x, y }: Point) => `${round(x)} ${round(y)}`;
    const cuts = [0, Math.PI, ...circles.flatMap((other) => crossingsOf(circle, other)), 2 * Math.PI].sort(
      (a, b) => a - b,
    );
    return cuts.slice(1).flatMap((end, arc) => {
      const middle = pointAt((cuts[arc] + end) / 2);
      const borders = circles.every((other, bit) => {
        const isInside = Math.hypot(middle.x - other.x, middle.y - other.y) < other.radius;
        return bit === index || isInside === Boolean((region >> bit) & 1);
      });
      const radius = round(circle.radius);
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
