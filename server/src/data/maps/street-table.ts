// Every map becomes a table with a row for each street, so that it can be filtered like any other.
import { Column, type ColumnSetting } from '../column';
import { numberColumn, textColumn, truthColumn } from '../made-columns';
import type { Reading } from '../options';
import { DataError, type DataTable, type Note } from '../table';
import { type Path, pathLength, reversedPath, type Surface, writeWkt } from './geometry';
import { isOneWayName, ONE_WAY_SPELLINGS, travelReader, withoutListMarks } from './one-way';
import type { Projection } from './projection';

export interface StreetTable extends DataTable {
  readonly map: MapFacts;
}

/** What a map says beyond its table. Choosing rows keeps it. */
export interface MapFacts {
  surface: Surface;
  credit?: string;
  /** Columns that describe a whole line of the file, of which a row may be only the part in `SHARE_COLUMN`. */
  ofWholeLines: readonly string[];
}

export const SHARE_COLUMN = 'share_of_line';

export type StreetAttributes = ReadonlyMap<string, string>;

/** From one junction to the next. */
export interface Street {
  u: string;
  v: string;
  path?: Path;
  attributes: StreetAttributes;
  /** Where it stands in the file, for messages: "feature 3". */
  place: string;
  /** How much it is of the line that its attributes describe, where that line passes junctions. */
  share?: number;
}

export interface MapContents {
  streets: Street[];
  projection: Projection;
  /** Starts the note on what was kept: "Kept 31 of the 66 ways". */
  kept: string;
  /** Each ends the sentence "Left out…". */
  leftOut: string[];
  credit?: string;
}

const MOST_STREETS = 1_000_000;
/** A map from OpenStreetMap has hundreds of rare tags. The commonest become columns. */
const MOST_ATTRIBUTES = 100;
const LENGTH_NAME = /^(?:length|length_m|len)$/i;

export function mapFactsOf(table: DataTable | undefined): MapFacts | undefined {
  return table && 'map' in table ? (table as StreetTable).map : undefined;
}

/** The columns are u, v, length, oneway, the file's own, and geometry. A one-way street runs from u to v. */
export function streetTable(contents: MapContents, reading: Reading): StreetTable {
  const { streets, projection, kept, leftOut, credit } = contents;
  const { file } = reading;
  const omissions = leftOut.length > 0 ? ` Left out ${leftOut.join('; ')}.` : '';
  if (streets.length === 0) throw new DataError('unreadable-file', `${file} has no streets.${omissions}`);
  requireStreetCount(streets.length, reading);

  const names = attributeNames(streets);
  const travels = travelsOf(streets, names.find(isOneWayName), file);
  const { lengths, origin } = lengthsOf(
    contents,
    names.find((name) => LENGTH_NAME.test(name)),
    file,
  );
  const isTurned = (row: number) => travels?.[row] === 'backward';
  const geometry = (row: number) => {
    const { path } = streets[row];
    return path ? writeWkt(isTurned(row) ? reversedPath(path) : path) : '';
  };
  const setting: ColumnSetting = {
    reading: { ...reading, decimal: reading.decimal ?? '.' },
    hasHeader: true,
    rowCount: streets.length,
    rowNumber: (row) => row + 1,
    markElsewhere: () => undefined,
  };
  const own = names
    .filter((name) => !isOneWayName(name) && !/^(?:u|v|length|geometry|share_of_line)$/i.test(name))
    .slice(0, MOST_ATTRIBUTES);
  const vertexType = streets.every(({ u, v }) => /^-?\d+$/.test(u) && /^-?\d+$/.test(v)) ? 'number' : 'text';
  const isSplit = streets.some(({ share = 1 }) => share < 1);
  const columns = [
    new Column('u', (row) => streets[row][isTurned(row) ? 'v' : 'u'], setting, vertexType),
    new Column('v', (row) => streets[row][isTurned(row) ? 'u' : 'v'], setting, vertexType),
    numberColumn('length', lengths),
    travels &&
      truthColumn(
        'oneway',
        Float64Array.from(travels, (travel) => Number(travel !== 'both')),
      ),
    ...own.map(
      (name) => new Column(name, (row) => withoutListMarks(streets[row].attributes.get(name) ?? ''), setting),
    ),
    isSplit &&
      numberColumn(
        SHARE_COLUMN,
        Float64Array.from(streets, ({ share = 1 }) => share),
      ),
    streets.some(({ path }) => path) && textColumn('geometry', streets.length, geometry),
  ].flatMap((column) => column || []);
  const note: Note = {
    severity: 'info',
    message: `${file}: ${kept}.${omissions} Its lengths are ${origin}.`,
  };
  const map = { surface: projection.surface, credit, ofWholeLines: isSplit ? own : [] };
  return {
    file,
    columns,
    rowCount: streets.length,
    hasHeader: true,
    notes: [note],
    rowNumber: setting.rowNumber,
    map,
  };
}

