// Which columns of a table are an edge's ends, its length and its weights.
import { isOneWayName } from '../../data/maps/one-way';
import { geometryColumn } from '../../data/maps/read-map';
import { mapFactsOf } from '../../data/maps/street-table';
import type { DataColumn } from '../../data/table';
import { dataOf, titleOf } from '../columns/typed';
import type { Context } from '../core/context';
import { inWords, Problem } from '../core/problems';
import type { TableValue } from '../core/values';
import { columnOf } from '../files/tables';
import { type NetworkChoices, setTo } from './options';

export interface EdgeColumns {
  i: DataColumn;
  j: DataColumn;
  /** Without one, the lines of `geometry` are measured. */
  length?: DataColumn;
  /** The column of lengths that would serve if none were named. */
  usualLength?: DataColumn;
  x?: DataColumn;
  y?: DataColumn;
  oneWay?: DataColumn;
  geometry?: DataColumn;
}

/** Each list is in order of preference. */
const END_HEADERS = [
  ['i', 'j'],
  ['source', 'target'],
  ['from', 'to'],
  ['u', 'v'],
  ['start', 'end'],
  ['src', 'dst'],
  ['node1', 'node2'],
  ['origin', 'destination'],
];
const LENGTH_HEADERS = [
  ...['l', 'length', 'len', 'distance', 'dist', 'weight', 'cost', 'time'],
  ...['km', 'kilometres', 'kilometers', 'm', 'metres', 'meters', 'mi', 'miles', 'ft', 'feet'],
  ...['minutes', 'mins', 'min', 'seconds', 'hours', 'travel_time', 'travel time', 'duration'],
];

/** By their plain names: "From node" and "length (m)" count as "from" and "length". */
export function columnsByName(table: TableValue): Map<string, DataColumn> {
  const { columns } = dataOf(table);
  const plain = (header: string) =>
    header
      .toLowerCase()
      .replace(/\s*[([].*$|[ _](node|id|vertex|m|km|mi)$/, '')
      .trim();
  return new Map(
    [...table.columns.keys()].map((header, place) => [plain(header), columns[place]] as const).reverse(),
  );
}

export function endColumns(table: TableValue): DataColumn[] | undefined {
  const byName = columnsByName(table);
  const ends = mapFactsOf(table.source) ? [['u', 'v']] : END_HEADERS;
  return ends
    .find((names) => names.every((name) => byName.has(name)))
    ?.flatMap((name) => byName.get(name) ?? []);
}

export function findColumns(table: TableValue, choices: NetworkChoices, context: Context): EdgeColumns {
  const data = dataOf(table);
  const usual = data.hasHeader ? byHeader(table, context) : byPlace(table, choices);
  const named = (parameter: 'length_col' | 'x_col' | 'y_col') => {
    const name = choices[parameter];
    if (name === undefined) return undefined;
    if (name === 'length' && !table.columns.has(name) && usual.length) return usual.length;
    return data.columns[[...table.columns.values()].indexOf(columnOf(table, name, context, parameter))];
  };
  const length = named('length_col') ?? usual.length;
  if (length ?? usual.geometry)
    return {
      ...usual,
      usualLength: usual.length,
      length,
      x: named('x_col') ?? usual.x,
      y: named('y_col') ?? usual.y,
    };

  const other = data.columns.find((column) => column.isNumeric && !Object.values(usual).includes(column));
  const mend = other
    ? `Call one length, or choose it, as in ${setTo('length_col', other.name, context)}`
    : 'Add one called length';
  throw new Problem(
    'invalid-data',
    `${titleOf(table)} lacks a column of lengths: its columns are ${inWords([...table.columns.keys()])}. ${mend}.`,
  );
}

function byPlace(table: TableValue, choices: NetworkChoices): EdgeColumns {
  const { columns } = dataOf(table);
  const [i, j, length, x, y] = columns;
  if (columns.length === 3 || columns.length === 5) return { i, j, length, x, y };
  if (columns.length > 3 && (choices.length_col ?? choices.x_col ?? choices.y_col)) return { i, j, length };
  throw new Problem(
    'invalid-data',
    `${titleOf(table)} has ${columns.length} columns and no header. A network has the columns i j l, or i j l x y: two vertices, the length, and the chances of the two events.`,
  );
}

function byHeader(table: TableValue, context: Context): EdgeColumns {
  const data = dataOf(table);
  const byName = columnsByName(table);
  const [i, j] = endColumns(table) ?? [];
  if (!i && table.columns.has('geometry.coordinates')) {
    const message = `${titleOf(table)} was read as a plain table, without its lines. Open it with network(${JSON.stringify(data.file)}), whose field streets is a table of its streets.`;
    throw new Problem('invalid-data', message);
  }
  if (!i) {
    throw new Problem(
      'invalid-data',
      `${titleOf(table)} lacks columns for the two ends of each edge: its columns are ${inWords([...table.columns.keys()])}. Name them i j l, source target length, from to weight or u v length, or if the first row is an edge, set ${context.spell('header')} to false.`,
    );
  }
  const lengthHeaders = mapFactsOf(data) ? ['length'] : LENGTH_HEADERS;
  return {
    i,
    j,
    length: byName.get(lengthHeaders.find((name) => byName.has(name)) ?? 'l'),
    x: byName.get('x'),
    y: byName.get('y'),
    oneWay: data.columns.find(({ name }) => isOneWayName(name)),
    geometry: geometryColumn(data),
  };
}
