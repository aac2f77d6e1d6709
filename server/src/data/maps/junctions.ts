// Cuts lines into streets at the points that they share.
import { ROWS_PER_REPORT, type Reading } from '../options';
import { type Path, pathLength, type Surface } from './geometry';
import { type StreetAttributes, requireStreetCount, type Street } from './street-table';

/** One feature or way, which may be in several parts. */
export interface MapLine {
  paths: Path[];
  attributes: StreetAttributes;
  place: string;
}

/** A line with a key for each point. Points with equal keys are one. */
export interface KeyedLine extends MapLine {
  keys: string[][];
}

/** The streets' ends are the keys of the junctions: the ends of lines, and points that are passed more than once. */
export function cutAtJunctions(lines: readonly KeyedLine[], reading: Reading): Street[][] {
  const isJunction = new Map<string, boolean>();
  lines.forEach(({ keys }, index) => {
    if (index % ROWS_PER_REPORT === 0) reading.progress();
    for (const part of keys) {
      part.forEach((key, point) => {
        if (key !== part[point - 1]) isJunction.set(key, point === 0 || isJunction.has(key));
      });
      isJunction.set(part[part.length - 1], true);
    }
  });
  let count = 0;
  return lines.map(({ paths, keys, attributes, place }, index) => {
    if (index % ROWS_PER_REPORT === 0) reading.progress();
    const streets: Street[] = [];
    keys.forEach((part, which) => {
      for (let start = 0, point = 1; point < part.length; point++) {
        if (!isJunction.get(part[point]) || part[point] === part[point - 1]) continue;
        const path = paths[which].slice(2 * start, 2 * point + 2);
        streets.push({ u: part[start], v: part[point], path, attributes, place });
        start = point;
      }
    });
    requireStreetCount((count += streets.length), reading);
    return streets;
  });
}

/** Coordinates count as equal to the seventh decimal, which on the globe is about a centimetre. */
export function pointKey(x: number, y: number): string {
  return `${Math.round(x * 1e7)} ${Math.round(y * 1e7)}`;
}

/** Junctions are numbered from 1 as the file reaches them, unless `names` has a name for the point's key. */
export function joinAtSharedPoints(
  lines: readonly MapLine[],
  surface: Surface,
  reading: Reading,
  names: ReadonlyMap<string, string> = new Map(),
): Street[] {
  const keysOf = (path: Path) =>
    Array.from({ length: path.length / 2 }, (_, point) => pointKey(path[2 * point], path[2 * point + 1]));
  const keyed = lines.map((line) => ({ ...line, keys: line.paths.map(keysOf) }));
  const taken = new Set(names.values());
  const known = new Map(names);
  let number = 0;
  const nameOf = (key: string) => {
    if (!known.has(key)) {
      while (taken.has(String(++number)));
      known.set(key, String(number));
    }
    return known.get(key) ?? key;
  };
  return cutAtJunctions(keyed, reading).flatMap((streets) => {
    const lengths = streets.map(({ path = [] }) => pathLength(path, surface));
    const total = lengths.reduce((a, b) => a + b, 0);
    return streets.map((street, index) => ({
      ...street,
      u: nameOf(street.u),
      v: nameOf(street.v),
      share: lengths[index] / total,
    }));
  });
}
