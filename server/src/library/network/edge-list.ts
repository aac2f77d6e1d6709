// From a table to edges, with their directions and weights.
import { pathLength, readWkt } from '../../data/maps/geometry';
import type { Travel } from '../../data/maps/one-way';
import { projectionOf } from '../../data/maps/projection';
import { mapFactsOf, SHARE_COLUMN } from '../../data/maps/street-table';
import type { DataColumn, DataTable, Note } from '../../data/table';
import type { NetworkEdge } from '../../math/network/network';
import { TOTAL_TOLERANCE } from '../../math/network/phi/check';
import { sum } from '../../math/summation';
import { dataOf, titleOf } from '../columns/typed';
import type { Context } from '../core/context';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import type { TableValue } from '../core/values';
import { amounts, placeOfRow, vertexNames } from './cells';
import { findMirrors, isListedBothWays, LENGTH_TOLERANCE, type RowEnds, travelsOf } from './directions';
import { type EdgeColumns, findColumns } from './edge-columns';
import { type NetworkChoices, setTo } from './options';

/** An edge, with the row of the table that it comes from. */
export interface TableEdge extends NetworkEdge {
  row: number;
}

export interface EdgeList {
  /** The file, or "The table". */
  title: string;
  edges: TableEdge[];
  /** The columns x and y that the table has and no option has replaced. Each must sum to 1. */
  chanceColumns: ('x' | 'y')[];
  /** What the user should hear about how the table was read. */
  notes: Note[];
  /** Why an edge list that was read as two-way probably is not. */
  doubt?: string;
}

/** Past these, squares of lengths overflow, or a short edge is lost in the rounding of a long path. */
const LENGTH_LIMITS = { least: 1e-100, most: 1e100, ratio: 1e15 };

export function readEdgeList(table: TableValue, choices: NetworkChoices, context: Context): EdgeList {
  const title = titleOf(table);
  if (table.rowCount === 0) throw new Problem('invalid-data', `${title} has no edges.`);
  const data = dataOf(table);
  const columns = findColumns(table, choices, context);
  const notes = [columns.length, columns.x, columns.y].flatMap((column): Note[] => {
    const message = column?.assumption();
    return message ? [{ severity: 'info', message }] : [];
  });
  const [i, j] = [columns.i, columns.j].map((column) => vertexNames(data, column));
  const chanceColumns = (['x', 'y'] as const).filter((name) => columns[name] && !choices[`${name}_col`]);
  if (chanceColumns.length === 2 && !choices.normalize) refuseCoordinates(title, columns, i, context);

  const lengths = columns.length
    ? apportioned(data, columns.length, 'length', notes)
    : measured(data, columns, notes);
  requireComparable(data, lengths);
  const [x, y] = (['x', 'y'] as const).map((name) => {
    const column = columns[name];
    return column
      ? apportioned(data, column, choices[`${name}_col`] ? `weight ${column.name}` : `chance ${name}`, notes)
      : lengths;
  });
  const rows = Array.from(lengths, (length, row): TableEdge => ({
    i: i[row],
    j: j[row],
    length,
    x: x[row],
    y: y[row],
    row,
  }));
  const ends = { i, j, lengths: columns.usualLength?.floats() ?? lengths, geometry: columns.geometry };
  const direction = choices.direction ?? (mapFactsOf(data) && (columns.oneWay ? 'directed' : 'undirected'));
  if (!direction)
    return { title, edges: rows, chanceColumns, notes, doubt: doubtOf(data, ends, columns.oneWay) };

  const isDirected = direction === 'directed';
  const travels = isDirected && columns.oneWay ? travelsOf(data, columns.oneWay, notes) : undefined;
  const shared = chanceColumns.filter((name) => Math.abs(sum({ x, y }[name]) - 1) <= TOTAL_TOLERANCE);
  const travelOf = (row: number) => travels?.[row] ?? (isDirected ? 'forward' : 'both');
  const edges = joinMirrors(rows, findMirrors(ends), { travelOf, isDirected, shared }, notes);
  return { title, edges, chanceColumns, notes };
}

interface Joining {
  travelOf(row: number): Travel;
  isDirected: boolean;
  /** The columns of chances that sum to 1 over the rows, so that a street has those of both its rows. */
  shared: ('x' | 'y')[];
}

/** Any other weight describes the street, as its population does, and is not counted twice. */
function joinMirrors(
  rows: TableEdge[],
  mirrors: Map<number, number>,
  joining: Joining,
  notes: Note[],
): TableEdge[] {
  const { travelOf, isDirected, shared } = joining;
  const later = new Set(mirrors.values());
  let unequal = 0;
  const edges = rows.flatMap((row): TableEdge[] => {
    if (later.has(row.row)) return [];
    const travel = travelOf(row.row);
    const mirror = rows[mirrors.get(row.row) ?? -1];
    if (!mirror && travel === 'backward') return [{ ...row, i: row.j, j: row.i, isOneWay: true }];
    if (!mirror) return [{ ...row, isOneWay: travel === 'forward' }];

    const isEqual = Math.abs(row.length - mirror.length) <= LENGTH_TOLERANCE * row.length;
    const partOf = (side: TableEdge, name: 'x' | 'y') =>
      shared.includes(name) ? side[name] : side[name] / 2;
    const sides = [row, mirror].map((side) => ({
      ...side,
      x: partOf(side, 'x'),
      y: partOf(side, 'y'),
      isOneWay: true,
    }));
    unequal += Number(!isEqual);
    if (!isEqual && isDirected) return sides;
    const length = isEqual ? row.length : (row.length + mirror.length) / 2;
    return [{ ...row, length, x: sides[0].x + sides[1].x, y: sides[0].y + sides[1].y }];
  });
  if (unequal > 0) {
    const outcome = isDirected
      ? 'Each direction is a one-way edge with half of the weight'
      : 'Such a street has the mean of the two';
    notes.push({
      severity: 'info',
      message: `The length depends on the direction on ${counted(unequal, 'street')}. ${outcome}.`,
    });
  }
  return edges;
}

