// Where a network's streets lie: on a plane, from the file's own lines or else laid out as a diagram.
import {
  EARTH_RADIUS,
  fitsGlobe,
  type Path,
  pathLength,
  RADIANS,
  readWkt,
  reversedPath,
  type Surface,
} from '../../data/maps/geometry';
import { pointKey } from '../../data/maps/junctions';
import { geometryColumn } from '../../data/maps/read-map';
import { mapFactsOf } from '../../data/maps/street-table';
import { checkpoint } from '../../math/job';
import { layOut } from '../../math/network/layout';
import type { EdgePoint } from '../../math/network/network';
import { sum } from '../../math/summation';
import { dataOf } from '../columns/typed';
import type { TableEdge } from './edge-list';
import type { NamedNetwork } from './named-network';

export interface Geography {
  /** Each edge's line from its i to its j. After the network's own edges come those that were left out. */
  paths: Path[];
  /** What the file's coordinates were. A globe's have become metres. Absent for a diagram. */
  surface?: Surface;
  /** From the file's coordinates to those of the paths. */
  project(path: Path): Path;
}

const geographies = new WeakMap<NamedNetwork, Geography>();

export function geographyOf(named: NamedNetwork): Geography {
  const geography = geographies.get(named) ??
    fromLines(named) ?? { paths: diagram(named), project: (path) => path };
  geographies.set(named, geography);
  return geography;
}

/** Without reading them. */
export function hasCoordinates({ table }: NamedNetwork): boolean {
  return geometryColumn(dataOf(table)) !== undefined;
}

/** Where a point of the network is drawn. */
export function positionOf(named: NamedNetwork, { edge, position }: EdgePoint): { x: number; y: number } {
  const path = geographyOf(named).paths[edge];
  let rest = (startsAtI(named, edge) ? position : 1 - position) * pathLength(path, 'plane');
  for (let at = 2; ; at += 2) {
    const step = Math.hypot(path[at] - path[at - 2], path[at + 1] - path[at - 1]);
    if (rest <= step || at + 2 === path.length) {
      const share = step > 0 ? rest / step : 0;
      return {
        x: path[at - 2] + share * (path[at] - path[at - 2]),
        y: path[at - 1] + share * (path[at + 1] - path[at - 1]),
      };
    }
    rest -= step;
  }
}

/** The point of the network that is nearest to a point of the drawing, and how far from it. */
export function snap(named: NamedNetwork, [x, y]: Path): EdgePoint & { gap: number } {
  const { paths } = geographyOf(named);
  let nearest = { edge: 0, gone: 0, gap: Infinity };
  named.network.edges.forEach((_, edge) => {
    const path = paths[edge];
    for (let at = 2, gone = 0; at < path.length; at += 2) {
      const [across, up] = [path[at] - path[at - 2], path[at + 1] - path[at - 1]];
      const [toX, toY] = [x - path[at - 2], y - path[at - 1]];
      const step = Math.hypot(across, up);
      const share = step > 0 ? Math.max(0, Math.min(1, (toX * across + toY * up) / (step * step))) : 0;
      const gap = Math.hypot(toX - share * across, toY - share * up);
      if (gap < nearest.gap) nearest = { edge, gone: gone + share * step, gap };
      gone += step;
    }
  });
  const { edge, gone, gap } = nearest;
  const share = Math.min(1, gone / pathLength(paths[edge], 'plane') || 0);
  return { edge, position: startsAtI(named, edge) ? share : 1 - share, gap };
}

/** Whether positions on the edge are measured from its i, as its path is. */
function startsAtI({ network }: NamedNetwork, edge: number): boolean {
  return network.names[network.from[edge]] === network.edges[edge].i;
}

