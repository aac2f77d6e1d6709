// From a map file's bytes to its table of streets. The content decides the format.
import { decode } from '../encoding';
import type { Reading } from '../options';
import { DataError, type DataColumn, type DataTable } from '../table';
import { readGeoJson } from './geojson';
import { readWkt } from './geometry';
import { readGraphml } from './graphml';
import { joinAtSharedPoints } from './junctions';
import { readOsm, type RoadChoice } from './osm';
import { projectionOf } from './projection';
import { howMany, type MapContents, type StreetTable, streetTable } from './street-table';

const MAP_ENDING = /\.(?:geojson[ls]?|graphml|osm)$/i;
/** The endings of files that may be maps, and may be something else. */
const GENERAL_ENDING = /\.(?:jsonl?|ndjson|xml)$/i;
const UNSUPPORTED_ENDING = /\.(?:pbf|shp|gpkg|km[lz]|gpx|osm\.(?:bz2|gz))$/i;
const OPENING_LENGTH = 20_000;

export function mayBeMap(file: string): boolean {
  return [MAP_ENDING, GENERAL_ENDING, UNSUPPORTED_ENDING].some((ending) => ending.test(file));
}

/** Nothing for a file that is no map, and whose name does not say that it is one. */
export function readMap(bytes: Uint8Array, reading: Reading, roads: RoadChoice): StreetTable | undefined {
  const refusal = (fault: string) =>
    new DataError(
      'unreadable-file',
      `${reading.file} ${fault}. Save the streets as GeoJSON, GraphML or OpenStreetMap XML, which QGIS and OSMnx can do.`,
    );
  if (UNSUPPORTED_ENDING.test(reading.file)) throw refusal('is in a format that cannot be read');
  const { text, notes } = decode(bytes, reading);
  const contents = contentsOf(text, reading, roads);
  if (!contents && MAP_ENDING.test(reading.file))
    throw refusal(text.trim() === '' ? 'is empty' : 'is no map');
  const table = contents && streetTable(contents, reading);
  return table && { ...table, notes: [...notes, ...table.notes] };
}

function contentsOf(text: string, reading: Reading, roads: RoadChoice): MapContents | undefined {
  const opening = text.slice(0, OPENING_LENGTH).trimStart();
  if (opening.startsWith('<')) {
    if (/<osm[\s>]/.test(opening)) return readOsm(text, reading, roads);
    return /<(?:\w+:)?graphml[\s>]/.test(opening) ? readGraphml(text, reading) : undefined;
  }
  const isGeoJson = MAP_ENDING.test(reading.file)
    ? /^[[{/]/.test(opening)
    : /"type"\s*:\s*"(?:Feature(?:Collection)?|Topology)"/.test(opening);
  return isGeoJson ? readGeoJson(text, reading) : undefined;
}

/** The column of a table that holds its lines as well-known text. */
export function geometryColumn({ columns }: DataTable): DataColumn | undefined {
  return columns.find(({ name }) => /^(?:geometry|wkt|geom|the_geom|wkt_geom)$/i.test(name));
}

/** For a table that has lines and does not name their ends, as QGIS saves a layer in CSV. */
export function streetsOfLines(table: DataTable, geometry: DataColumn, reading: Reading): StreetTable {
  const others = table.columns.filter((column) => column !== geometry);
  const textOf = (column: DataColumn, row: number) =>
    column.isNumeric && /^len/i.test(column.name) ? String(column.floats()[row]) : column.text(row);
  const lines = Array.from({ length: table.rowCount }, (_, row) => ({
    paths: readWkt(geometry.text(row)) ?? [],
    attributes: new Map(others.map((column) => [column.name, textOf(column, row)])),
    place: `row ${table.rowNumber(row)}`,
  })).filter(({ paths }) => paths.length > 0);
  const projection = projectionOf(lines.flatMap(({ paths }) => paths));
  const skipped = table.rowCount - lines.length;
  const contents = {
    streets: joinAtSharedPoints(lines, projection.surface, reading),
    projection,
    kept: `kept ${howMany(lines.length, 'line')}, joined at shared points`,
    leftOut: skipped > 0 ? [`${howMany(skipped, 'row')} with no LINESTRING`] : [],
  };
  return streetTable(contents, reading);
}