function doubtOf(table: DataTable, ends: RowEnds, oneWay: DataColumn | undefined): string | undefined {
  const { texts, codes } = oneWay?.dictionary() ?? { texts: [], codes: [] };
  const isOneWay = texts.map((text) => !/^(?:false|no|0|)$/i.test(text));
  const hasOneWay = [...codes].some((code) => isOneWay[code]);
  const [first] = findMirrors(ends);
  const listing = first
    ? `Rows ${first.map((row) => table.rowNumber(row)).join(' and ')} of ${table.file} mirror each other, and were read as two streets`
    : isListedBothWays(ends) &&
      `Every edge of ${table.file} is listed in both directions, and was read as two streets`;
  if (listing) return hasOneWay ? `${listing}. Its one-way streets were read as two-way` : listing;
  return hasOneWay
    ? `The column ${oneWay?.name} of ${table.file} was not used, so one-way streets were read as two-way`
    : undefined;
}

/** Where a line of a map passes junctions, each of its streets gets its share of the line's amount. */
function apportioned(table: DataTable, column: DataColumn, noun: string, notes: Note[]): Float64Array {
  const values = amounts(table, column, noun);
  const shares = table.columns.find(({ name }) => name === SHARE_COLUMN)?.floats();
  if (!shares || !mapFactsOf(table)?.ofWholeLines.includes(column.name)) return values;
  notes.push({
    severity: 'info',
    message: `Where a line passes a junction, its ${column.name} is divided among its parts by their lengths.`,
  });
  return values.map((value, row) => value * shares[row]);
}

function measured(table: DataTable, { geometry }: EdgeColumns, notes: Note[]): Float64Array {
  const lines = Array.from({ length: table.rowCount }, (_, row) => {
    const paths = geometry && readWkt(geometry.text(row));
    if (paths) return paths;
    throw new Problem(
      'invalid-data',
      `There is no column of lengths, and no LINESTRING to measure in ${placeOfRow(table, row)}.`,
    );
  });
  const { surface, lengthsAre } = projectionOf(lines.flat());
  notes.push({
    severity: 'info',
    message: `The lengths in ${table.file} were measured along its lines, and are ${lengthsAre}.`,
  });
  return Float64Array.from(lines, (paths) => sum(paths.map((path) => pathLength(path, surface))));
}

/** Scaling coordinates to sum to 1 would give an answer, and a meaningless one. */
function refuseCoordinates(title: string, columns: EdgeColumns, starts: string[], context: Context): void {
  const [x, y] = [columns.x, columns.y].map((column) => column?.floats() ?? new Float64Array(0));
  if ([x, y].some((values) => Math.abs(sum(values) - 1) <= TOTAL_TOLERANCE)) return;
  const rangeOf = (values: Float64Array) =>
    [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const ranges = [x, y].map(rangeOf);
  const isNarrow =
    ranges.every(([low, high]) => high - low < 0.1 * Math.abs(low)) &&
    ranges.some(([low, high]) => low < high);
  const places = new Set(starts.map((start, row) => `${start}\n${x[row]} ${y[row]}`)).size;
  const goWithVertex =
    places === new Set(starts).size &&
    places < starts.length - 1 &&
    ranges.every(([low, high]) => low < high);
  if (!isNarrow && !goWithVertex && !ranges.some(([, high]) => high < 0)) return;
  throw new Problem(
    'unnormalized-weights',
    `${title}: the columns x and y stand for the chances of the two events, but here they look like coordinates. ${coordinatesMend(context)}.`,
  );
}

export function coordinatesMend(context: Context): string {
  const options = ['x_col', 'y_col'].map((option) => setTo(option, 'length', context));
  return `For events that go by length, use ${options.join(' and ')}`;
}

function requireComparable(table: DataTable, lengths: Float64Array): void {
  const { least, most, ratio } = LENGTH_LIMITS;
  const longest = lengths.reduce((a, b) => Math.max(a, b));
  if (longest === 0)
    throw new Problem('invalid-data', `Every length in ${table.file} is 0. Some must be positive.`);
  const row = lengths.findIndex(
    (length) => length > 0 && (length < least || length > most || length * ratio < longest),
  );
  if (row < 0) return;
  throw new Problem(
    'limit',
    `The length in ${placeOfRow(table, row)} is ${lengths[row]}. Lengths other than 0 are limited to between ${least} and ${most}, and to within a factor of ${ratio.toExponential()} of the longest.`,
  );
}