/** Nothing unless every vertex is at the end of some line. A street without a line of its own is straight. */
function fromLines({ network, leftOut, table }: NamedNetwork): Geography | undefined {
  const data = dataOf(table);
  const column = geometryColumn(data);
  if (!column) return undefined;
  const streets = [...network.edges, ...leftOut];
  const lines = streets.map(({ row }, index) => {
    if (index % 1024 === 0) checkpoint(index / streets.length, 'Map');
    return readWkt(column.text(row))?.flat();
  });
  const oriented = fromIToJ(streets, lines);
  const places = new Map<string, Path>();
  oriented.forEach(
    (path, edge) =>
      path && places.set(streets[edge].i, path.slice(0, 2)).set(streets[edge].j, path.slice(-2)),
  );
  const paths = streets.map(
    ({ i, j }, edge) => oriented[edge] ?? [i, j].flatMap((end) => places.get(end) ?? []),
  );
  if (paths.some((path, edge) => path.length < 4 && edge < network.edges.length)) return undefined;

  // Small coordinates on a plane would pass for degrees, but then the lines are as long as the table says.
  const drawn =
    sum(paths.map((path) => pathLength(path, 'plane'))) / sum(streets.map(({ length }) => length));
  const surface = mapFactsOf(data)?.surface ?? (fitsGlobe(paths) && drawn < 0.2 ? 'globe' : 'plane');
  const project =
    surface === 'globe' ? flattenAround(paths[Math.floor(network.edges.length / 2)]) : (path: Path) => path;
  return { paths: paths.map(project), surface, project };
}

/** Some files draw a line from j to i. A vertex is where most of its lines have an end, which settles it. */
function fromIToJ(streets: readonly TableEdge[], lines: (Path | undefined)[]): (Path | undefined)[] {
  const ends = lines.map((path) =>
    path ? [pointKey(path[0], path[1]), pointKey(path[path.length - 2], path[path.length - 1])] : [],
  );
  const votes = new Map<string, number>();
  const votesFor = (vertex: string, key: string) => votes.get(`${vertex}\n${key}`) ?? 0;
  streets.forEach(({ i, j }, edge) => {
    for (const vertex of [i, j])
      for (const key of ends[edge]) votes.set(`${vertex}\n${key}`, votesFor(vertex, key) + 1);
  });
  return lines.map((path, edge) => {
    const [{ i, j }, [start, end]] = [streets[edge], ends[edge]];
    return path && votesFor(i, end) + votesFor(j, start) > votesFor(i, start) + votesFor(j, end)
      ? reversedPath(path)
      : path;
  });
}

/** Metres east and north of a place, by the equirectangular projection, which is true enough across a city. */
function flattenAround([longitude, latitude]: Path): (path: Path) => Path {
  const perDegree = EARTH_RADIUS * RADIANS;
  const narrowing = Math.cos(latitude * RADIANS);
  const eastOf = (other: number) => other - longitude - 360 * Math.round((other - longitude) / 360);
  return (path) =>
    path.map((value, at) => perDegree * (at % 2 === 0 ? narrowing * eastOf(value) : value - latitude));
}

const CURVE_STEPS = 12;

/** Edges between the same two vertices bow out to either side, and a loop is a circle. */
function diagram(named: NamedNetwork): Path[] {
  const { from, to, lengths } = named.network;
  const { x, y } = layOut(named.network);
  const meanLength = sum(lengths) / lengths.length;
  const counts = new Map<string, number>();
  return Array.from(from, (start, edge) => {
    const end = to[edge];
    const rank = counts.get(`${start} ${end}`) ?? 0;
    counts.set(`${start} ${end}`, rank + 1);
    const [across, up] = [x[end] - x[start], y[end] - y[start]];
    const bow = Math.ceil(rank / 2) * (rank % 2 === 0 ? -0.8 : 0.8);
    const radius = Math.max(0.1, Math.sqrt(lengths[edge] / meanLength) / (2 * Math.PI));
    const facing = Math.atan2(y[start], x[start]) + rank;
    const pointAt = (t: number) => {
      if (start !== end)
        return [
          x[start] + t * across - bow * t * (1 - t) * up,
          y[start] + t * up + bow * t * (1 - t) * across,
        ];
      const angle = facing + 2 * Math.PI * t;
      return [
        x[start] + radius * (Math.cos(facing) - Math.cos(angle)),
        y[start] + radius * (Math.sin(facing) - Math.sin(angle)),
      ];
    };
    const steps = start === end ? 2 * CURVE_STEPS : rank > 0 ? CURVE_STEPS : 1;
    const path = Array.from({ length: steps + 1 }, (_, step) => pointAt(step / steps)).flat();
    return startsAtI(named, edge) ? path : reversedPath(path);
  });
}
