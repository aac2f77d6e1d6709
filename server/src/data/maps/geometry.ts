// Lines on the globe or on a plane.

/** x, y, x, y… of two points or more. On the globe, x is the longitude and y the latitude, in degrees. */
export type Path = number[];

export type Surface = 'globe' | 'plane';

/** The mean radius in metres, as OSMnx has it, so that the lengths agree with those in the files that it saves. */
export const EARTH_RADIUS = 6_371_009;
export const RADIANS = Math.PI / 180;

/** In metres on the globe, by the haversine formula, which keeps its digits for a short step. */
export function pathLength(path: Path, surface: Surface): number {
  let length = 0;
  for (let at = 2; at < path.length; at += 2) {
    const [across, up] = [path[at] - path[at - 2], path[at + 1] - path[at - 1]];
    if (surface === 'plane') {
      length += Math.hypot(across, up);
      continue;
    }
    const narrowing = Math.cos(path[at - 1] * RADIANS) * Math.cos(path[at + 1] * RADIANS);
    const haversine = Math.sin((up * RADIANS) / 2) ** 2 + narrowing * Math.sin((across * RADIANS) / 2) ** 2;
    length += 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(haversine)));
  }
  return length;
}

export function reversedPath(path: Path): Path {
  return path.map((_, at) => path[path.length - 2 - at + 2 * (at % 2)]);
}

/** Whether every point could be a longitude and a latitude. */
export function fitsGlobe(paths: readonly Path[]): boolean {
  return paths.every((path) => path.every((value, at) => Math.abs(value) <= (at % 2 === 0 ? 180 : 90)));
}

/** Degrees, from the metres of Web Mercator. Those are true only at the equator: at 60° they are twice too long. */
export function fromWebMercator(path: Path): Path {
  const equatorialRadius = 6_378_137;
  return path.map((metres, at) => {
    const angle = metres / equatorialRadius;
    return (at % 2 === 0 ? angle : Math.atan(Math.sinh(angle))) / RADIANS;
  });
}

const WKT_LINES = /^\s*(?:srid=\d+;)?(?:multi)?linestring\s*(?:zm?|m)?\s*\((.*)\)\s*$/is;

/** The lines of a LINESTRING or a MULTILINESTRING in well-known text. Nothing for any other text. */
export function readWkt(text: string): Path[] | undefined {
  const paths = WKT_LINES.exec(text)?.[1]
    .split(/\)\s*,/)
    .map((line) =>
      line
        .replace(/[()]/g, '')
        .split(',')
        .flatMap((point) => {
          const [x, y] = point.trim().split(/\s+/);
          return [Number(x), Number(y)];
        }),
    );
  return paths?.every((path) => path.length >= 4 && path.every(Number.isFinite)) ? paths : undefined;
}

export function writeWkt(path: Path): string {
  const points = Array.from(
    { length: path.length / 2 },
    (_, point) => `${path[2 * point]} ${path[2 * point + 1]}`,
  );
  return `LINESTRING (${points.join(', ')})`;
}