export function requireStreetCount(count: number, { file }: Reading): void {
  if (count <= MOST_STREETS) return;
  throw new DataError(
    'limit',
    `${file} has more than ${MOST_STREETS} streets, which is the limit. Cut out a smaller area.`,
  );
}

export function howMany(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The commonest first. */
function attributeNames(streets: readonly Street[]): string[] {
  const counts = new Map<string, number>();
  for (const { attributes } of streets) {
    for (const name of attributes.keys()) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1]).map(([name]) => name);
}

/** Nothing where the file says nothing of directions. A roundabout is one-way unless it says otherwise. */
function travelsOf(streets: readonly Street[], name: string | undefined, file: string) {
  const isRound = ({ attributes }: Street) =>
    /^(?:roundabout|circular)$/.test(attributes.get('junction') ?? '');
  if (name === undefined && !streets.some(isRound)) return undefined;
  const texts = streets.map(({ attributes }) => attributes.get(name ?? 'oneway') ?? '');
  const read = travelReader(texts);
  return streets.map((street, row) => {
    const travel = read(texts[row]);
    if (travel) return travel !== 'blank' ? travel : isRound(street) ? 'forward' : 'both';
    throw new DataError(
      'bad-cell',
      `${file}, ${street.place}: ${name} is "${texts[row].slice(0, 40)}". It must be ${ONE_WAY_SPELLINGS}.`,
    );
  });
}

/** The file's lengths where it has them, and otherwise those of the lines. */
function lengthsOf({ streets, projection }: MapContents, name: string | undefined, file: string) {
  const drawn = streets.map(({ path }) => (path ? pathLength(path, projection.surface) : NaN));
  const given = streets.map(({ attributes, place, share = 1 }) => {
    const text = (name !== undefined && attributes.get(name)?.trim()) || 'nan';
    if (/^nan$/i.test(text)) return NaN;
    if (Number(text) >= 0) return Number(text) * share;
    throw new DataError(
      'bad-cell',
      `${file}, ${place}: the length "${text.slice(0, 40)}" must be a number of 0 or more.`,
    );
  });
  const lacking = [...given.keys()].filter((row) => Number.isNaN(given[row]));
  const lengths = Float64Array.from(given, (length, row) => (Number.isNaN(length) ? drawn[row] : length));
  if (lacking.length === 0) return { lengths, origin: 'those in the file' };
  if (lacking.length === streets.length) return { lengths, origin: projection.lengthsAre };

  const totalOf = (values: number[]) =>
    values.reduce((sum, value, row) => sum + (given[row] + drawn[row] >= 0 ? value : 0), 0);
  const ratio = totalOf(given) / totalOf(drawn);
  if (ratio > 0.8 && ratio < 1.25)
    return {
      lengths,
      origin: `those in the file, and for ${howMany(lacking.length, 'street')} without one, ${projection.lengthsAre}`,
    };
  throw new DataError(
    'bad-cell',
    `${file}, ${streets[lacking[0]].place}, has no length, and the other lengths are not in a unit that its coordinates could give. Give every street a length, or none.`,
  );
}
