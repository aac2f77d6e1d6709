// GeoJSON (RFC 7946), with the `crs` member of its older form, which QGIS still writes.
import { type Json, parseJson } from '../json-syntax';
import { type Reading, ROWS_PER_REPORT } from '../options';
import { DataError } from '../table';
import type { Path } from './geometry';
import { joinAtSharedPoints, type MapLine, pointKey } from './junctions';
import { projectionOf } from './projection';
import { type StreetAttributes, howMany, type MapContents, type Street } from './street-table';

/** Properties that may name the two ends of each line, as those of OSMnx and pgRouting do. */
const END_NAMES = [
  ['u', 'v'],
  ['source', 'target'],
  ['from', 'to'],
];

/** Of collections of geometries, which the standard advises against nesting at all. */
const MOST_NESTING = 10;

export function readGeoJson(text: string, reading: Reading): MapContents {
  const { features, system } = featuresOf(text, reading);
  const lines: MapLine[] = [];
  const points: { name: string; at: Path }[] = [];
  const others = new Map<string, number>();
  features.forEach((feature, index) => {
    if (index % ROWS_PER_REPORT === 0) reading.progress();
    const { type, geometry, properties } = fieldsOf(feature);
    const shape = fieldsOf(type === 'Feature' || geometry !== undefined ? geometry : feature);
    const place = `feature ${index + 1}`;
    const attributes = attributesOf(properties);
    const paths = pathsOf(shape, `${reading.file}, ${place},`);
    if (paths.length > 0) return void lines.push({ paths, attributes, place });
    const kind = /Point/.test(String(shape.type))
      ? 'point'
      : /Polygon/.test(String(shape.type))
        ? 'polygon'
        : 'empty feature';
    others.set(kind, (others.get(kind) ?? 0) + 1);
    const name = attributes.get('name')?.trim();
    if (name && shape.type === 'Point')
      points.push({ name, at: listOf(shape.coordinates).slice(0, 2).map(Number) });
  });

  const projection = projectionOf(
    lines.flatMap(({ paths }) => paths),
    system,
  );
  for (const line of lines) line.paths = line.paths.map(projection.convert);
  const names = namesOfPoints(points.map(({ name, at }) => ({ name, at: projection.convert(at) })));
  const named = streetsWithNamedEnds(lines);
  const streets = named ?? joinAtSharedPoints(lines, projection.surface, reading, names);
  const ends = new Set(streets.flatMap(({ u, v }) => [u, v]));
  const namesUsed = [...names.values()].filter((name) => ends.has(name)).length;
  others.set('point', (others.get('point') ?? 0) - namesUsed);
  const naming = namesUsed > 0 ? `, and the names of ${howMany(namesUsed, 'point')} at junctions` : '';
  return {
    streets,
    projection,
    kept: `kept ${howMany(lines.length, 'line')}, joined ${named ? 'by the names of their ends' : 'at shared points'}${naming}`,
    leftOut: [...others].flatMap(([kind, count]) => (count > 0 ? howMany(count, kind) : [])),
  };
}

/** Of a collection, a list, a single feature or geometry, or a file with one feature a line. */
function featuresOf(text: string, reading: Reading): { features: Json[]; system?: string } {
  const parsed = parseJson(text, reading);
  if ('lines' in parsed) {
    const all = Array.from({ length: parsed.lines.length }, (_, line) => parsed.lines.at(line));
    return { features: all.filter((feature) => feature !== undefined) };
  }
  const { document } = parsed;
  if (Array.isArray(document)) return { features: document };
  const { type, features, geometry, coordinates, geometries, crs } = fieldsOf(document);
  const { name, code } = fieldsOf(fieldsOf(crs).properties);
  const system = typeof name === 'string' ? name : code ? `EPSG:${code}` : undefined;
  if (Array.isArray(features) && !fieldsOf(fieldsOf(features[0]).geometry).paths) return { features, system };
  if (geometry ?? coordinates ?? geometries) return { features: [document], system };
  const found =
    type === 'Topology' ? 'is TopoJSON' : features ? 'has no list of GeoJSON features' : 'has no features';
  throw new DataError('unreadable-file', `${reading.file} ${found}. Save the streets as GeoJSON lines.`);
}

function pathsOf(
  { type, coordinates, geometries }: Record<string, Json | undefined>,
  where: string,
  depth = 0,
): Path[] {
  if (type === 'GeometryCollection' && depth < MOST_NESTING)
    return listOf(geometries).flatMap((part) => pathsOf(fieldsOf(part), where, depth + 1));
  const lines = type === 'LineString' ? [coordinates] : type === 'MultiLineString' ? listOf(coordinates) : [];
  const numberOf = (value: Json | undefined) => {
    const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
    if (typeof number === 'number' && Number.isFinite(number)) return number;
    throw new DataError(
      'bad-cell',
      `${where} has a point that is not a pair of numbers, such as [13.4, 52.5].`,
    );
  };
  return lines
    .map((line) => listOf(line).flatMap((point) => [numberOf(listOf(point)[0]), numberOf(listOf(point)[1])]))
    .filter((path) => path.length >= 4);
}

function attributesOf(properties: Json | undefined): StreetAttributes {
  const attributes = new Map<string, string>();
  const { tags, other_tags: otherTags, ...plain } = fieldsOf(properties);
  // GDAL, and so QGIS, packs most of OpenStreetMap's tags into one text: "oneway"=>"yes","lanes"=>"2".
  for (const [, name, value] of String(otherTags).matchAll(/"([^"]+)"=>"([^"]*)"/g))
    attributes.set(name, value);
  for (const [name, value] of Object.entries({ ...fieldsOf(tags), ...plain })) {
    if (Array.isArray(value)) attributes.set(name, value.join('; '));
    else if (typeof value !== 'object') attributes.set(name, String(value));
  }
  return attributes;
}

/** By the key of each point. A name that two points have would join them, so it names neither. */
function namesOfPoints(points: { name: string; at: Path }[]): Map<string, string> {
  const counts = new Map<string, number>();
  for (const { name } of points) counts.set(name, (counts.get(name) ?? 0) + 1);
  const usable = points.filter(({ name }) => counts.get(name) === 1 && Number.isNaN(Number(name)));
  return new Map(usable.map(({ name, at: [x, y] }) => [pointKey(x, y), name]));
}

/** Where every line names its ends and each name stands for one point, the file is a network already. */
function streetsWithNamedEnds(lines: readonly MapLine[]): Street[] | undefined {
  const ends = END_NAMES.find((names) =>
    lines.every(({ paths, attributes }) => paths.length === 1 && names.every((name) => attributes.has(name))),
  );
  if (!ends) return undefined;
  const places = new Map<string, string>();
  const isAt = (name: string, key: string) => (places.get(name) ?? places.set(name, key).get(name)) === key;
  const streets = lines.map(({ paths: [path], attributes, place }) => {
    const [u, v] = ends.map((name) => attributes.get(name) ?? '');
    return { u, v, path, attributes, place };
  });
  const agrees = ({ u, v, path }: (typeof streets)[number]) =>
    isAt(u, pointKey(path[0], path[1])) && isAt(v, pointKey(path[path.length - 2], path[path.length - 1]));
  return streets.every(agrees) ? streets : undefined;
}

function fieldsOf(value: Json | undefined): Record<string, Json | undefined> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : {};
}

function listOf(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}
