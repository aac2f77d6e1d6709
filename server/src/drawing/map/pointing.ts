// Finds the site, vertex or street under the pointer. One pass over 50,000 streets takes about a millisecond.
import type { MapChart, Point } from '../../protocol';
import { boxHolds, circlePath, POINTED_FIGURES, type PointedPart } from '../canvas';
import { formatValue } from '../numbers';
import { streetPath } from './streets';
import type { MapProjection } from './viewport';

/** In pixels. */
const REACH = { marker: 10, vertex: 6, street: 10 };

export function mapPartAt(
  chart: MapChart,
  projection: MapProjection,
  pointer: Point,
): PointedPart | undefined {
  if (!boxHolds(projection.area, pointer)) return undefined;
  const { streets, vertices, markers = [] } = chart;
  const { x, y } = projection.toMap(pointer);
  const nearest = (count: number, reach: number, squaredGap: (index: number) => number) => {
    let [best, least] = [-1, (reach / projection.scale) ** 2];
    for (let index = 0; index < count; index++) {
      const gap = squaredGap(index);
      if (gap < least) [best, least] = [index, gap];
    }
    return best;
  };

  const marker = nearest(
    markers.length,
    REACH.marker,
    (at) => (markers[at].x - x) ** 2 + (markers[at].y - y) ** 2,
  );
  if (marker >= 0)
    return { lines: [markers[marker].label], outline: circlePath(projection.toPixels(markers[marker]), 9) };

  const vertex = nearest(
    vertices.x.length,
    REACH.vertex,
    (at) => (vertices.x[at] - x) ** 2 + (vertices.y[at] - y) ** 2,
  );
  const street = nearest(streets.paths.length, REACH.street, (at) => squaredGapTo(streets.paths[at], x, y));
  // On a dense map a vertex is always near, so the street is named with it.
  const lines = street >= 0 ? streetLines(chart, street) : [];
  const outline = street >= 0 ? streetPath(streets.paths[street], projection) : '';
  if (vertex < 0) return street >= 0 ? { lines, outline } : undefined;
  const place = projection.toPixels({ x: vertices.x[vertex], y: vertices.y[vertex] });
  return { lines: [`Vertex ${vertices.names[vertex]}`, ...lines], outline: circlePath(place, 5) + outline };
}

/** A street's value, or the name of its category. */
export function streetValue({ streets, legend }: MapChart, street: number): number | string | null {
  const value = streets.values?.[street] ?? null;
  return value !== null && legend?.categories ? legend.categories[value] : value;
}

function streetLines(chart: MapChart, street: number): string[] {
  const { streets, legend } = chart;
  const value = streetValue(chart, street);
  const written = typeof value === 'number' ? formatValue(value, POINTED_FIGURES) : value;
  return [
    streets.labels[street],
    ...(written === null ? [] : [`${legend?.label ?? 'value'}: ${written}`]),
    ...(streets.oneWay?.[street] ? ['one-way'] : []),
    ...(streets.faint?.includes(street) ? ['left out'] : []),
  ];
}

function squaredGapTo(path: number[], x: number, y: number): number {
  let least = Infinity;
  for (let at = 2; at < path.length; at += 2) {
    const east = path[at] - path[at - 2];
    const north = path[at + 1] - path[at - 1];
    const fromX = x - path[at - 2];
    const fromY = y - path[at - 1];
    const share = Math.min(
      1,
      Math.max(0, (fromX * east + fromY * north) / (east * east + north * north) || 0),
    );
    least = Math.min(least, (fromX - share * east) ** 2 + (fromY - share * north) ** 2);
  }
  return least;
}
